import { formatCount } from '@shared/format';
import { toEcef } from '@shared/gnss/geodesy';
import { hasPosition } from '@shared/navigation/epoch';
import { firmwareOf } from '@shared/protocol/firmware';
import { MeasurementEpochs, type ObservationEpoch, type Omission } from '../rinex/measurement-epochs';
import { observationHeader, observationRecord, type Station } from '../rinex/observations';
import type { ExportContext, Exporter } from './exporter';

export const HOW_TO_RECORD_RAW =
  'Record them with "skybench record --raw", or switch them on in Control, under Raw measurements.';

/** The header names a position, for which this many epochs wait. */
const HELD_EPOCHS = 10;
const OMISSIONS: Record<Omission, string> = {
  'other-system': 'from satellites other than GPS',
  'no-clock': 'with no MID 7 of the same epoch and with a fix, which gives the clock bias',
  'no-range': 'whose pseudorange cannot be that of a GPS satellite',
  'out-of-order': 'from a time that the file has passed already',
};

export function rinexExporter({ info, name, range, write, warn }: ExportContext): Exporter {
  let epochs = new MeasurementEpochs();
  const station: Station = { name, firmware: null, position: null };
  let held: ObservationEpoch[] | null = [];
  const release = (): void => {
    if (!held?.[0]) return;
    write(observationHeader(info, station, held[0]) + held.map(observationRecord).join(''));
    held = null;
  };

  return {
    message(t, message) {
      station.firmware = firmwareOf(message) ?? station.firmware;
      if (message.fields === null || t > range.to) return;
      // Measurements can bear the time of the epoch before theirs, so an epoch is in the range if its MID 7 is.
      if (message.type === 'MID7' && t < range.from) epochs = new MeasurementEpochs();
      if (message.type === 'MID28') epochs.measurement(message.fields);
      const epoch = message.type === 'MID7' && epochs.clock(message.fields);
      if (!epoch) return;
      if (!held) write(observationRecord(epoch));
      else if (held.push(epoch) === HELD_EPOCHS || station.position) release();
    },
    epoch(epoch) {
      if (held && hasPosition(epoch))
        station.position = toEcef(epoch.lat, epoch.lon, epoch.altEllipsoid ?? epoch.altMsl ?? 0);
    },
    finish() {
      release();
      if (range.to === Infinity) epochs.end();
      const omitted = [...epochs.omitted].map(
        ([why, count]) => `${formatCount(count, 'measurement')} ${OMISSIONS[why]}`,
      );
      if (held && omitted.length > 0)
        throw new Error(`There is nothing to export, only ${omitted.join(', and ')}. ${HOW_TO_RECORD_RAW}`);
      for (const what of omitted) warn(`Left out ${what}.`);
      return held === null;
    },
  };
}
