import { isStartupBanner, type Decoded } from '../protocol/message';
import { applyEcef, applyGeodetic } from './binary-facts';
import { DatumTracker } from './datum-tracker';
import { blankEpoch, hasPosition, utcOf, type Epoch, type Fix } from './epoch';
import { EpochDraft, OPENER, type Opener } from './epoch-draft';
import { rolloversBehind, WEEK_MS, wrappedDifference } from '../gnss/gps-time';
import { applyGga, applyGsa, applyRmc, applyStatus, applyVtg } from './nmea-facts';
import { ReceiverClock } from './receiver-clock';
import type { SatelliteKey } from '../gnss/satellite';
import { SkyAssembler } from './sky-assembler';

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

function measuredDop(dop: number | null, valid: boolean): number | null {
  return !dop || (!valid && dop >= NO_FIX_DOP) ? null : dop;
}

/** Groups messages into epochs, by the rules in docs/decoding.md. */
export class EpochAssembler {
  readonly datum = new DatumTracker();
  /** The session's time at the latest message. */
  now = 0;

  private readonly clock = new ReceiverClock();
  private readonly skies = new SkyAssembler();
  private draft: EpochDraft | null = null;
  /** Takes the untimed sentences that come while no epoch is open. */
  private prelude = new EpochDraft(-1, 0);
  private count = 0;
  private lastEpochAt = -Infinity;
  private dimension: Fix = 'unknown';
  private used: readonly SatelliteKey[] = [];
  private skySource: 'nmea' | 'tracker' | 'gnss' = 'nmea';
  private gnGroup = 'GN';

  constructor(
    private readonly timeBase: TimeBase,
    private readonly onEpoch: (epoch: Epoch) => void,
  ) {}

  advance(t: number): void {
    if (t > this.now) this.now = t;
  }

  add(message: Decoded): void {
    switch (message.type) {
      case 'GSV': {
        const { talker, fields } = message;
        // Some receivers send one GN group per system.
        if (talker === 'GN' && fields.part === 1) this.gnGroup = `GN ${fields.satellites[0]?.system}`;
        this.useSky('nmea');
        this.skies.add(talker === 'GN' ? this.gnGroup : talker, fields);
        break;
      }
      case 'GGA':
        applyGga(this.epochAt(OPENER.GGA, message.talker, message.fields.time, null), message.fields);
        break;
      case 'RMC':
        applyRmc(
          this.epochAt(OPENER.RMC, message.talker, message.fields.time, message.fields.date),
          message.fields,
        );
        break;
      case 'GSA':
        applyGsa(this.draft ?? this.prelude, message.fields, message.talker);
        break;
      case 'VTG':
        applyVtg(this.draft ?? this.prelude, message.fields);
        break;
      case 'GLL':
        applyStatus(this.epochAt(OPENER.GLL, message.talker, message.fields.time, null), message.fields);
        break;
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
    this.clock.commit(epoch, draft);
    if (hasPosition(epoch)) this.datum.commit(epoch, draft.datum);
    this.dimension = epoch.valid ? (draft.dimension ?? this.dimension) : 'unknown';
    this.used = epoch.used;
    this.lastEpochAt = epoch.t;
    this.advance(epoch.t);
    this.onEpoch(epoch);
  }

  private addRarer(message: Decoded): void {
    switch (message.type) {
      case 'ZDA':
        if (message.fields.date !== null) this.clock.learnDate(message.fields.date, message.fields.time);
        return;
      case 'PSRFEPE':
        if (this.draft) this.draft.horizontalError = message.fields.horizontalError;
        return;
      case 'MID2':
        return applyEcef(this.epochAtTow(message.fields.tow), message.fields);
      case 'MID41':
      case 'MID67,1':
        return applyGeodetic(this.epochAtTow(message.fields.tow), message.fields);
      case 'MID4': {
        // SiRFstarV sends both MID 4 and 67,16, and numbers GLONASS differently in each.
        if (this.skySource === 'gnss') return;
        const { satellites } = message.fields;
        this.useSky('tracker');
        return this.skies.add('tracker', { parts: 1, part: 1, inView: satellites.length, satellites });
      }
      case 'MID13':
        if (this.skySource === 'tracker') this.skies.predict(message.fields.satellites);
        return;
      case 'MID67,16':
        this.useSky('gnss');
        return this.skies.add('gnss', message.fields);
      default:
        if (!isStartupBanner(message)) return;
        this.close();
        this.clock.restart();
    }
  }

  private useSky(source: typeof this.skySource): void {
    if (source === this.skySource) return;
    this.skySource = source;
    this.skies.clear();
  }

  private epochAt(opener: Opener, talker: string, time: number | null, date: number | null): EpochDraft {
    let draft = this.draft;
    const joins =
      draft !== null &&
      draft.towMs === null &&
      (time === null ? draft.openers[opener] !== talker : time === draft.timeOfDay) &&
      (date === null || draft.date === null || date === draft.date);
    if (!draft || !joins) draft = this.open(null, time);
    draft.openers[opener] ??= talker;
    return draft;
  }

  private epochAtTow(tow: number): EpochDraft {
    const towMs = Math.round(tow * 1000);
    const draft = this.draft;
    const joins =
      draft?.towMs != null && Math.abs(wrappedDifference(towMs, draft.towMs, WEEK_MS)) <= SAME_INSTANT_MS;
    return joins ? draft : this.open(towMs, null);
  }

  private open(towMs: number | null, timeOfDay: number | null): EpochDraft {
    if (this.draft) this.close();
    else {
      this.dimension = this.prelude.dimension ?? this.dimension;
      this.used = this.prelude.used ?? this.used;
      this.prelude = new EpochDraft(-1, 0);
    }
    if (this.timeBase.timed) this.advance(this.lastEpochAt + TICK_MS);
    else if (this.count > 0) this.advance(this.lastEpochAt + this.clock.paceTo(towMs, timeOfDay));
    const draft = new EpochDraft(this.count++, this.now);
    draft.towMs = towMs;
    draft.timeOfDay = timeOfDay;
    return (this.draft = draft);
  }

  private build(draft: EpochDraft): Epoch {
    const epoch = blankEpoch(draft.index, draft.t);
    const valid = draft.lat !== null && draft.calledFix && !draft.denied;
    epoch.valid = valid;
    epoch.span = draft.lastMessageAt - draft.t;
    epoch.sky = this.skies.sky;
    epoch.datum = this.datum.current;
    epoch.pdop = measuredDop(draft.pdop, valid);
    epoch.hdop = measuredDop(draft.hdop, valid);
    epoch.vdop = measuredDop(draft.vdop, valid);
    epoch.satellitesUsed = draft.satellitesUsed;
    this.clock.stamp(epoch, draft);

    // The date comes after the time of day, and can show a gap of days that the time of day did not.
    const { timed, startedAt } = this.timeBase;
    if (!timed && draft.index > 0)
      epoch.t = Math.max(draft.t, this.lastEpochAt + this.clock.pace(epoch.elapsed));
    const utc = startedAt !== null && epoch.dateTrusted ? utcOf(epoch) : null;
    if (utc !== null) epoch.rollovers = rolloversBehind(utc, startedAt! + epoch.t);

    if (hasPosition(epoch)) {
      epoch.fix = draft.deadReckoning ? 'dr' : (draft.dimension ?? this.dimension);
      epoch.dgps = draft.dgps;
      epoch.lat = draft.lat!;
      epoch.lon = draft.lon!;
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
    }
    return epoch;
  }
}
