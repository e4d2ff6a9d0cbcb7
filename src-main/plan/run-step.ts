import { messageOf } from '@shared/errors';
import type { TimeRange } from '@shared/history/history';
import { isMeasuredFix } from '@shared/navigation/epoch';
import { describeLevel } from '@shared/pipeline/bench-events';
import type { BenchStep } from '@shared/plan/bench-needs';
import type { Limit } from '@shared/plan/limit';
import type { Step } from '@shared/plan/plan';
import type { StepResult } from '@shared/plan/verdict';
import { buildCommand, parseCommand, type Command } from '@shared/protocol/commands/command';
import { RATE_CODES, RATED_SENTENCES } from '@shared/protocol/commands/nmea-commands';
import { OUTCOME_NAMES } from '@shared/pipeline/events';
import { sleep, throwIfCancelled } from '../time/clock';
import type { ProcedureContext } from '../procedures/procedure';
import type { Group } from '../procedures/bench/group';
import { measurePowerCycles, measureReacquisition, type RecoveryResult } from '../procedures/bench/recovery';
import { measureSensitivity } from '../procedures/bench/sensitivity';
import { runCampaign } from '../procedures/reset';
import { applySettings } from '../procedures/settings';

export type Outcome = Omit<StepResult, 'step'>;

const EDGE_SILENCE_MS = 3000;

/** A command that is merely unconfirmed does not fail a plan: many have no effect to see. */
async function send({ receiver, signal }: ProcedureContext, commands: readonly Command[]): Promise<Outcome> {
  const details: string[] = [];
  for (const command of commands) {
    const { outcome, detail } = await receiver.queue.send(command, { signal });
    throwIfCancelled(signal);
    details.push(outcome === 'confirmed' ? detail : `${OUTCOME_NAMES[outcome]}. ${detail}`);
    if (outcome === 'failed') return { passed: false, detail: details.join(' ') };
  }
  return { passed: true, detail: details.join(' ') };
}

/** Availability runs from the first epoch to the last, so silence at either end of a dwell is judged here. */
async function dwell(
  { receiver, signal }: ProcedureContext,
  seconds: number,
  dwells: TimeRange[],
): Promise<Outcome> {
  const range = { from: receiver.now, to: Infinity };
  const heard = { from: Infinity, to: range.from };
  dwells.push(range);
  const stopWatching = receiver.observe({
    epoch({ t }) {
      if (t >= range.from) Object.assign(heard, { from: Math.min(heard.from, t), to: t });
    },
  });
  await sleep(receiver.clock, seconds * 1000, signal).finally(() => {
    range.to = receiver.now;
    stopWatching();
  });
  const [before, after] = [Math.min(heard.from, range.to) - range.from, range.to - heard.to];
  const silence = Math.max(before, after);
  if (silence <= EDGE_SILENCE_MS + 2 * (receiver.known.intervalMs ?? 0))
    return { passed: true, detail: 'Done.' };
  return {
    passed: false,
    detail: `No epoch came in the ${before > after ? 'first' : 'last'} ${(silence / 1000).toFixed(0)} s.`,
  };
}

/** Runs a step on one receiver. A dwell adds its stretch of time to `dwells`. */
export async function runStep(
  context: ProcedureContext,
  step: Exclude<Step, BenchStep>,
  limits: readonly Limit[],
  dwells: TimeRange[],
): Promise<Outcome> {
  const { receiver, signal } = context;
  switch (step.kind) {
    case 'send':
      return send(context, [parseCommand(step.value)]);
    case 'rates': {
      if (receiver.known.protocol === 'binary')
        return { passed: false, detail: 'The receiver speaks SiRF binary, and these are NMEA rates.' };
      const types = RATED_SENTENCES.filter((type) => type in step.value);
      return send(
        context,
        types.map((type) =>
          buildCommand('PSRF103', { message: RATE_CODES[type], mode: 0, rate: step.value[type]! }),
        ),
      );
    }
    case 'configure': {
      const { ok, summary } = await applySettings(context, step.value);
      throwIfCancelled(signal);
      return { passed: ok, detail: summary };
    }
    case 'reset': {
      // Time-outs are left to the plan's limits, where it has any on this kind of start.
      const isJudged = limits.some(({ figure }) => figure.startsWith(`ttff.${step.value.mode}.`));
      const { ok, summary, trials = [] } = await runCampaign(context, step.value);
      const allMade = trials.length === step.value.repeat && trials.some(({ outcome }) => outcome === 'fix');
      return { passed: ok || (isJudged && allMade), detail: summary };
    }
    case 'wait-for-fix': {
      const startedAt = receiver.now;
      const hasFix = (): boolean => {
        const epoch = receiver.known.lastEpoch;
        return epoch !== null && epoch.t >= startedAt && isMeasuredFix(epoch);
      };
      const passed = await receiver.until(hasFix, step.value * 1000, signal);
      const seconds = ((receiver.now - startedAt) / 1000).toFixed(0);
      return { passed, detail: passed ? `There was a fix after ${seconds} s.` : 'No fix came.' };
    }
    case 'dwell':
      return dwell(context, step.value, dwells);
  }
}

/** Runs a step that the receivers of a group go through together. Gives the outcome for each. */
export async function runBenchStep(
  group: Group,
  step: BenchStep,
  limits: readonly Limit[],
): Promise<Outcome[]> {
  // Failed trials are left to the plan's limits, where it has any on them.
  const judged = (prefix: string, results: RecoveryResult[]): Outcome[] => {
    const isJudged = limits.some(({ figure }) => figure.startsWith(prefix));
    return results.map(({ ok, isComplete, summary }) => ({
      passed: ok || (isJudged && isComplete),
      detail: summary,
    }));
  };
  switch (step.kind) {
    case 'attenuate': {
      const outcome = await group.bench.setLevel(step.value).then(
        (level) => ({ passed: true, detail: `It reads ${describeLevel(level)}.` }),
        (error: unknown) => ({ passed: false, detail: messageOf(error) }),
      );
      return group.members.map(() => outcome);
    }
    case 'sensitivity':
      return (await measureSensitivity(group, step.value)).map(({ ok, summary }) => ({
        passed: ok,
        detail: summary,
      }));
    case 'reacquire':
      return judged('reacquisition.', await measureReacquisition(group, step.value));
    case 'power-cycle':
      return judged('ttff.power.', await measurePowerCycles(group, step.value));
  }
}
