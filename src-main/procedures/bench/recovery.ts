import {
  describePowerCycle,
  describeReacquire,
  type PowerCycle,
  type Reacquire,
} from '@shared/bench/methods';
import { formatCount } from '@shared/format';
import { RECOVERY_OUTCOME_NAMES, type Recovery } from '@shared/pipeline/bench-events';
import type { RecoveryKind } from '@shared/pipeline/bench-kinds';
import type { ProcedureResult } from '@shared/receiver/procedure-progress';
import type { Level } from '../../instruments/bench';
import { sleep } from '../../time/clock';
import { awaitFix, onBench, withEach, type Group, type Participant } from './group';

type Recoverer = Participant<Recovery>;

export interface RecoveryResult extends ProcedureResult {
  /** Whether every trial was made, and one gave a fix. A plan's limits can then judge those that failed. */
  isComplete: boolean;
}

/** How the signal or the power is taken away and given back. */
interface Interruption {
  kind: RecoveryKind;
  method: string;
  seconds: number;
  words: string;
  prepare(): Promise<void>;
  cut(): Promise<unknown>;
  restore(sending?: () => void): Promise<unknown>;
}

/** How a receiver stood when the command to give it back left. */
interface Return {
  t: number;
  hadFix: boolean;
  silentMs: number;
  wasUnplugged: boolean;
}

/** Spreads the trials evenly over the time between two epochs, which a fixed wait would lock them to. */
const GOLDEN_SHARE = 0.618_034;
const LATER_FIX_WAIT_S = 30;

async function timeReturn(
  recoverer: Recoverer,
  back: Return,
  { kind, seconds }: Interruption,
  timeout: number,
): Promise<Recovery> {
  const { receiver, watch, signal, intervalMs } = recoverer;
  const failed = (outcome: Recovery['outcome']): Recovery => ({ outcome, ttff: null, heardLate: false });
  if (kind === 'reacquisition' && !back.hadFix) return failed('no-fix-before');
  if (kind === 'power' && back.silentMs <= Math.min(500 * seconds, 1.5 * intervalMs))
    return failed('not-lost');

  const deadline = back.t + timeout * 1000;
  const isDecided = (): boolean =>
    (watch.hasFix && watch.seen.at(-1)!.t >= back.t) || watch.openSince > deadline;
  await receiver.until(isDecided, deadline + 2 * intervalMs - receiver.now, signal);
  const last = watch.between(-Infinity, back.t).at(-1);
  const since = watch.between(back.t, deadline + 1);
  // A fix that is only late, with none missed, was never away.
  if (last?.isFix && since[0]?.isFix && since[0].t - last.t <= 1.5 * intervalMs) return failed('not-lost');
  if (kind === 'reacquisition' && last?.isFix && back.t - last.t <= 1.5 * intervalMs)
    return failed('not-lost');
  const fix = since.find(({ isFix }) => isFix);
  if (!fix) return failed(receiver.link.kind === 'lost' ? 'interrupted' : 'timeout');
  return {
    outcome: 'fix',
    ttff: Math.round(fix.t - back.t) / 1000,
    heardLate: back.wasUnplugged && fix === since[0],
  };
}

function resultOf({ results, problem }: Recoverer, repeat: number): RecoveryResult {
  const fixes = results.filter(({ outcome }) => outcome === 'fix').length;
  const failures = [...new Set(results.map(({ outcome }) => outcome))]
    .filter((outcome) => outcome !== 'fix')
    .map(
      (outcome) =>
        `${RECOVERY_OUTCOME_NAMES[outcome]}: ${results.filter((each) => each.outcome === outcome).length}.`,
    );
  const made = results.length > 0 && `${fixes} of ${formatCount(results.length, 'trial')} gave a fix.`;
  return {
    ok: fixes === repeat && problem === null,
    isComplete: fixes > 0 && problem === null,
    summary: [made, ...failures, problem].filter(Boolean).join(' '),
  };
}

async function repeatInterruption(
  group: Group,
  { repeat, timeout, hold }: Pick<Reacquire, 'repeat' | 'timeout' | 'hold'>,
  interruption: Interruption,
): Promise<RecoveryResult[]> {
  const { kind, method, seconds, words } = interruption;
  let isCut = false;

  async function trial(all: Recoverer[], done: number): Promise<void> {
    const count = { done, total: repeat };
    const hadFix = new Map<Recoverer, boolean>();
    await withEach(all, async (recoverer) => {
      recoverer.progress({ step: 'waiting for a fix to begin with', count });
      await awaitFix(recoverer, done === 0 ? undefined : Math.max(timeout, LATER_FIX_WAIT_S) * 1000);
      await sleep(
        recoverer.receiver.clock,
        hold * 1000 + ((done * GOLDEN_SHARE) % 1) * recoverer.intervalMs,
        recoverer.signal,
      );
    });
    for (const recoverer of all) {
      hadFix.set(recoverer, recoverer.watch.hasFix);
      recoverer.watch.forget();
    }
    isCut = true;
    await interruption.cut();
    await withEach(all, ({ receiver, signal, progress }) => {
      progress({ step: words, count, stopwatchFrom: receiver.now });
      return sleep(receiver.clock, seconds * 1000, signal);
    });
    const returns = new Map<Recoverer, Return>();
    await interruption.restore(() => {
      for (const recoverer of all) {
        const { now, known, link } = recoverer.receiver;
        const silentMs = now - known.lastMessageAt;
        returns.set(recoverer, {
          t: now,
          hadFix: hadFix.get(recoverer)!,
          silentMs,
          wasUnplugged: link.kind === 'lost',
        });
      }
    });
    isCut = false;
    await withEach(all, async (recoverer) => {
      const back = returns.get(recoverer)!;
      recoverer.progress({ step: 'waiting for the fix', count, stopwatchFrom: back.t });
      const recovery = await timeReturn(recoverer, back, interruption, timeout);
      recoverer.results.push(recovery);
      recoverer.receiver.note({ type: 'recovery', recovery });
    });
  }

  async function work(all: Recoverer[]): Promise<void> {
    await interruption.prepare();
    for (let done = 0; done < repeat && all.some(({ problem }) => problem === null); done++)
      await trial(all, done);
  }

  const putBack = async (): Promise<unknown> => isCut && interruption.restore();
  return (await onBench(group, { kind, method }, work, putBack)).map((recoverer) =>
    resultOf(recoverer, repeat),
  );
}

/** Blocks the signal with all the attenuation there is, and times the fix from its return. */
export function measureReacquisition(group: Group, request: Reacquire): Promise<RecoveryResult[]> {
  const { bench } = group;
  const max = bench.outline.attenuator?.max ?? 0;
  let before: Level;
  return repeatInterruption(group, request, {
    kind: 'reacquisition',
    method: `${describeReacquire(request)}. The signal is blocked with ${max} dB, and the time runs from the command that gives it back to the first fix from three satellites or more.`,
    seconds: request.block,
    words: 'the signal is blocked',
    async prepare() {
      before = await bench.readLevel();
      if (before.db >= max)
        throw new Error(
          `The attenuator stands at ${before.db} dB, so there is no signal to block. Put an "attenuate" step first.`,
        );
    },
    cut: () => bench.setLevel(max),
    restore: (sending) => bench.setLevel(before.db, sending),
  });
}

/** Switches the supply off, and times the fix from power-on. A port that goes with the power is waited for. */
export function measurePowerCycles(group: Group, request: PowerCycle): Promise<RecoveryResult[]> {
  const { bench } = group;
  return repeatInterruption(group, request, {
    kind: 'power',
    method: `${describePowerCycle(request)}. The time runs from the command that switches it on to the first fix from three satellites or more.`,
    seconds: request.off,
    words: 'the power is off',
    async prepare() {
      if ((await bench.readPower()) === false)
        throw new Error(
          `The ${bench.outline.power!.name} reads off, though the receiver is running. Check its channel, and whether it needs "invert".`,
        );
    },
    cut: () => bench.setPower(false),
    restore: (sending) => bench.setPower(true, sending),
  });
}
