import { Cancelled, messageOf } from '@shared/errors';
import { formatCount } from '@shared/format';
import { isMeasuredFix } from '@shared/navigation/epoch';
import { utcToGps } from '@shared/gnss/gps-time';
import type { ProcedureResult } from '@shared/receiver/procedure-progress';
import { needsInitialData, resetCommand, type InitialData } from '@shared/protocol/commands/reset-command';
import type { ResetMode } from '@shared/protocol/commands/reset-modes';
import { describeSetting } from '@shared/protocol/line';
import { takesInitialData } from '@shared/protocol/platforms';
import { describeEvent, type Trial } from '@shared/pipeline/events';
import { restart } from '../receiver/confirmation/confirm-reset';
import { RestartWatch } from '../receiver/confirmation/restart-watch';
import { sleep, throwIfCancelled } from '../time/clock';
import { awaitReceiver, type ProcedureContext } from './procedure';

export interface ResetRequest {
  mode: ResetMode;
  /** Seconds to wait for the first fix. */
  timeout: number;
  initial?: InitialData;
  /** Replaces the initial week and time with the computer's, at the moment of sending. */
  timeFromClock?: boolean;
}

export interface CampaignRequest extends ResetRequest {
  repeat: number;
  /** Between trials, a random wait of up to this many seconds. */
  pause: number;
}

const SETTLE_MS = 6000;
const LINK_RETURN_MS = 600_000;

/** Resets the receiver and times its first fix. */
export async function measureFirstFix(
  context: ProcedureContext,
  request: ResetRequest,
  isFix = isMeasuredFix,
): Promise<Trial> {
  const { receiver, signal, progress } = context;
  const { known } = receiver;
  await awaitReceiver(context);
  // A missed epoch can be seen only once the interval is known, and a loss of fix only once there is one.
  progress({ step: 'Watching the receiver before the reset' });
  await receiver.until(
    () => known.intervalMs !== null && known.lastEpoch !== null && isMeasuredFix(known.lastEpoch),
    SETTLE_MS,
    signal,
  );

  const { week, towMs } = utcToGps(receiver.clock.wall());
  const initial =
    request.initial && request.timeFromClock
      ? { ...request.initial, week, tow: Math.floor(towMs / 1000) }
      : request.initial;
  const command = resetCommand(request.mode, known.protocol ?? 'nmea', known.platform, initial);
  const timeoutMs = request.timeout * 1000;
  const isDown = (): boolean => receiver.link.kind === 'lost';
  let watch = new RestartWatch(receiver);
  let sentAt = null as number | null;
  let stopWatching = (): void => {};
  try {
    progress({ step: 'Sending the reset' });
    const verdict = await receiver.queue.send(command, {
      signal,
      effect(sending) {
        stopWatching = receiver.observe((watch = new RestartWatch(receiver, isFix)));
        const transmit = async (): Promise<number> => {
          sentAt = await sending.transmit();
          progress({ step: 'Waiting for a sign of the restart', stopwatchFrom: sentAt });
          return sentAt;
        };
        return restart({ ...sending, transmit }, watch, timeoutMs);
      },
    });
    throwIfCancelled(signal);
    if (sentAt === null && !isDown()) throw new Error(verdict.detail);
    if (sentAt !== null && watch.sign) {
      progress({ step: 'Waiting for the first fix', stopwatchFrom: sentAt });
      // An epoch that began just before the time-out is known only when its burst ends.
      await receiver.until(
        () => watch.firstFix !== null || isDown(),
        sentAt + timeoutMs + 1000 - receiver.now,
        signal,
      );
    }
  } finally {
    stopWatching();
  }

  const elapsed = watch.firstFix && sentAt !== null ? Math.max(0, watch.firstFix.t - sentAt) : Infinity;
  const fix = elapsed <= timeoutMs ? watch.firstFix : null;
  return {
    mode: request.mode,
    outcome: fix ? 'fix' : isDown() ? 'interrupted' : watch.sign ? 'timeout' : 'not-confirmed',
    ttff: fix && Math.round(elapsed) / 1000,
    restartSign: watch.sign,
    firstFix: fix && { lat: fix.lat, lon: fix.lon },
  };
}

/** The same as a trial of TTFF, which is recorded whatever its outcome. */
export async function timeFirstFix(context: ProcedureContext, request: ResetRequest): Promise<Trial> {
  const trial = await measureFirstFix(context, request);
  context.receiver.note({ type: 'trial', trial });
  return trial;
}

export async function resetOnce(context: ProcedureContext, request: ResetRequest): Promise<ProcedureResult> {
  const { receiver } = context;
  const trial = await timeFirstFix(context, request);
  const summary = [`${describeEvent({ type: 'trial', trial })}.`];
  if (trial.outcome === 'not-confirmed')
    summary.push(
      'The receiver went on as before.',
      needsInitialData(request.mode) && !takesInitialData(receiver.known.platform)
        ? 'Its platform ignores a start with initial data.'
        : "Check that the adapter's TX reaches the module's RX.",
    );
  if (request.mode === 'factory' && receiver.setting)
    summary.push(`The receiver is at ${describeSetting(receiver.setting)}.`);
  return { ok: trial.outcome === 'fix', summary: summary.join(' '), trials: [trial] };
}

/** Repeats a reset. It waits out an unplug, and a stop keeps the trials that were done. */
export async function runCampaign(
  context: ProcedureContext,
  request: CampaignRequest,
): Promise<ProcedureResult> {
  const { receiver, signal } = context;
  const trials: Trial[] = [];
  const progress: ProcedureContext['progress'] = (step) =>
    context.progress({ ...step, trials: [...trials], count: { done: trials.length, total: request.repeat } });
  let stopped = '';
  try {
    while (trials.length < request.repeat) {
      if (trials.length > 0 && request.pause > 0) {
        // A fixed pause would lock the starts to one place in the 30 s navigation frame.
        const pauseMs = receiver.clock.jitter(request.pause * 1000);
        progress({ step: `Pausing for ${(pauseMs / 1000).toFixed(0)} s` });
        await sleep(receiver.clock, pauseMs, signal);
      }
      if (receiver.link.kind === 'lost') {
        progress({ step: 'Waiting for the port to come back' });
        await receiver.until(() => receiver.link.kind === 'streaming', LINK_RETURN_MS, signal);
      }
      trials.push(await timeFirstFix({ receiver, signal, progress }, request));
      progress({ step: describeEvent({ type: 'trial', trial: trials.at(-1)! }) });
    }
  } catch (error) {
    stopped = ` Stopped after ${trials.length} of ${request.repeat}.${error instanceof Cancelled ? '' : ` ${messageOf(error)}`}`;
  }
  const fixes = trials.filter(({ outcome }) => outcome === 'fix').length;
  return {
    ok: fixes === request.repeat,
    summary: `${fixes} of ${formatCount(trials.length, 'trial')} gave a fix.${stopped}`,
    trials,
  };
}
