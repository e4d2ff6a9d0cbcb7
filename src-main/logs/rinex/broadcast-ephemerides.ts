import type { GpsTime } from '@shared/gnss/gps-time';
import { fieldsOf } from '@shared/protocol/sirf-binary/encode';
import type { BinaryFields } from '@shared/protocol/sirf-binary/messages';
import { wordsToHex } from '@shared/protocol/sirf-binary/subframe';
import { isGpsEphemeris, type Ephemeris } from '@shared/receiver/orbits/orbits';

export interface HeardEphemeris {
  ephemeris: Ephemeris;
  /** The time of week at which its first subframe began. MID 15 does not keep it. */
  sentAt: number | null;
  /** The receiver's time when it was first met; null before the receiver had one. */
  metAt: GpsTime | null;
}

const PREAMBLE = 0x8b;
const SUBFRAME_S = 6;
/** A satellite's three subframes are joined only if they were sent within this time: issues of data recur. */
const JOINING_S = 3600;

/** A handover word counts to the start of the next subframe. */
const startOf = (words: readonly number[]): number => ((words[1]! >> 7) - 1) * SUBFRAME_S;

/** Each issue of each GPS satellite's ephemeris, once, from answers to polls and from the subframes as they were sent. */
export class BroadcastEphemerides {
  private readonly issues = new Map<string, HeardEphemeris>();
  private readonly subframes = new Map<number, (readonly number[] | undefined)[]>();

  get all(): HeardEphemeris[] {
    return [...this.issues.values()];
  }

  polled(ephemeris: Ephemeris, metAt: GpsTime | null): void {
    this.add({ ephemeris, sentAt: null, metAt });
  }

  subframe({ prn, words, parityGood, subframe }: BinaryFields['MID8'], metAt: GpsTime | null): void {
    if (!words || !parityGood || words[0]! >> 16 !== PREAMBLE || !subframe || subframe > 3) return;
    const held = this.subframes.get(prn) ?? [];
    this.subframes.set(prn, held);
    held[subframe - 1] = words;
    const three = held.flatMap((other) =>
      other && Math.abs(startOf(other) - startOf(words)) <= JOINING_S ? [other] : [],
    );
    if (three.length < 3) return;
    const ephemeris = fieldsOf('MID15', { prn, data: wordsToHex(three.flat()) });
    this.add({ ephemeris, sentAt: startOf(three[0]!), metAt });
  }

  private add(heard: HeardEphemeris): void {
    const { prn, week, toe, iode, iodc, health } = heard.ephemeris;
    if (!isGpsEphemeris(heard.ephemeris) || (iodc & 0xff) !== iode) return;
    const key = `${prn} ${week} ${toe} ${iode} ${health}`;
    const known = this.issues.get(key);
    // SiRFstarV's MID 15 rounds two terms, so the subframes themselves are the better source.
    if (!known || (known.sentAt === null && heard.sentAt !== null)) this.issues.set(key, heard);
  }
}
