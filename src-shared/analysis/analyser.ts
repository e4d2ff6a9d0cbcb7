import { ROLLOVER_MS } from '../gnss/gps-time';
import { DateBackfill } from '../history/date-backfill';
import { History, type TimeRange } from '../history/history';
import {
  isFarFromZero,
  isMeasuredFix,
  trustedUtcOf,
  utcOffsetOf,
  type Epoch,
  type Fix,
  type FixedEpoch,
} from '../navigation/epoch';
import { topFour } from '../navigation/top-four';
import type { SessionEvent, Trial } from '../pipeline/events';
import type { Observer, SessionInfo } from '../pipeline/pipeline';
import { firmwareOf } from '../protocol/firmware';
import type { Frame } from '../protocol/framer';
import type { Line } from '../protocol/line';
import type { Message } from '../protocol/message';
import { ContinuityMeter, type Continuity } from './availability';
import { BenchMeter, type BenchFigures } from './bench';
import { ClockMeter, type ClockFigures } from './clock';
import { DopMeter, type DopFigures } from './dop';
import { FindingsWatch } from './finding-rules/findings-watch';
import { blockedSkyFinding } from './finding-rules/sky-rule';
import type { Finding } from './findings';
import { FixTrack } from './fix-track';
import { LinkMeter, type LinkFigures } from './link';
import { plotsOf, type Plots } from './plots';
import { positionFigures, type PositionFigures } from './position-figures';
import { SettingsSeen, type SettingsFigures } from './settings-seen';
import { SignalMeter, type SignalFigures } from './signal';
import { Distribution, type Spread } from './statistics';
import type { Reference } from './track-data';
import { campaignsOf, type Campaign } from './ttff';

export interface AnalysisOptions {
  reference?: Reference | null;
  /** The stretches of session time to look at; all of it without them. */
  ranges?: readonly TimeRange[];
  /** Leaves out what lies outside this stretch of the receiver's UTC. */
  utcRange?: TimeRange;
  /** Takes trials and findings from outside the ranges too, as a plan does, whose ranges are its dwells. */
  wholeRun?: boolean;
  /** Also keeps what charts need. */
  plots?: boolean;
}

/** The figures of a session. As JSON, this is the output of `stats`. */
export interface Figures extends Continuity, PositionFigures, SettingsFigures, BenchFigures {
  epochs: number;
  fixes: number;
  /** Epochs that called 0°, 0° a fix. */
  placeholders: number;
  /** Epochs before the first fix. */
  beforeFirstFix: number;
  snrTop4: number | null;
  seconds: number;
  /** The first and last UTC, in Unix milliseconds. */
  utc: TimeRange | null;
  /** Whether that was computed from GPS time, or dated backwards from a later date. */
  utcDerived: 'gps-time' | 'later-date' | null;
  simulated: boolean;
  /** The name or serial number that the user gave the module. */
  unit: string | null;
  firmware: string | null;
  line: Line | null;
  fixCounts: Record<Fix | 'dgps', number>;
  dop: DopFigures;
  computedDop: DopFigures;
  /** The horizontal error in metres, as the receiver itself estimates it. */
  errorEstimate: (Spread & { median: number }) | null;
  clock: ClockFigures | null;
  signal: SignalFigures;
  /** `checksumErrorsElsewhere` are those of a whole run that lie outside its ranges. */
  link: LinkFigures & { checksumErrorsElsewhere: number };
  ttff: Campaign[];
  findings: Finding[];
}

const noFixes = (): Figures['fixCounts'] => ({ none: 0, unknown: 0, dr: 0, '2d': 0, '3d': 0, dgps: 0 });

/** Computes a session's figures in one pass, keeping a few numbers per epoch and nothing per message. */
export class Analyser implements Observer {
  private fixTrack = new FixTrack();
  private readonly continuity: ContinuityMeter;
  private readonly watch: FindingsWatch;
  private readonly signal = new SignalMeter();
  private readonly link = new LinkMeter();
  private readonly dates = new DateBackfill();
  private readonly history: History | null;
  private readonly settings = new SettingsSeen();
  private readonly bench = new BenchMeter();
  private readonly clock = new ClockMeter();
  private readonly dop = new DopMeter();
  private readonly computedDop = new DopMeter();
  private readonly errorEstimate = new Distribution();
  private readonly trials: (Trial & { t: number })[] = [];
  private fixCounts = noFixes();
  private epochs = 0;
  private placeholders = 0;
  private beforeFirstFix = 0;
  private checksumErrorsElsewhere = 0;
  private ranges = 0;
  private coveredMs = 0;
  private last: Epoch | null = null;
  private wasCovered = false;
  private withinUtc: boolean;
  private isAtZero = true;
  private firstFix: Epoch | null = null;
  private lastFix: Epoch | null = null;
  private utc: TimeRange | null = null;
  private unit: string | null = null;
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

  /** The fixes so far, with those before the first date dated backwards. */
  get track(): FixTrack {
    this.fixTrack.date((t) => this.midnightAt(t));
    return this.fixTrack;
  }

  message(t: number, message: Message, frame: Frame): void {
    const covered = this.covers(t);
    if (message.talker === '') {
      this.firmware = firmwareOf(message) ?? this.firmware;
      this.settings.add(t, message);
      if (covered) this.clock.add(message);
      if (covered || this.options.wholeRun) this.watch.message(t, message);
    } else if (message.type === 'ZDA') this.dates.message(t, message);
    if (covered) this.link.add(message, frame.end - frame.start);
    else if (this.options.wholeRun && message.status === 'bad-checksum') this.checksumErrorsElsewhere++;
  }

  sent(t: number, bytes: Uint8Array): void {
    this.continuity.sent(t, bytes);
    this.watch.restarts.sent(t, bytes);
  }

  event(t: number, event: SessionEvent): void {
    const counted = this.options.wholeRun || this.covers(t);
    this.watch.event(t, event);
    this.bench.event(t, event, counted);
    if (event.type === 'line') this.link.setLine((this.line = event.line));
    else if (event.type === 'firmware') this.firmware = event.text;
    else if (event.type === 'unit') this.unit = event.name;
    else if (event.type === 'trial' && counted) this.trials.push({ ...event.trial, t });
  }

  epoch(epoch: Epoch): void {
    const { watch } = this;
    const { utcRange, wholeRun = false } = this.options;
    const utc = epoch.secondClock ? null : trustedUtcOf(epoch);
    if (utcRange && utc !== null) this.withinUtc = utc >= utcRange.from && utc <= utcRange.to;
    const covered = this.covers(epoch.t);
    const watched = covered || wholeRun;
    if (watched) watch.log.epoch(epoch);
    if (epoch.secondClock) return;

    if (this.isAtZero && covered && epoch.valid) this.checkForPlaceholders(epoch as FixedEpoch);
    this.dates.epoch(epoch);
    this.continuity.add(epoch, covered);
    watch.restarts.epoch(epoch, watched && (wholeRun || this.wasCovered));
    if (watched) watch.stream.epoch(epoch, this.link.busyMs);
    else watch.stream.interrupt();
    if (covered) this.count(epoch, utc);
    this.wasCovered = covered;
    if (!watched) return;

    if (isMeasuredFix(epoch)) watch.stream.fix(epoch, covered ? this.fixTrack.add(epoch) : null);
    for (let at = 0; at < epoch.skyReports.length; at++) {
      const sky = epoch.skyReports[at]!;
      const top4 = topFour(sky);
      if (covered) this.signal.add(sky, top4, epoch.used, epoch.valid && !this.bench.isRunning);
      watch.stream.sky(epoch.t, sky, top4);
    }
  }

  figures(): Figures {
    const { track, firstFix } = this;
    const { breaks, ...continuity } = this.continuity.result();
    const reference = this.options.reference ?? null;
    const { findings, ...position } = positionFigures(
      track,
      reference,
      breaks.outages,
      this.settings.staticNavigationAt(this.lastFix?.t ?? 0),
    );
    const signal = this.signal.result();
    const seconds = this.coveredMs / 1000 + this.ranges * (continuity.interval ?? 0);
    const [from, to] = [this.utcBackwards(firstFix), this.utcBackwards(this.lastFix)];
    const unheard = firstFix && !track.moving ? blockedSkyFinding(firstFix.t, this.signal.unheard()) : [];
    return {
      epochs: this.epochs,
      fixes: this.epochs - this.fixCounts.none,
      placeholders: this.placeholders,
      beforeFirstFix: this.beforeFirstFix,
      ...continuity,
      ...position,
      snrTop4: signal.top4?.mean ?? null,
      seconds,
      utc: from === null ? this.utc : { from, to: this.utc?.to ?? to ?? from },
      utcDerived: from !== null ? 'later-date' : this.lastFix?.timeDerived ? 'gps-time' : null,
      simulated: this.info.simulated,
      unit: this.unit,
      firmware: this.firmware,
      line: this.line,
      ...this.settings.result(),
      fixCounts: this.fixCounts,
      dop: this.dop.result(),
      computedDop: this.computedDop.result(),
      errorEstimate: this.errorEstimate.spread,
      clock: this.clock.result(),
      signal,
      link: { ...this.link.result(seconds), checksumErrorsElsewhere: this.checksumErrorsElsewhere },
      ttff: campaignsOf(this.trials, position.reference?.point ?? (track.moving ? null : position.mean)),
      ...this.bench.result(),
      findings: this.watch.findings(breaks, [...findings, ...unheard], this.bench.steps),
    };
  }

  /** Null without the `plots` option, or without an epoch. */
  plots(figures: Figures): Plots | null {
    const { history, last } = this;
    if (!history || !last) return null;
    const utcOffset = utcOffsetOf(this.dates.dated(last));
    return plotsOf(history, this.fixTrack, this.options.reference ?? null, figures, utcOffset);
  }

  private count(epoch: Epoch, utc: number | null): void {
    if (this.wasCovered) this.coveredMs += epoch.t - this.last!.t;
    else this.ranges++;
    this.last = epoch;
    this.epochs++;
    this.fixCounts[epoch.fix]++;
    this.history?.add(epoch);
    if (epoch.placeholder) this.placeholders++;
    if (!epoch.valid) {
      if (!this.firstFix) this.beforeFirstFix++;
      return;
    }
    this.firstFix ??= epoch;
    this.lastFix = epoch;
    // The time before a first fix is the receiver's guess.
    if (utc !== null) (this.utc ??= { from: utc, to: utc }).to = utc;
    if (epoch.dgps) this.fixCounts.dgps++;
    this.dop.add(epoch);
    if (epoch.computedDop) this.computedDop.add(epoch.computedDop);
    this.errorEstimate.add(epoch.horizontalError);
  }

  /** Fixes at 0°, 0° with which a session begins are known for placeholders only once it turns out to lie elsewhere. */
  private checkForPlaceholders(epoch: FixedEpoch): void {
    this.isAtZero = epoch.lat === 0 && epoch.lon === 0;
    if (!this.firstFix || !isFarFromZero(epoch)) return;
    this.placeholders += this.epochs - this.fixCounts.none;
    this.fixCounts = { ...noFixes(), none: (this.beforeFirstFix = this.epochs) };
    this.fixTrack = new FixTrack();
    this.firstFix = this.lastFix = this.utc = null;
    this.continuity.voidAll();
    this.watch.stream.interrupt();
  }

  private midnightAt(t: number): number | null {
    const found = this.dates.dateAt(t);
    return found && found.date + found.rollovers * ROLLOVER_MS;
  }

  /** The UTC of a fix that had no date, counted back from a later one. */
  private utcBackwards(fix: Epoch | null): number | null {
    return fix && fix.date === null ? trustedUtcOf(this.dates.dated(fix)) : null;
  }

  private covers(t: number): boolean {
    const { ranges } = this.options;
    return this.withinUtc && (!ranges || ranges.some(({ from, to }) => t >= from && t <= to));
  }
}
