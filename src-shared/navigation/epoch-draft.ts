import type { Decoded } from '../protocol/message';
import type { Fix } from './epoch';
import type { SatelliteKey } from '../gnss/satellite';

/** How much a message is trusted for an epoch's position: a higher rank replaces a lower one. */
export const RANK = { none: 0, basic: 1, withAltitude: 2, geodetic: 3, gnss: 4 } as const;

/** The messages that can open an epoch. */
export const OPENER = { GGA: 0, RMC: 1, GLL: 2, GNS: 3, ecef: 4, geodetic: 5 } as const;
export type Opener = (typeof OPENER)[keyof typeof OPENER];
export type FixSentence = Decoded<'GGA' | 'RMC' | 'GLL' | 'GNS'>;

/** Whether a time is another one written with fewer decimals. */
export function isCoarseFormOf(coarse: number, fine: number): boolean {
  const rest = fine - coarse;
  if (rest < 0) return coarse % 10 === 0 && rest > -10;
  return rest < (coarse % 1000 === 0 ? 1000 : coarse % 100 === 0 ? 100 : coarse % 10 === 0 ? 10 : 0);
}

/** What has been said so far about the epoch that is open. */
export class EpochDraft {
  timeOfDay: number | null = null;
  /** A date stated in this epoch, not one carried over. */
  date: number | null = null;
  /** GPS time of week, in binary only. */
  towMs: number | null = null;
  lastMessageAt: number;
  /** Bits by `OPENER`. */
  openers = 0;
  /** The latest of each opening sentence, to tell a repeat by. */
  readonly sentences: (FixSentence | null)[] = [null, null, null, null];
  /** For each opening sentence, how often it came again with the same time and another position. */
  repeats: number[] | null = null;
  /** The last sentence, if it was a repeat. With whole seconds it may be the start of the next epoch. */
  lastRepeat: { sentence: FixSentence; counted: boolean } | null = null;

  positionRank: number = RANK.none;
  lat: number | null = null;
  lon: number | null = null;
  resolution: number | null = null;
  altMsl: number | null = null;
  altEllipsoid: number | null = null;
  /** The datum that the position's own message names. */
  datum: number | null = null;

  calledFix = false;
  denied = false;
  deadReckoning = false;
  dgps = false;
  dimension: Fix | null = null;
  used: readonly SatelliteKey[] | null = null;
  satellitesUsed: number | null = null;

  speed: number | null = null;
  course: number | null = null;
  pdop: number | null = null;
  hdop: number | null = null;
  vdop: number | null = null;
  horizontalError: number | null = null;

  constructor(
    readonly index: number,
    readonly t: number,
  ) {
    this.lastMessageAt = t;
  }

  /** Takes a position if its source outranks the one held, and says whether it did. */
  place(rank: number, lat: number | null, lon: number | null, resolution: number): boolean {
    if (lat === null || lon === null || rank <= this.positionRank) return false;
    this.positionRank = rank;
    this.lat = lat;
    this.lon = lon;
    this.resolution = resolution;
    return true;
  }

  addRepeat(sentence: FixSentence): void {
    const opener = OPENER[sentence.type];
    const [earlier, { lat, lon }] = [this.sentences[opener]!.fields, sentence.fields];
    const counted = lat !== null && (lat !== earlier.lat || lon !== earlier.lon);
    if (counted) (this.repeats ??= [0, 0, 0, 0])[opener]!++;
    this.sentences[opener] = sentence;
    this.lastRepeat = { sentence, counted };
  }

  /** Gives up the last repeat, if it is the next epoch's first sentence with its time cut to whole seconds. */
  takeRepeatOf(next: FixSentence): FixSentence | null {
    const { sentence, counted } = this.lastRepeat!;
    const [coarse, fine] = [sentence.fields.time, next.fields.time];
    if (sentence.type === next.type || coarse === null || fine === null || !isCoarseFormOf(coarse, fine))
      return null;
    if (counted) this.repeats![OPENER[sentence.type]]!--;
    return sentence;
  }
}
