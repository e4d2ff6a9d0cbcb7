import type { Command } from '@shared/protocol/commands/command';
import { sentenceOfCode } from '@shared/protocol/commands/nmea-commands';
import type { CommandedReceiver } from '../commanded-receiver';
import {
  answerWaitMs,
  confirmed,
  failed,
  rawOf,
  sendAndWatch,
  unconfirmed,
  type Sending,
  type Verdict,
} from './effect';

/** Slower rates than this take too long to watch. */
const LONGEST_WATCHED_PERIOD_MS = 10_000;

/** Many modules leave the factory with GSV every 5 s. This is that period, with some slack. */
const SLOW_GSV_MS = 5500;
export const LONGEST_GSV_WATCH_MS = 2 * SLOW_GSV_MS;

/** Whether a command polls GSV so soon after connecting that a regular one could pass for the answer. */
export function pollsGsvTooSoon({ id, values }: Command, { known, now }: CommandedReceiver): boolean {
  if (id !== 'PSRF103' || values.mode !== 1 || sentenceOfCode(values.message) !== 'GSV') return false;
  const quietMs = now - (known.rates.lastArrival('GSV') ?? known.firstMessageAt);
  return known.rates.periodOf('GSV', now) === null && quietMs < SLOW_GSV_MS;
}

/** A message that comes anyway proves a poll only by coming twice in one period. */
export async function poll(sending: Sending, type: string): Promise<Verdict> {
  const { receiver } = sending;
  const { rates } = receiver.known;
  const last = rates.lastArrival(type);
  const times = last === null ? [] : [last];
  const period =
    rates.periodOf(type, receiver.now) ?? (last !== null && receiver.now - last < 2000 ? 1000 : null);
  const answers: string[] = [];
  let arrivals = 0;
  let isExtra = period === null;
  const verdict = await sendAndWatch(sending, answerWaitMs(receiver), (done) => ({
    message(t, message, frame): void {
      if (message.type !== type || message.fields === null) return;
      if (rates.lastCounted === message) {
        // A full line holds messages up, so the one too many may show only over several periods.
        const usual = Math.max(period ?? 0, receiver.known.intervalMs ?? 0);
        isExtra ||= times.some((earlier, back) => t - earlier < (back + 0.6) * usual);
        times.unshift(t);
        arrivals++;
      }
      if (arrivals > 0) answers.push(rawOf(frame));
      if (arrivals === 0 || ('parts' in message.fields && message.fields.part !== message.fields.parts))
        return;
      if (isExtra) done(confirmed(`${type} came${period === null ? '' : ' once more than its rate gives'}.`));
      else if (arrivals === 4) done(unconfirmed(`${type} came, but only at its usual rate.`));
    },
  }));
  if (period === null) rates.forget(type);
  if (answers.length === 0) return verdict ?? failed(`No answer: ${type} did not come.`);
  return {
    ...(verdict ?? unconfirmed(`${type} came, but it also comes at a set rate.`)),
    answer: answers.join('\n'),
  };
}

/** Watches a message settle at `cycles` between arrivals, or stop. `checked` is whether it should have a checksum. */
export async function rateChange(
  sending: Sending,
  type: string,
  cycles: number,
  checked: boolean | null,
): Promise<Verdict> {
  const { receiver } = sending;
  const { rates } = receiver.known;
  const cycleMs = receiver.known.trickleCycleMs(receiver.now) ?? 1000;
  const watchedMs = cycles === 0 ? rates.periodOf(type, receiver.now) : cycles * cycleMs;
  const before = rates.snapshot(receiver.now).find((rate) => rate.type === type);
  const hadRate =
    before?.period != null && Math.abs(before.period * 1000 - cycles * cycleMs) < cycleMs * 0.45;
  if (cycles > 0 && hadRate && (checked ?? before.checked) === before.checked) {
    await sending.transmit();
    return unconfirmed(`${type} came that way already, so there is no change to see.`);
  }
  rates.forget(type);
  if (watchedMs === null || watchedMs > LONGEST_WATCHED_PERIOD_MS + cycleMs / 2) {
    await sending.transmit();
    return unconfirmed(
      watchedMs === null
        ? `${type} was not seen to recur before, so there is no change to see.`
        : 'The period is too long to wait for.',
    );
  }

  const startedAt = receiver.now;
  let last = null as number | null;
  const verdict = await sendAndWatch(sending, 2 * watchedMs + cycleMs + 1500, (done) => ({
    message(t, message): void {
      if (message.type !== type || rates.lastCounted !== message) return;
      const fits = cycles > 0 && last !== null && Math.abs(t - last - watchedMs) < cycleMs * 0.45;
      if (fits && (checked === null || checked === (message.status === 'ok'))) {
        const sum = checked === null ? '' : checked ? ', with a checksum' : ', without a checksum';
        rates.keepLastGap(type);
        done(confirmed(`${type} now comes every ${(watchedMs / 1000).toFixed(0)} s${sum}.`));
      }
      last = t;
    },
  }));
  if (verdict) return verdict;
  if (cycles > 0)
    return unconfirmed(last === null ? `${type} did not come.` : `${type} does not come as it was asked to.`);
  if (receiver.known.lastMessageAt < startedAt + cycleMs + 500)
    return unconfirmed(`${type} has stopped, but so has everything else.`);
  // One that was already on its way may still come.
  return last !== null && last > startedAt + cycleMs + 500
    ? unconfirmed(`${type} still comes.`)
    : confirmed(`${type} has stopped.`);
}

export function pollOrSetRate(sending: Sending): Promise<Verdict> {
  const { message, mode, rate, checksum } = sending.command.values;
  const type = sentenceOfCode(message);
  return mode === 1 ? poll(sending, type) : rateChange(sending, type, Number(rate), checksum === 1);
}
