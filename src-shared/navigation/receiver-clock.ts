import type { Epoch } from './epoch';
import type { EpochDraft } from './epoch-draft';
import { DAY_MS, gpsToUtc, ROLLOVER_MS, WEEK_MS, wrappedDifference, type GpsTime } from '../gnss/gps-time';

/** Receivers wake up in January 1980, the start of GPS time. */
const DEFAULT_DATES_END = Date.UTC(1981, 0, 1);
/** Before a fix, a longer jump than this is drawn as one interval, not as a gap. */
const LONGEST_UNSURE_GAP_MS = 10_000;

/** Follows the receiver's own time from epoch to epoch: its date, midnights, leap seconds and steps. */
export class ReceiverClock {
  private date: number | null = null;
  private dateTimeOfDay: number | null = null;
  private lastUtc: number | null = null;
  private lastTimeOfDay: number | null = null;
  private lastTowMs: number | null = null;
  private utcAnchor: { towMs: number; utc: number } | null = null;
  private weekAnchor: GpsTime | null = null;
  /** Whether the receiver has had a fix since it started or last stepped back. */
  private settled = false;
  private usualInterval = 1000;

  /** A date from outside an epoch, as ZDA gives it. */
  learnDate(date: number, timeOfDay: number | null): void {
    this.date = date;
    this.dateTimeOfDay = timeOfDay;
  }

  /** A week under 1024 is counted modulo 1024, or is a power-on value, and gives no date. */
  learnWeek(week: number, tow: number): void {
    if (week >= 1024) this.weekAnchor = { week, towMs: Math.round(tow * 1000) };
  }

  copy(): ReceiverClock {
    return Object.assign(new ReceiverClock(), this);
  }

  restart(): void {
    this.settled = false;
  }

  /** Fills in an epoch's date and elapsed time, and changes nothing here. */
  stamp(epoch: Epoch, draft: EpochDraft): void {
    epoch.timeOfDay = draft.timeOfDay;
    epoch.date = draft.date ?? this.carriedDate(draft.timeOfDay);
    if (draft.timeOfDay === null && draft.towMs !== null) this.stampFromTow(epoch, draft.towMs);
    epoch.dateTrusted = epoch.date !== null && epoch.date >= DEFAULT_DATES_END;
    if (epoch.valid && !epoch.dateTrusted && draft.date === null) epoch.date = null;
    epoch.elapsed = this.elapsedTo(draft.towMs, epoch.timeOfDay, epoch.date);
    epoch.clockStep = this.isStep(epoch.elapsed);
  }

  commit(epoch: Epoch, draft: EpochDraft): void {
    const { date, timeOfDay, elapsed } = epoch;
    // A ZDA that came during this epoch already speaks of a later time, and is kept.
    if (date !== null && (draft.date !== null || date !== this.date)) this.learnDate(date, timeOfDay);
    else if (timeOfDay !== null) this.dateTimeOfDay = timeOfDay;
    this.lastUtc = date === null || timeOfDay === null ? null : date + timeOfDay;
    this.lastTimeOfDay = timeOfDay;
    this.lastTowMs = draft.towMs;
    if (draft.towMs !== null && draft.date !== null && this.lastUtc !== null) {
      this.utcAnchor = { towMs: draft.towMs, utc: this.lastUtc };
    }
    if (elapsed !== null && elapsed > 0 && elapsed <= LONGEST_UNSURE_GAP_MS) this.usualInterval = elapsed;
    this.settled = epoch.valid || (this.settled && !(elapsed !== null && elapsed < 0));
  }

  /** How far a log without receive times moves on for an epoch at this time of week or day. */
  paceTo(towMs: number | null, timeOfDay: number | null): number {
    return this.pace(this.elapsedTo(towMs, timeOfDay, null));
  }

  pace(elapsed: number | null): number {
    if (elapsed === null || elapsed <= 0) return this.usualInterval;
    return this.isStep(elapsed) && elapsed > LONGEST_UNSURE_GAP_MS ? this.usualInterval : elapsed;
  }

  private stampFromTow(epoch: Epoch, towMs: number): void {
    const { utcAnchor, weekAnchor } = this;
    let utc: number;
    if (utcAnchor && this.settled) utc = utcAnchor.utc + wrappedDifference(towMs, utcAnchor.towMs, WEEK_MS);
    else if (weekAnchor && (epoch.valid || this.settled)) {
      const sinceAnchor = wrappedDifference(towMs, weekAnchor.towMs, WEEK_MS);
      utc = gpsToUtc({ week: weekAnchor.week, towMs: weekAnchor.towMs + sinceAnchor });
      epoch.timeDerived = true;
    } else return;
    epoch.timeOfDay = utc % DAY_MS;
    epoch.date = utc - epoch.timeOfDay;
  }

  private isStep(elapsed: number | null): boolean {
    return elapsed !== null && (elapsed <= 0 || !this.settled || elapsed > ROLLOVER_MS - DAY_MS);
  }

  elapsedTo(towMs: number | null, timeOfDay: number | null, date: number | null): number | null {
    if (towMs !== null && this.lastTowMs !== null) return wrappedDifference(towMs, this.lastTowMs, WEEK_MS);
    if (timeOfDay === null || this.lastTimeOfDay === null) return null;
    const leapSecond = this.lastTimeOfDay >= DAY_MS && timeOfDay < DAY_MS ? 1000 : 0;
    if (date !== null && this.lastUtc !== null) return date + timeOfDay - this.lastUtc + leapSecond;
    return wrappedDifference(timeOfDay, this.lastTimeOfDay, DAY_MS) + leapSecond;
  }

  private carriedDate(timeOfDay: number | null): number | null {
    if (this.date === null || timeOfDay === null || this.dateTimeOfDay === null) return this.date;
    return this.date - Math.round((timeOfDay - this.dateTimeOfDay) / DAY_MS) * DAY_MS;
  }
}
