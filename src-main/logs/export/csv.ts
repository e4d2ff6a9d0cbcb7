import type { DatedEpoch } from '@shared/history/date-backfill';
import { isoTimeOf, isUsed, type Epoch } from '@shared/navigation/epoch';
import { formatTimeOfDay } from '@shared/gnss/gps-time';
import type { Satellite } from '@shared/gnss/satellite';
import { decimal, DEGREE_DECIMALS, isWithin, type ExportContext, type Exporter } from './exporter';

/** A cell is a number, a time or a word from a fixed list. No text of a receiver or a user gets in to be a formula. */
type Columns<Row> = Record<string, (row: Row) => string | boolean>;

const TIME_COLUMNS: Columns<Epoch> = {
  time: (epoch) => isoTimeOf(epoch) ?? '',
  timeOfDay: ({ timeOfDay }) => (timeOfDay === null ? '' : formatTimeOfDay(timeOfDay)),
  sessionTime: ({ t }) => decimal(t / 1000, 3),
};

const EPOCH_COLUMNS: Columns<Epoch> = {
  ...TIME_COLUMNS,
  valid: ({ valid }) => valid,
  fix: ({ fix }) => fix,
  lat: ({ lat }) => decimal(lat, DEGREE_DECIMALS),
  lon: ({ lon }) => decimal(lon, DEGREE_DECIMALS),
  altMsl: ({ altMsl }) => decimal(altMsl, 3),
  altEllipsoid: ({ altEllipsoid }) => decimal(altEllipsoid, 3),
  speed: ({ speed }) => decimal(speed, 3),
  course: ({ course }) => decimal(course, 2),
  pdop: ({ pdop }) => decimal(pdop, 2),
  hdop: ({ hdop }) => decimal(hdop, 2),
  vdop: ({ vdop }) => decimal(vdop, 2),
  satellitesUsed: ({ satellitesUsed }) => decimal(satellitesUsed, 0),
  satellitesInView: ({ sky }) =>
    sky.satellites.length > 0 ? String(sky.satellites.length + sky.missing) : '',
  dgps: ({ dgps }) => dgps,
  correctedTime: (epoch) => (epoch.rollovers > 0 && isoTimeOf(epoch, epoch.rollovers)) || '',
};

const SATELLITE_COLUMNS: Columns<Satellite> = {
  system: ({ system }) => system,
  prn: ({ prn }) => String(prn),
  elevation: ({ elevation }) => decimal(elevation, 1),
  azimuth: ({ azimuth }) => decimal(azimuth, 1),
  snr: ({ snr }) => decimal(snr, 1),
};

const DERIVED_COLUMNS: Columns<DatedEpoch> = {
  timeDerived: ({ timeDerived }) => timeDerived,
  dateDerived: ({ dateDerived = false }) => dateDerived,
};

function cellsOf<Row>(columns: Columns<Row>, row: Row): string {
  return Object.values(columns)
    .map((cell) => cell(row))
    .join(',');
}

function tableExporter(
  { info, range, write }: ExportContext,
  names: string[],
  rowsOf: (epoch: Epoch) => string[],
): Exporter {
  let wrote = false;
  // Programs count columns, so a new one goes last.
  write(`${names.join(',')},simulated,${Object.keys(DERIVED_COLUMNS).join(',')}\r\n`);
  return {
    epoch(epoch) {
      if (!isWithin(range, epoch.t)) return;
      for (const row of rowsOf(epoch)) {
        write(`${row},${info.simulated},${cellsOf(DERIVED_COLUMNS, epoch)}\r\n`);
        wrote = true;
      }
    },
    finish: () => wrote,
  };
}

export function epochCsvExporter(context: ExportContext): Exporter {
  return tableExporter(context, Object.keys(EPOCH_COLUMNS), (epoch) => [cellsOf(EPOCH_COLUMNS, epoch)]);
}

/** One row per satellite of each sky report. A sky that was only carried over is no new measurement. */
export function satelliteCsvExporter(context: ExportContext): Exporter {
  const names = [...Object.keys(TIME_COLUMNS), ...Object.keys(SATELLITE_COLUMNS), 'used'];
  return tableExporter(context, names, (epoch) => {
    const time = cellsOf(TIME_COLUMNS, epoch);
    return epoch.skyReports.flatMap(({ satellites }) =>
      satellites.map(
        (satellite) => `${time},${cellsOf(SATELLITE_COLUMNS, satellite)},${isUsed(epoch, satellite)}`,
      ),
    );
  });
}
