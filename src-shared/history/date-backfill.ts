import type { Epoch } from '../navigation/epoch';
import { DAY_MS } from '../gnss/gps-time';
import type { Message } from '../protocol/message';

/** Before the first fix, a longer jump than this is the receiver setting its clock. */
const LONGEST_UNSURE_STEP_MS = 10_000;

/** `dateDerived` marks a date that was counted back from a later one. */
export type DatedEpoch = Epoch & { dateDerived?: boolean };

type Timed = Pick<Epoch, 't' | 'timeOfDay' | 'date' | 'dateTrusted' | 'valid' | 'rollovers'>;

/** Counts the midnights up to a session's first date, and so dates the epochs that came before it. */
export class DateBackfill {
  /** The session time at which each day began, with the day's number. */
  private days: { from: number; day: number }[] = [];
  private last: { t: number; timeOfDay: number; day: number } | null = null;
  private hadFix = false;
  private first: { t: number; dayZero: number; rollovers: number } | null = null;
  /** A ZDA dates the epochs after it. Where none follows, it stands in for the first date. */
  private zda: { date: number; timeOfDay: number } | null = null;

  get hasDate(): boolean {
    return this.first !== null;
  }

  /** The session time from which on epochs can be dated. */
  get from(): number {
    return this.days[0]?.from ?? Infinity;
  }

  message(_t: number, message: Message): void {
    if (this.first || message.type !== 'ZDA' || message.fields === null) return;
    const { date, time } = message.fields;
    // Receivers wake up in 1980.
    if (date !== null && time !== null && date >= Date.UTC(1981, 0, 1)) this.zda = { date, timeOfDay: time };
  }

  epoch({ t, timeOfDay, date, dateTrusted, valid, rollovers }: Timed): void {
    if (this.first || timeOfDay === null) return;
    const { last } = this;
    const passed = last ? timeOfDay - last.timeOfDay : 0;
    const midnights = last ? Math.round((t - last.t - passed) / DAY_MS) : 0;
    const step = passed + midnights * DAY_MS;
    // The time that a receiver wakes up with belongs to no day.
    if (!this.hadFix && (step < 0 || step > LONGEST_UNSURE_STEP_MS)) this.days = [];
    const day = (last?.day ?? 0) + midnights;
    if (this.days.at(-1)?.day !== day) this.days.push({ from: t, day });
    this.last = { t, timeOfDay, day };
    this.hadFix ||= valid;
    if (date !== null && dateTrusted) this.first = { t, dayZero: date - day * DAY_MS, rollovers };
  }

  /** The date of an epoch that had a time of day and no date; null where that is not known. */
  dateAt(t: number): { date: number; rollovers: number } | null {
    const first = this.first ?? this.firstByZda();
    const day = first && t < first.t ? this.days.findLast(({ from }) => from <= t)?.day : undefined;
    return first && day !== undefined
      ? { date: first.dayZero + day * DAY_MS, rollovers: first.rollovers }
      : null;
  }

  dated(epoch: Epoch): DatedEpoch {
    const found = epoch.date === null && epoch.timeOfDay !== null && this.dateAt(epoch.t);
    return found ? { ...epoch, ...found, dateTrusted: true, dateDerived: true } : epoch;
  }

  private firstByZda(): DateBackfill['first'] {
    const { zda, last } = this;
    if (!zda || !last) return null;
    const day = last.day - Math.round((zda.timeOfDay - last.timeOfDay) / DAY_MS);
    return { t: Infinity, dayZero: zda.date - day * DAY_MS, rollovers: 0 };
  }
}
