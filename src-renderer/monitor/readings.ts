import { DASH, formatCoordinate, formatNumber, UNITS, type Unit } from '@shared/format';
import { datumName, WGS84_DATUM } from '@shared/gnss/datum';
import { formatDate, formatTimeOfDay } from '@shared/gnss/gps-time';
import type { DatedEpoch } from '@shared/history/date-backfill';
import type { Preferences } from '@shared/ipc/settings';

export interface Reading {
  label: string;
  value: string;
  /** Says how Skybench came by a value that the receiver did not give. */
  note?: string;
  isOld?: boolean;
}

function inUnit(value: number | null | undefined, { factor, symbol }: Unit, decimals: number): string {
  return formatNumber(value == null ? null : value * factor, decimals, symbol);
}

function timeReading(epoch: DatedEpoch | null): Reading {
  const value = epoch?.timeOfDay == null ? DASH : formatTimeOfDay(epoch.timeOfDay).replace('.000', '');
  if (epoch?.date == null) return { label: 'UTC', value };
  const date = formatDate(epoch.date);
  if (!epoch.dateTrusted) return { label: `UTC · ${date} (unset)`, value };
  if (epoch.timeDerived)
    return {
      label: `UTC, derived · ${date}`,
      value,
      note: 'Computed from GPS time, with the table of leap seconds',
    };
  if (epoch.dateDerived)
    return { label: `UTC · ${date} (derived)`, value, note: 'The date is counted back from a later one' };
  return { label: `UTC · ${date}`, value };
}

function positionReadings(
  fix: DatedEpoch | null,
  isOld: boolean,
  { coordinates, units }: Preferences,
): Reading[] {
  const datum = fix && fix.datum !== WGS84_DATUM ? ` · from ${datumName(fix.datum)}` : '';
  const onEllipsoid = fix?.altMsl === null && fix.altEllipsoid !== null;
  const readings: Reading[] = [
    { label: `Latitude${datum && ', WGS84'}`, value: formatCoordinate(fix?.lat ?? null, 'NS', coordinates) },
    { label: `Longitude${datum}`, value: formatCoordinate(fix?.lon ?? null, 'EW', coordinates) },
    {
      label: onEllipsoid ? 'Height, ellipsoid' : 'Altitude, MSL',
      value: inUnit(fix?.altMsl ?? fix?.altEllipsoid, UNITS[units].height, 1),
      note: onEllipsoid
        ? 'Above the WGS84 ellipsoid. The receiver gave no altitude above sea level.'
        : undefined,
    },
  ];
  return isOld
    ? readings.map(({ label, ...rest }) => ({
        ...rest,
        label: `Last ${label[0]!.toLowerCase()}${label.slice(1)}`,
        isOld,
      }))
    : readings;
}

function hdopReading(epoch: DatedEpoch | null): Reading {
  if (epoch?.hdop !== null || !epoch.computedDop)
    return { label: 'HDOP', value: formatNumber(epoch?.hdop, 1) };
  return {
    label: 'HDOP, computed',
    value: formatNumber(epoch.computedDop.hdop, 1),
    note: 'Computed from the directions of the satellites used',
  };
}

/** The row at the top of Monitor. Without a fix, its position is the last known one. */
export function readingsOf(
  epoch: DatedEpoch | null,
  lastKnown: DatedEpoch | null,
  preferences: Preferences,
): Reading[] {
  return [
    timeReading(epoch),
    ...positionReadings(lastKnown ?? epoch, lastKnown !== null, preferences),
    { label: 'Speed', value: inUnit(epoch?.speed, UNITS[preferences.units].speed, 2) },
    { label: 'Course', value: formatNumber(epoch?.course, 1, '°') },
    hdopReading(epoch),
  ];
}
