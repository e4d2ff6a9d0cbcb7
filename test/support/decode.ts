import { Analyser, type AnalysisOptions, type Figures } from '@shared/analysis/analyser';
import type { Epoch } from '@shared/navigation/epoch';
import { joinBytes, textToBytes } from '@shared/protocol/bytes';
import { decodeAll } from '@shared/protocol/decoder';
import type { Message } from '@shared/protocol/message';
import type { SessionEvent } from '@shared/pipeline/events';
import { Pipeline, type Observer, type SessionInfo } from '@shared/pipeline/pipeline';

/** Bytes, or text with one character per byte. */
export type Wire = string | Uint8Array;
/** A log with no receive times, or records with theirs. */
export type Input = Wire | readonly (readonly [t: number, record: Wire | SessionEvent])[];

const isWire = (input: unknown): input is Wire => typeof input === 'string' || input instanceof Uint8Array;
const bytesOf = (wire: Wire): Uint8Array => (typeof wire === 'string' ? textToBytes(wire) : wire);

export const joined = (...wires: Wire[]): Uint8Array => joinBytes(wires.map(bytesOf));

/** Each text as it stands, with a line end. */
export const lines = (...texts: string[]): string => texts.map((text) => `${text}\r\n`).join('');

/** Each body as a whole sentence. The checksum is worked out here, apart from the code under test. */
export function sentences(...bodies: string[]): string {
  const checksum = (body: string): number => Buffer.from(body, 'latin1').reduce((sum, byte) => sum ^ byte, 0);
  return lines(
    ...bodies.map((body) => `$${body}*${checksum(body).toString(16).toUpperCase().padStart(2, '0')}`),
  );
}

function infoOf(input: Input, startedAt: number | null): SessionInfo {
  return { timed: !isWire(input), startedAt, source: 'test', simulated: false };
}

function play(input: Input, info: SessionInfo, observer: Observer): void {
  const pipeline = new Pipeline(info, observer);
  for (const [t, record] of isWire(input) ? [[0, input] as const] : input) {
    if (isWire(record)) pipeline.received(t, bytesOf(record), 0, record.length);
    else pipeline.event(t, record);
  }
  pipeline.end();
}

export const messagesOf = (wire: Wire): Message[] => decodeAll(bytesOf(wire));
export const statusesOf = (wire: Wire): string[] => messagesOf(wire).map(({ status }) => status);

export function epochsOf(input: Input, startedAt: number | null = null): Epoch[] {
  const epochs: Epoch[] = [];
  play(input, infoOf(input, startedAt), { epoch: (epoch) => epochs.push(epoch) });
  return epochs;
}

export function analyse(
  input: Input,
  options: AnalysisOptions = {},
  startedAt: number | null = null,
): Analyser {
  const info = infoOf(input, startedAt);
  const analyser = new Analyser(info, options);
  play(input, info, analyser);
  return analyser;
}

export function figuresOf(...parameters: Parameters<typeof analyse>): Figures {
  return analyse(...parameters).figures();
}
