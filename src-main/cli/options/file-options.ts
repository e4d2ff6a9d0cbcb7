import { InvalidArgumentError, type Command } from 'commander';
import type { Reference } from '@shared/analysis/fix-track';
import { parseDuration } from '@shared/format';
import { ALTITUDE_RANGE } from '@shared/gnss/geodesy';
import { midnightOf } from '@shared/gnss/gps-time';

/** One end of a range, in milliseconds: from the session's start, or Unix time by the receiver's UTC. */
export interface Bound {
  scale: 'session' | 'utc';
  ms: number;
}

export interface RangeOptions {
  from?: Bound;
  to?: Bound;
}

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)$/;
const UTC_TIME = /^(\d{4})-(\d\d)-(\d\d)[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?$/;

export function parseReference(text: string): Reference {
  const parts = text.split(',').map((part) => part.trim());
  if (parts.length < 2 || parts.length > 3 || !parts.every((part) => DECIMAL.test(part)))
    throw new InvalidArgumentError(
      'Give LAT,LON or LAT,LON,ALT_MSL in signed degrees and metres, as in 12.5,-34.25,15.',
    );
  const [lat = 0, lon = 0, altMsl = null] = parts.map(Number);
  if (Math.abs(lat) > 90) throw new InvalidArgumentError('The latitude must be from -90 to 90.');
  if (Math.abs(lon) > 180) throw new InvalidArgumentError('The longitude must be from -180 to 180.');
  const [lowest, highest] = ALTITUDE_RANGE;
  if (altMsl !== null && (altMsl < lowest || altMsl > highest))
    throw new InvalidArgumentError(`The altitude must be from ${lowest} to ${highest} m.`);
  return { kind: 'point', name: parts.join(', '), point: { lat, lon, altMsl } };
}

function parseBound(text: string): Bound {
  const ms = parseDuration(text);
  if (ms !== null) return { scale: 'session', ms };
  const [, year, month, day, time, zone = 'Z'] = UTC_TIME.exec(text) ?? [];
  const utc = Date.parse(`${year}-${month}-${day}T${time}${zone}`);
  if (Number.isNaN(utc) || midnightOf(Number(year), Number(month), Number(day)) === null)
    throw new InvalidArgumentError(
      'Give a time from the start, as in 90 or 1:30:00, or UTC, as in 2026-03-10T10:15:00Z.',
    );
  return { scale: 'utc', ms: utc };
}

export function withRangeOptions(command: Command): Command {
  return command
    .option(
      '--from <time>',
      'start here: a time from the start (90, 1:30:00) or UTC (2026-03-10T10:15:00Z)',
      parseBound,
    )
    .option('--to <time>', 'end here, in the same forms', parseBound);
}
