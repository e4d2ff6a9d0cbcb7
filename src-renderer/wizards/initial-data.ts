import { toEcef, type Geodetic } from '@shared/gnss/geodesy';
import { utcToGps } from '@shared/gnss/gps-time';
import { buildCommand } from '@shared/protocol/commands/command';
import type { CommandValue } from '@shared/protocol/commands/command-spec';
import type { InitialData } from '@shared/protocol/commands/reset-command';

/** The form for a reset's initial data. It holds the fields of PSRF101 and of PSRF104. */
export interface InitialDraft {
  form: 'PSRF101' | 'PSRF104';
  timeFromClock: boolean;
  values: Record<string, CommandValue>;
}

function clockTime(): { week: number; tow: number } {
  const { week, towMs } = utcToGps(Date.now());
  return { week, tow: Math.floor(towMs / 1000) };
}

export function draftFrom(fix: Geodetic | null): InitialDraft {
  const [x = '', y = '', z = ''] = fix
    ? toEcef(fix.lat, fix.lon, fix.height).map((metres) => metres.toFixed(0))
    : [];
  const position = {
    lat: fix?.lat.toFixed(6) ?? '',
    lon: fix?.lon.toFixed(6) ?? '',
    altitude: fix?.height.toFixed(0) ?? '0',
  };
  return {
    form: 'PSRF104',
    timeFromClock: true,
    values: { ...position, x, y, z, clockOffset: '0', ...clockTime() },
  };
}

/** Throws with the name and range of a field that is wrong. */
export function initialDataOf({ form, timeFromClock, values: typed }: InitialDraft): InitialData {
  const { values } = buildCommand(form, { ...typed, ...(timeFromClock && clockTime()) });
  const read = (name: string): number => Number(values[name]);
  return {
    position:
      form === 'PSRF101'
        ? { ecef: [read('x'), read('y'), read('z')] }
        : { lat: read('lat'), lon: read('lon'), altitude: read('altitude') },
    clockOffset: read('clockOffset'),
    week: read('week'),
    tow: read('tow'),
  };
}
