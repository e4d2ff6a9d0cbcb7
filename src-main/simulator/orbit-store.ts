import { utcToGps } from '@shared/gnss/gps-time';
import { hex } from '@shared/protocol/bytes';
import { fieldsOf } from '@shared/protocol/sirf-binary/encode';
import type { BinaryFields } from '@shared/protocol/sirf-binary/messages';
import { ALMANAC_RECORD_BYTES } from '@shared/protocol/sirf-binary/output/orbits';
import { elementsAt, SATELLITES } from './constellation';

type Ephemeris = BinaryFields['MID15'];

const ISSUE_MS = 2 * 3_600_000;
/** The broadcast of a whole almanac takes this long. */
const ALMANAC_BROADCAST_MS = 750_000;
const TOA_STEP_S = 4096;

/** What a satellite of the simulated constellation broadcasts at this time. */
export function broadcastEphemeris(prn: number, utc: number): Ephemeris {
  const aheadMs = ISSUE_MS - (utcToGps(utc).towMs % ISSUE_MS);
  const { week, towMs } = utcToGps(utc + aheadMs);
  const [toe, iode] = [towMs / 1000, towMs / ISSUE_MS];
  // In place of the first two words, each subframe has the PRN and its own number.
  const data = [1, 2, 3]
    .map((subframe) => `${hex(prn, 4)}000000${hex(subframe << 2, 2)}`.padEnd(60, '0'))
    .join('');
  const issue = { iode, iodc: iode, iodeOfSubframe3: iode, toe, toc: toe, week: week % 1024 };
  return fieldsOf('MID15', { prn, data, ...issue, ...elementsAt(prn, utc + aheadMs, toe) });
}

/** The almanac and the loaded ephemerides in a receiver's memory. */
export class OrbitStore {
  readonly loadedEphemerides = new Map<number, string>();
  private loadedAlmanac: string | null = null;
  private almanacFrom = -Infinity;

  forgetAlmanac(utc: number): void {
    this.loadedAlmanac = null;
    this.almanacFrom = utc + ALMANAC_BROADCAST_MS;
  }

  loadAlmanac(data: string): void {
    this.loadedAlmanac = data;
  }

  /** Its own records have a time and a health, but no orbit. */
  almanacRecord(prn: number, utc: number): string {
    const digits = 2 * ALMANAC_RECORD_BYTES;
    if (this.loadedAlmanac !== null) return this.loadedAlmanac.slice((prn - 1) * digits, prn * digits);
    if (utc < this.almanacFrom) return '0'.repeat(digits);
    const { week, towMs } = utcToGps(utc);
    const toa = Math.floor(towMs / 1000 / TOA_STEP_S) * TOA_STEP_S;
    const record = { week: week % 1024, status: 1, toa, health: prn > SATELLITES ? 255 : 0 };
    const words = fieldsOf('MID14', record).data.match(/..../g) ?? [];
    const checksum = words.reduce((sum, word) => sum + parseInt(word, 16), 0) & 0xffff;
    return fieldsOf('MID14', { ...record, checksum }).data;
  }
}
