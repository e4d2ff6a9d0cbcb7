import type { TimeRange } from '@shared/history/history';
import type { ExportFormat } from '@shared/logs/export-formats';
import { decodeDated } from '../dated-source';
import { writeOutput } from '../../files/new-file';
import { decodeSource, type ReadOptions, type RecordSource } from '../record-source';
import { epochCsvExporter, satelliteCsvExporter } from './csv';
import type { ExportContext, Exporter } from './exporter';
import { gpxExporter } from './gpx';
import { kmlExporter } from './kml';
import { nmeaExporter } from './nmea';
import { rawExporter } from './raw';
import { HOW_TO_RECORD_RAW, rinexExporter } from './rinex';
import { rinexNavExporter } from './rinex-nav';
import { skylogExporter } from './skylog';

export interface ExportRequest {
  format: ExportFormat;
  output: string;
  overwrite: boolean;
  /** In session time; the whole session without it. */
  range?: TimeRange;
  /** The track's name. */
  name: string;
}

interface FormatSpec {
  create: (context: ExportContext) => Exporter;
  needs: string;
  /** How to get what it needs. */
  advice?: string;
  /** True where the format is made of epochs alone, and gives their dates. */
  dated?: true;
}

const EXPORTERS: Record<ExportFormat, FormatSpec> = {
  raw: { create: rawExporter, needs: 'received bytes' },
  nmea: { create: nmeaExporter, needs: 'sentence or epoch' },
  csv: { create: epochCsvExporter, needs: 'epoch', dated: true },
  'csv-satellites': { create: satelliteCsvExporter, needs: 'satellite report', dated: true },
  gpx: { create: gpxExporter, needs: 'fix', dated: true },
  kml: { create: kmlExporter, needs: 'fix', dated: true },
  rinex: { create: rinexExporter, needs: 'raw measurements (MID 28)', advice: HOW_TO_RECORD_RAW },
  'rinex-nav': {
    create: rinexNavExporter,
    needs: 'GPS ephemeris (MID 15 or 8)',
    advice: `Ephemerides come with raw measurements. ${HOW_TO_RECORD_RAW}`,
  },
  skylog: { create: skylogExporter, needs: 'received bytes' },
};
const EVERYTHING = { from: -Infinity, to: Infinity };

/** Writes a session, or a range of it, to a file. A failure leaves no file, and an earlier one as it was. */
export async function exportSession(
  source: RecordSource,
  { format, output, overwrite, range, name }: ExportRequest,
  options: ReadOptions = {},
): Promise<void> {
  const { create, needs, advice = '', dated } = EXPORTERS[format];
  const inputs = source.path === undefined ? [] : [source.path];
  // A range is in the times of the log as it is usually read, which is with its damage mended.
  const wants = format === 'raw' && !range ? 'bytes' : 'gps';
  await writeOutput(output, { overwrite, inputs }, async (write) => {
    const observe = (info: ExportContext['info']): Exporter =>
      create({ info, name, range: range ?? EVERYTHING, write, warn: (message) => options.warn?.(message) });
    const exporter = await (dated ? decodeDated : decodeSource)(source, observe, { ...options, wants });
    if (!exporter.finish())
      throw new Error(
        `There is nothing to export: the ${range ? 'range' : 'session'} has no ${needs}. ${advice}`.trim(),
      );
  });
}
