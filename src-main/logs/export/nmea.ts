import { WGS84_DATUM } from '@shared/gnss/datum';
import type { Epoch } from '@shared/navigation/epoch';
import { bytesToText, textToBytes } from '@shared/protocol/bytes';
import { withChecksum } from '@shared/protocol/envelope';
import { sentenceBodies, type EpochSentence } from '@shared/navigation/epoch-sentences';
import { SIMULATED_LABEL } from '@shared/logs/export-formats';
import { isWithin, type ExportContext, type Exporter } from './exporter';

const STYLE = { withMode: true, minuteDecimals: 6 };
const BINARY_POSITIONS = new Set(['MID2', 'MID41', 'MID67,1']);
const WITH_POSITION = ['GGA', 'GLL', 'RMC'] as const;
/** Sentences that no epoch follows are not kept back for ever. */
const MAX_HELD = 1000;

function synthesise(types: readonly EpochSentence[], epoch: Epoch): string[] {
  return types.flatMap((type) => sentenceBodies(type, epoch, STYLE)).map(withChecksum);
}

/** The receiver's sound sentences as they came. Binary epochs, and positions in another datum, are written anew. */
export function nmeaExporter({ info, range, write }: ExportContext): Exporter {
  let held: { t: number; type: string; text: string }[] = [];
  let binary = false;
  let wrote = false;
  const writeLines = (lines: string[]): void => {
    if (lines.length === 0) return;
    write(textToBytes(`${lines.join('\r\n')}\r\n`));
    wrote = true;
  };
  const release = (): void => {
    writeLines(held.filter(({ t }) => isWithin(range, t)).map(({ text }) => text));
    held = [];
  };
  if (info.simulated) write(`${withChecksum(`GPTXT,01,01,02,${SIMULATED_LABEL}`)}\r\n`);

  return {
    message(t, { type, status }, frame) {
      if (status === 'ok' && BINARY_POSITIONS.has(type)) binary = true;
      const sound =
        status === 'ok' || status === 'unchecked' || (status === 'unknown' && frame.checksum === 'good');
      if (frame.kind !== 'sentence' || !sound) return;
      const text = bytesToText(frame.bytes, frame.start, frame.bodyEnd + (frame.checksum === 'good' ? 3 : 0));
      if (!text.includes(SIMULATED_LABEL) && held.push({ t, type, text }) === MAX_HELD) release();
    },
    epoch(epoch) {
      if (isWithin(range, epoch.t)) {
        const shifted = epoch.valid && epoch.datum !== WGS84_DATUM;
        const own = held.flatMap(({ type, text }) => {
          const position = shifted && WITH_POSITION.find((candidate) => candidate === type);
          return position ? synthesise([position], epoch) : text;
        });
        const sky = epoch.skyReports.length > 0 ? (['GSV'] as const) : [];
        writeLines(binary ? [...synthesise(['GGA', 'GSA', ...sky, 'RMC', 'VTG'], epoch), ...own] : own);
      }
      held = [];
      binary = false;
    },
    finish() {
      release();
      return wrote;
    },
  };
}
