import { isStartupBanner, type Decoded } from '../protocol/message';
import { applyEcef, applyGeodetic } from './binary-facts';
import { ClockChoice } from './clock-choice';
import { DatumTracker } from './datum-tracker';
import { blankEpoch, hasPosition, isFarFromZero, utcOf, type Epoch, type Fix } from './epoch';
import { EpochDraft, isCoarseFormOf, OPENER, type FixSentence, type Opener } from './epoch-draft';
import { rolloversBehind, WEEK_MS, wrappedDifference } from '../gnss/gps-time';
import { applyGga, applyGll, applyGns, applyGsa, applyRmc, applyVtg } from './nmea-facts';
import type { SatelliteKey } from '../gnss/satellite';
import { Geometry } from './geometry';
import { SkyAssembler } from './sky-assembler';
import { SkySources } from './sky-sources';

/** Where a session's times come from. */
export interface TimeBase {
  /** Whether the bytes come with receive times. Without them, the epochs' own times set the pace. */
  timed: boolean;
  /** The host's clock at time zero, in Unix milliseconds. */
  startedAt: number | null;
}

const SAME_INSTANT_MS = 10;
/** Keeps epochs apart that arrive in the same millisecond. */
const TICK_MS = 1 / 1024;
const NO_FIX_DOP = 50;
/** A longer gap moves the session's time only when its epoch closes, since it may be another receiver's clock. */
const LONGEST_SURE_GAP_MS = 600_000;

function measuredDop(dop: number | null, valid: boolean): number | null {
  return !dop || (!valid && dop >= NO_FIX_DOP) ? null : dop;
}

/** Groups messages into epochs, by the rules in docs/decoding.md. */
export class EpochAssembler {
  readonly datum = new DatumTracker();
  /** The session's time at the latest message. */
  now = 0;

  private readonly clocks = new ClockChoice();
  private readonly skies = new SkyAssembler();
  private readonly skySources = new SkySources(this.skies);
  private readonly geometry = new Geometry();
  private draft: EpochDraft | null = null;
  /** Takes the untimed sentences that come while no epoch is open. */
  private prelude = new EpochDraft(-1, 0);
  private count = 0;
  private lastEpochAt = -Infinity;
  private dimension: Fix = 'unknown';
  private used: readonly SatelliteKey[] = [];
  private isFarFromZero = false;

  constructor(
    private readonly timeBase: TimeBase,
    private readonly onEpoch: (epoch: Epoch) => void,
  ) {}

  advance(t: number): void {
    if (t > this.now) this.now = t;
  }

  add(message: Decoded): void {
    switch (message.type) {
      case 'GSV':
        this.skySources.gsv(message.talker, message.fields);
        break;
      case 'GGA': {
        const draft = this.epochOf(OPENER.GGA, message, null);
        if (draft) applyGga(draft, message.fields);
        break;
      }
      case 'RMC': {
        const draft = this.epochOf(OPENER.RMC, message, message.fields.date);
        if (draft) applyRmc(draft, message.fields);
        break;
      }
      case 'GSA':
        applyGsa(this.draft ?? this.prelude, message.fields, message.talker);
        break;
      case 'VTG':
        applyVtg(this.draft ?? this.prelude, message.fields);
        break;
      case 'GLL': {
        const draft = this.epochOf(OPENER.GLL, message, null);
        if (draft) applyGll(draft, message.fields);
        break;
      }
      default:
        this.addRarer(message);
    }
    if (this.draft) this.draft.lastMessageAt = this.now;
  }

  /** The open epoch as it stands, so that a live view need not wait for the next one to begin. */
  peek(): Epoch | null {
    return this.draft && this.build(this.draft);
  }

  close(): void {
    const draft = this.draft;
    if (!draft) return;
    const skyReports = this.skies.endEpoch();
    const epoch = this.build(draft);
    epoch.skyReports = skyReports;
    this.draft = null;
    this.clocks.clock.commit(epoch, draft);
    if (hasPosition(epoch)) {
      this.datum.commit(epoch, draft.datum);
      this.isFarFromZero = isFarFromZero(epoch);
    }
    this.dimension = epoch.valid ? (draft.dimension ?? this.dimension) : 'unknown';
    this.used = epoch.used;
    this.lastEpochAt = epoch.t;
    this.advance(epoch.t);
    this.onEpoch(epoch);
  }

  private addRarer(message: Decoded): void {
    switch (message.type) {
      case 'GNS': {
        const draft = this.epochOf(OPENER.GNS, message, null);
        if (draft) applyGns(draft, message.fields);
        return;
      }
      case 'ZDA':
        if (message.fields.date !== null)
          this.clocks.clock.learnDate(message.fields.date, message.fields.time);
        return;
      case 'PSRFEPE':
        if (this.draft) this.draft.horizontalError = message.fields.horizontalError;
        return;
      case 'MID2':
        applyEcef(this.epochAtTow(OPENER.ecef, message.fields.tow), message.fields);
        return this.clocks.clock.learnWeek(message.fields.week, message.fields.tow);
      case 'MID7':
        return this.clocks.clock.learnWeek(message.fields.week, message.fields.tow);
      case 'MID41':
      case 'MID67,1':
        return applyGeodetic(this.epochAtTow(OPENER.geodetic, message.fields.tow), message.fields);
      case 'MID4':
        return this.skySources.tracker(this.now, message.fields.satellites);
      case 'MID13':
        this.geometry.learnVisible(this.now, message.fields.satellites);
        return this.skySources.predict(message.fields.satellites);
      case 'MID15':
        return this.geometry.learnOrbit(message.fields.prn, message.fields);
      case 'MID28':
        return this.skySources.measurement(message.fields);
      case 'MID67,16':
        return this.skySources.gnss(this.now, message.fields);
      default:
        if (!isStartupBanner(message)) return;
        this.close();
        this.clocks.restart();
    }
  }

  /** The epoch that a sentence belongs to; null where that has had this sentence already. */
  private epochOf(opener: Opener, sentence: FixSentence, date: number | null): EpochDraft | null {
    const { time } = sentence.fields;
    const open = this.draft;
    let joins = false;
    if (open?.towMs === null && (date === null || open.date === null || date === open.date)) {
      const earlier = open.sentences[opener];
      const isAgain = earlier?.talker === sentence.talker;
      if (time === null) joins = !isAgain;
      else if (isAgain && time === earlier.fields.time) {
        open.addRepeat(sentence);
        return null;
      } else joins = time === open.timeOfDay || (!earlier && this.sharesInstant(open, time));
    }
    const draft = joins ? open! : this.openWith(sentence);
    draft.sentences[opener] ??= sentence;
    draft.openers |= 1 << opener;
    return draft;
  }

  /** Some receivers give fractions of a second in one sentence alone. The epoch takes the finer time. */
  private sharesInstant(draft: EpochDraft, time: number): boolean {
    if (draft.timeOfDay === null) return false;
    // A time that two sentences agree on is not taken to be cut short.
    const isAlone = (draft.openers & (draft.openers - 1)) === 0;
    if (isAlone && isCoarseFormOf(draft.timeOfDay, time)) draft.timeOfDay = time;
    return time === draft.timeOfDay || isCoarseFormOf(time, draft.timeOfDay);
  }

  private openWith(sentence: FixSentence): EpochDraft {
    const early = this.draft?.lastRepeat && this.draft.takeRepeatOf(sentence);
    const draft = this.open(null, sentence.fields.time);
    if (early) this.add(early);
    return draft;
  }

  private epochAtTow(opener: Opener, tow: number): EpochDraft {
    const towMs = Math.round(tow * 1000);
    const open = this.draft;
    const joins =
      open?.towMs != null && Math.abs(wrappedDifference(towMs, open.towMs, WEEK_MS)) <= SAME_INSTANT_MS;
    const draft = joins ? open : this.open(towMs, null);
    this.skySources.fix(this.now);
    draft.openers |= 1 << opener;
    return draft;
  }

  private open(towMs: number | null, timeOfDay: number | null): EpochDraft {
    const { clocks } = this;
    if (this.draft) {
      clocks.foresee(towMs, timeOfDay);
      this.close();
    } else {
      this.dimension = this.prelude.dimension ?? this.dimension;
      this.used = this.prelude.used ?? this.used;
      this.prelude = new EpochDraft(-1, 0);
    }
    const interrupts = clocks.choose(towMs, timeOfDay) && clocks.onSecond;
    if (this.timeBase.timed || interrupts) this.advance(this.lastEpochAt + TICK_MS);
    else if (this.count > 0) {
      const pace = clocks.clock.paceTo(towMs, timeOfDay);
      this.advance(this.lastEpochAt + (pace > LONGEST_SURE_GAP_MS ? TICK_MS : pace));
    }
    const draft = new EpochDraft(this.count++, this.now);
    draft.towMs = towMs;
    draft.timeOfDay = timeOfDay;
    return (this.draft = draft);
  }

  private build(draft: EpochDraft): Epoch {
    const epoch = blankEpoch(draft.index, draft.t);
    const { clock, onSecond } = this.clocks;
    const calledFix = draft.lat !== null && draft.calledFix && !draft.denied;
    epoch.placeholder = calledFix && draft.lat === 0 && draft.lon === 0 && this.isFarFromZero;
    const valid = calledFix && !epoch.placeholder;
    epoch.openers = draft.openers;
    epoch.secondClock = onSecond;
    if (draft.repeats) epoch.repeatedFixes = Math.max(...draft.repeats);
    epoch.valid = valid;
    epoch.span = draft.lastMessageAt - draft.t;
    epoch.sky = this.skies.sky;
    epoch.datum = this.datum.current;
    epoch.pdop = measuredDop(draft.pdop, valid);
    epoch.hdop = measuredDop(draft.hdop, valid);
    epoch.vdop = measuredDop(draft.vdop, valid);
    epoch.satellitesUsed = draft.satellitesUsed;
    clock.stamp(epoch, draft);

    // The date comes after the time of day, and can show a gap of days that the time of day did not.
    const { timed, startedAt } = this.timeBase;
    if (!timed && draft.index > 0 && !onSecond)
      epoch.t = Math.max(draft.t, this.lastEpochAt + clock.pace(epoch.elapsed));
    const utc = startedAt !== null && epoch.dateTrusted ? utcOf(epoch) : null;
    if (utc !== null) epoch.rollovers = rolloversBehind(utc, startedAt! + epoch.t);

    if (hasPosition(epoch)) {
      epoch.fix = draft.deadReckoning ? 'dr' : (draft.dimension ?? this.dimension);
      epoch.dgps = draft.dgps;
      epoch.lat = draft.lat!;
      epoch.lon = draft.lon!;
      epoch.resolution = draft.resolution;
      epoch.altMsl = draft.altMsl;
      epoch.altEllipsoid = draft.altEllipsoid;
      epoch.speed = draft.speed;
      epoch.course = draft.course;
      epoch.horizontalError = draft.horizontalError;
      epoch.used = draft.used ?? this.used;
      // GGA counts one system, or at most twelve satellites, where the GSA sentences list them all.
      if (
        epoch.used.length > (epoch.satellitesUsed ?? 0) &&
        (draft.used !== null || epoch.satellitesUsed === null)
      ) {
        epoch.satellitesUsed = epoch.used.length;
      }
      this.datum.convert(epoch, draft.datum);
      if ((epoch.pdop === null || epoch.vdop === null) && epoch.fix !== 'dr')
        epoch.computedDop = this.geometry.dopOf(epoch, draft.towMs === null ? null : draft.towMs / 1000);
    }
    return epoch;
  }
}
