import { DASH, formatNumber } from '../../format';
import { satelliteName } from '../../gnss/satellite';
import { hex } from '../../protocol/bytes';
import type { OrbitStatus } from './orbits';

export const ORBIT_COLUMNS = ['Satellite', 'Almanac', 'Its age', 'Ephemeris', 'Its age', 'IODE'];

function describeAge(seconds: number): string {
  const hours = Math.abs(seconds) / 3600;
  const span =
    hours < 1.5
      ? formatNumber(hours * 60, 0, 'min')
      : hours < 48
        ? formatNumber(hours, 1, 'h')
        : formatNumber(hours / 24, 1, 'd');
  return seconds < 0 ? `${span} ahead` : span;
}

function describeHealth(record: OrbitStatus['almanac' | 'ephemeris']): string {
  if (!record) return 'none';
  const health = record.healthy ? 'healthy' : `unhealthy (0x${hex(record.health, 2)})`;
  return 'expired' in record && record.expired ? `expired, ${health}` : health;
}

/** A satellite's row under `ORBIT_COLUMNS`. */
export function orbitCells({ prn, almanac, ephemeris }: OrbitStatus): string[] {
  const records = [almanac, ephemeris].flatMap((record) => [
    describeHealth(record),
    record ? describeAge(record.age) : DASH,
  ]);
  return [satelliteName(prn), ...records, String(ephemeris?.iode ?? DASH)];
}
