import { History, type TimeRange } from '../history/history';
import { fixRunsOf, seriesOf, type FixRun, type Series } from '../history/series';
import { isMeasuredFix, trustedUtcOf, utcOffsetOf, type Epoch, type Fix } from '../navigation/epoch';
import { firmwareOf } from '../protocol/firmware';
import type { Frame } from '../protocol/framer';
import type { Line } from '../protocol/line';
import { isStartupBanner, type Message } from '../protocol/message';
import type { SessionEvent, Trial } from '../pipeline/events';
import type { Observer, SessionInfo } from '../pipeline/pipeline';
import { ContinuityMeter, type Continuity } from './availability';
import { FindingsWatch, type Finding } from './findings';
import { FixTrack, type Point, type Reference, type Scatter } from './fix-track';
import { LinkMeter, type LinkFigures } from './link';
import { errorFigures, errorPlots, type ErrorFigures, type ErrorPlots } from './position-errors';
import { topFour } from '../navigation/top-four';
import { SignalMeter, type SignalFigures } from './signal';
import { Tally, type Spread } from './statistics';
import { campaignsOf, type Campaign } from './ttff';

export interface AnalysisOptions {
  reference?: Reference | null;
  /** The stretches of session time to look at; all of it without them. */
  ranges?: readonly TimeRange[];
  /** Leaves out what lies outside this stretch of the receiver's UTC. */
  utcRange?: TimeRange;
  /** Counts TTFF trials outside the ranges too, as a plan does, whose ranges are its dwells. */
  allTrials?: boolean;
  /** Also keeps what charts need. */
  plots?: boolean;
}

/** The figures of a session. As JSON, this is the output of `stats`. */
export interface Figures extends Continuity {
  epochs: number;
  fixes: number;
  mean: Point | null;
  /** Null for a receiver that moved. */
  precision: ErrorFigures | null;
  accuracy: ErrorFigures | null;
  snrTop4: number | null;
  moving: boolean;
  reference: { name: string; point: Point | null } | null;
  seconds: number;
  /** The first and last UTC, in Unix milliseconds. */
  utc: TimeRange | null;
  simulated: boolean;
  firmware: string | null;
  line: Line | null;
  fixCounts: Record<Fix | 'dgps', number>;
  dop: Record<'pdop' | 'hdop' | 'vdop', Spread | null>;
  signal: SignalFigures;
  link: LinkFigures;
  ttff: Campaign[];
  findings: Finding[];
}

export interface Plots {
  range: TimeRange;
  utcOffset: number | null;
  scatter: Scatter | null;
  errors: ErrorPlots | null;
  fixRuns: FixRun[];
  top4: Series;
  satellites: Series[];
  dop: Series[];
}

const PLOT_BUCKETS = 300;

/** Computes a session's figures in one pass, keeping a few numbers per epoch and nothing per message. */
export class Analyser implements Observer {
  readonly track = new FixTrack();
  private readonly continuity: ContinuityMeter;
  private readonly watch: FindingsWatch;
  private readonly signal = new SignalMeter();
  private readonly link = new LinkMeter();
  private readonly history: History | null;
  private readonly dop = { pdop: new Tally(), hdop: new Tally(), vdop: new Tally() };
  private readonly fixCounts = { none: 0, unknown: 0, dr: 0, '2d': 0, '3d': 0, dgps: 0 };
  private readonly trials: (Trial & { t: number })[] = [];
  private epochs = 0;
  private ranges = 0;
  private coveredMs = 0;
  private last: Epoch | null = null;
  private withinUtc: boolean;
  private utc: TimeRange | null = null;
  private firmware: string | null = null;
  private line: Line | null = null;

  constructor(
    readonly info: SessionInfo,
    private readonly options: AnalysisOptions = {},
  ) {
    this.continuity = new ContinuityMeter(info.timed);
    this.watch = new FindingsWatch(info.timed);
    this.history = options.plots ? new History(undefined, 'outline') : null;
    this.withinUtc = !options.utcRange;
  }

  message(t: number, message: Message, frame: Frame): void {
    if (message.talker === '') {
      this.firmware = firmwareOf(message) ?? this.firmware;
      if (isStartupBanner(message) && this.covers(t)) this.watch.banner(t);
    }
    if (this.covers(t)) this.link.add(message, frame.end - frame.start);
  }

  event(t: number, event: SessionEvent): void {
    if (event.type === 'line') this.link.setLine((this.line = event.line));
    else if (event.type === 'firmware') this.firmware = event.text;
    else if (event.type === 'reset' || event.type === 'connected') this.watch.reset(t);
    else if (event.type === 'trial' && (this.options.allTrials || this.covers(t)))
      this.trials.push({ ...event.trial, t });
  }

  epoch(epoch: Epoch): void {
    const utc = trustedUtcOf(epoch);
    const { utcRange } = this.options;
    if (utcRange && utc !== null) this.withinUtc = utc >= utcRange.from && utc <= utcRange.to;
    if (!this.covers(epoch.t)) return;

    const startsRange = this.last?.index !== epoch.index - 1;
    if (startsRange) {
      this.ranges++;
      this.watch.interrupt();
    } else this.coveredMs += epoch.t - this.last!.t;
    this.last = epoch;
    this.epochs++;
    // The time before a first fix is the receiver's guess.
    if (utc !== null && epoch.valid) (this.utc ??= { from: utc, to: utc }).to = utc;
    this.fixCounts[epoch.fix]++;
    this.continuity.add(epoch, startsRange);
    this.watch.epoch(epoch, this.link.busyMs);
    this.history?.add(epoch);
    if (epoch.valid) {
      if (epoch.dgps) this.fixCounts.dgps++;
      this.dop.pdop.add(epoch.pdop);
      this.dop.hdop.add(epoch.hdop);
      this.dop.vdop.add(epoch.vdop);
    }
    if (isMeasuredFix(epoch)) this.watch.fix(epoch, this.track.add(epoch));
    for (let at = 0; at < epoch.skyReports.length; at++) {
      const sky = epoch.skyReports[at]!;
      const top4 = topFour(sky);
      this.signal.add(sky, top4, epoch.used, epoch.valid);
      this.watch.sky(epoch.t, sky, top4);
    }
  }

  figures(): Figures {
    const { track } = this;
    const reference = this.options.reference ?? null;
    const point = reference?.kind === 'point' ? reference.point : null;
    const continuity = this.continuity.result();
    const signal = this.signal.result();
    const mean = track.mean();
    const seconds = this.coveredMs / 1000 + this.ranges * (continuity.interval ?? 0);
    const fromMean = track.moving ? null : track.offsets(null);
    const fromReference = reference && track.offsets(reference);
    return {
      epochs: this.epochs,
      fixes: this.epochs - this.fixCounts.none,
      ...continuity,
      mean,
      precision: fromMean && errorFigures(fromMean),
      accuracy: fromReference && errorFigures(fromReference),
      snrTop4: signal.top4?.mean ?? null,
      moving: track.moving,
      reference: reference && { name: reference.name, point },
      seconds,
      utc: this.utc,
      simulated: this.info.simulated,
      firmware: this.firmware,
      line: this.line,
      fixCounts: this.fixCounts,
      dop: { pdop: this.dop.pdop.spread, hdop: this.dop.hdop.spread, vdop: this.dop.vdop.spread },
      signal,
      link: this.link.result(seconds),
      ttff: campaignsOf(this.trials, point ?? (track.moving ? null : mean)),
      findings: [...this.watch.findings].sort((a, b) => a.t - b.t),
    };
  }

  /** Null without the `plots` option, or without an epoch. */
  plots({ interval, accuracy, precision }: Figures): Plots | null {
    const { history, track, last } = this;
    if (!history || !last) return null;
    const reference = this.options.reference ?? null;
    const from = history.timeAt(0);
    const range = { from, to: Math.max(from + 1000, history.timeAt(history.length - 1)) };
    const offsets = track.offsets(reference);
    const areErrors = offsets?.t.length && (reference || !track.moving);
    return {
      range,
      utcOffset: utcOffsetOf(last),
      scatter: track.scatter(reference, reference ? accuracy : precision),
      errors: areErrors ? errorPlots(offsets, (interval ?? 1) * 1000) : null,
      fixRuns: fixRunsOf(history, range, PLOT_BUCKETS),
      top4: seriesOf(history, 'top4', range, PLOT_BUCKETS)[0]!,
      satellites: seriesOf(history, 'satellites', range, PLOT_BUCKETS),
      dop: seriesOf(history, 'dop', range, PLOT_BUCKETS),
    };
  }

  private covers(t: number): boolean {
    const { ranges } = this.options;
    return this.withinUtc && (!ranges || ranges.some(({ from, to }) => t >= from && t <= to));
  }
}
