import { UnreadableLog } from '../import/log-reader';
import type { Chunks } from '../import/unpack';
import { plainText, sentencesOf, type TrackParser } from './track-point';

/** A file of positions that a program wrote, and no receiver. */
export interface TrackForm {
  name: string;
  /** Whether a file that begins so is of this form. */
  matches(start: string): boolean;
  parser(warn: (message: string) => void): Promise<TrackParser>;
}

/** This much of a file tells whether it is a track. */
const TRACK_SIGN_BYTES = 1 << 13;
const MAX_BYTES_WITHOUT_POINT = 16e6;
const SLICE_BYTES = 1 << 16;
const POS_HEADER = /^%\s*(GPST|UTC|JST)[\s,;]+(latitude|x-ecef|e-baseline)|^% program +: RTK/m;
const POS_ROW = /^\s*(\d{4}\/\d\d\/\d\d \d\d:\d\d:\d\d|\d{4} +\d+)\.\d+( +-?\d+\.\d{4,}){3} +[0-7] +\d+ /;

export const GPX_SOURCE = 'GPX track';

const TRACK_FORMS: TrackForm[] = [
  {
    name: GPX_SOURCE,
    matches: (start) => /^\s*</.test(start) && /<(\w{1,20}:)?gpx[\s>/]/.test(start),
    parser: async (warn) => new (await import('./gpx-parser')).GpxParser(warn),
  },
  {
    name: 'RTKLIB solution',
    // RTKLIB can write NMEA under the same first lines.
    matches: (start) => (POS_HEADER.test(start) || POS_ROW.test(start)) && !/\$G[A-Z]{4},/.test(start),
    parser: async (warn) => new (await import('./pos-parser')).PosParser(warn),
  },
];

export function trackFormOf(head: string): TrackForm | null {
  const start = plainText(head.slice(0, TRACK_SIGN_BYTES));
  return TRACK_FORMS.find((form) => form.matches(start)) ?? null;
}

export function isTrackSource(source: string): boolean {
  return TRACK_FORMS.some(({ name }) => name === source);
}

export async function* trackAsSentences(
  chunks: Chunks,
  form: TrackForm,
  warn: (message: string) => void,
): Chunks {
  const parser = await form.parser(warn);
  let idle = 0;
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += SLICE_BYTES) {
      const text = chunk.toString('latin1', at, at + SLICE_BYTES);
      const points = parser.push(text);
      idle = points.length > 0 ? 0 : idle + text.length;
      if (idle > MAX_BYTES_WITHOUT_POINT)
        throw new UnreadableLog(
          `it goes on for more than ${MAX_BYTES_WITHOUT_POINT / 1e6} MB with no track point`,
        );
      yield Buffer.from(points.map(sentencesOf).join(''), 'latin1');
    }
  }
  yield Buffer.from(parser.end().map(sentencesOf).join(''), 'latin1');
}
