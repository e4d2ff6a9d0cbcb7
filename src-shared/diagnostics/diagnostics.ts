import { ReceiverRules } from '../analysis/finding-rules/receiver-rules';
import type { Finding } from '../analysis/findings';
import type { Column } from '../history/column';
import type { TimeRange } from '../history/history';
import { pointsOf, type Series, type TimedRows } from '../history/series';
import { isMeasuredFix, type Epoch } from '../navigation/epoch';
import type { Message } from '../protocol/message';
import type { BinaryFields } from '../protocol/sirf-binary/messages';
import { ChannelHistory, type ChannelReport } from './channel-history';
import { CLOCK_SOURCES, ClockHistory, type ClockReading } from './clock-history';
import { ErrorHistory, type ModuleError } from './error-history';
import { InterferenceHistory, type Spectrum } from './interference-history';
import { ReportTable } from './report-table';
import { RunningMean } from './running-mean';
import { StartHistory, type Start } from './start-history';

export const DIAGNOSTIC_CHARTS = ['drift', 'bias', 'interference', 'cpu', 'accuracy'] as const;
export type DiagnosticChart = (typeof DIAGNOSTIC_CHARTS)[number];

/** The messages that `Diagnostics` must be given. */
export const DIAGNOSTIC_TYPES: ReadonlySet<string> = new Set([
  ...CLOCK_SOURCES,
  ...['MID2', 'MID4', 'MID28', 'MID9', 'MID10', 'MID92,1', 'MID92,3'],
  ...['MID6', 'BANNER', 'PSRFTXT'],
]);

export type Subject = 'channels' | 'drift' | 'bias' | 'interference' | 'cpu' | 'corrections' | 'accuracy';

/** The horizontal error in metres: as the module estimates it, and as the distance from what `basis` names. */
export interface Accuracy {
  estimated: number | null;
  measured: number | null;
  basis: { kind: 'reference' | 'moving' | 'none' } | { kind: 'mean'; fixes: number };
  /** Whether the receiver held its position, which the measured error then does too. */
  isPinned: boolean;
}

/** What SiRF binary says of the receiver at one time. */
export interface DiagnosticsAt {
  /** What the session has reported at any time. */
  has: Record<Subject, boolean>;
  start: Start | null;
  channels: ChannelReport | null;
  clock: ClockReading | null;
  /** Of the GPS band, and of the second one where the module has it. */
  spectra: Spectrum[];
  dgps: BinaryFields['MID27'] | null;
  sbas: BinaryFields['MID50'] | null;
  accuracy: Accuracy;
  /** In the order of its chart's lines. */
  cpu: (number | null)[];
  errors: ModuleError[];
  /** Whether any error came, before that time or after it. */
  hasErrors: boolean;
  /** Those that had begun by then. Their words are about the whole session. */
  findings: Finding[];
}

const CPU_LINES = [
  ['Average', 'average'],
  ['Tracker maximum', 'trackerMaximum'],
  ['Latency', 'latency'],
] as const;
const BAND_NAMES = ['GPS band', 'Second band'];

/** A session's channels, starts, clock, interference, load and errors over time. */
export class Diagnostics {
  readonly starts = new StartHistory();
  readonly channels = new ChannelHistory(this.starts.channels.bind(this.starts));
  readonly mean = new RunningMean();
  private readonly clock = new ClockHistory();
  private readonly bands = [new InterferenceHistory(), new InterferenceHistory()] as const;
  private readonly cpu = new ReportTable({
    trackerMaximum: { kind: 'f32' },
    average: { kind: 'f32' },
    latency: { kind: 'f32' },
  });
  private readonly errors = new ErrorHistory();
  private readonly rules = new ReceiverRules();

  message(t: number, message: Message): void {
    if (message.fields === null) return;
    this.starts.message(t, message);
    this.rules.message(t, message);
    switch (message.type) {
      case 'MID2':
        return this.channels.endMeasurements(t);
      case 'MID4':
        return this.channels.tracker(t, message.fields.satellites);
      case 'MID28':
        return this.channels.measurement(t, message.fields);
      case 'MID7':
      case 'MID41':
      case 'MID67,1':
        this.channels.endMeasurements(t);
        return this.clock.add(t, message);
      case 'MID9': {
        const { trackerMaximum, average, latency } = message.fields;
        return void this.cpu.add(t, { trackerMaximum, average, latency });
      }
      case 'MID10':
        return this.errors.add(t, message.fields);
      case 'MID92,1':
        return this.bands[0].add(t, message.fields.peaks);
      case 'MID92,3':
        return this.bands[1].add(t, message.fields.peaks);
      default:
    }
  }

  epoch(epoch: Epoch): void {
    this.starts.epoch(epoch);
    if (isMeasuredFix(epoch) && !epoch.secondClock) this.mean.add(epoch);
  }

  /** `others` says what the session has of the subjects that are kept elsewhere. */
  at(
    t: number,
    others: Record<'corrections' | 'accuracy', boolean>,
  ): Omit<DiagnosticsAt, 'dgps' | 'sbas' | 'accuracy'> {
    const { drift, bias } = this.clock.reports.columns;
    const bands = this.bands.filter(({ reports }) => reports.length > 0);
    return {
      has: {
        ...others,
        channels: this.channels.reports.length > 0,
        drift: drift.hasValues,
        bias: bias.hasValues,
        interference: bands.length > 0,
        cpu: this.cpu.length > 0,
      },
      start: this.starts.at(t),
      channels: this.channels.at(t),
      clock: this.clock.at(t),
      spectra: this.bands.slice(0, bands.includes(this.bands[1]) ? 2 : 1).map((band) => band.at(t)),
      cpu: CPU_LINES.map(([, name]) => this.cpu.columns[name].value(this.cpu.currentRow(t))),
      errors: this.errors.at(t),
      hasErrors: !this.errors.isEmpty,
      findings: this.rules.findings().filter((finding) => finding.t <= t),
    };
  }

  series(chart: Exclude<DiagnosticChart, 'accuracy'>, range: TimeRange, buckets: number): Series[] {
    const line = (name: string, rows: TimedRows, column: Column): Series => ({
      name,
      points: pointsOf(rows, column, range, buckets),
    });
    const { clock, cpu } = this;
    switch (chart) {
      case 'drift':
        return [line('Drift', clock.reports, clock.reports.columns.drift)];
      case 'bias':
        return [line('Bias', clock.reports, clock.reports.columns.bias)];
      case 'interference':
        return this.bands.flatMap(({ reports, slots }, at) =>
          at === 0 || reports.length > 0 ? line(BAND_NAMES[at]!, reports, slots[0]!.level) : [],
        );
      case 'cpu':
        return CPU_LINES.map(([label, name]) => line(label, cpu, cpu.columns[name]));
    }
  }
}
