import { Cancelled, messageOf } from '@shared/errors';
import type { BenchEvent } from '@shared/pipeline/bench-events';
import type { Bench } from '../../instruments/bench';
import { throwIfCancelled } from '../../time/clock';
import type { ProcedureContext } from '../procedure';
import { FixWatch } from './fix-watch';

/** Receivers that share an attenuator or a supply, and so go through a step together. */
export interface Group {
  bench: Bench;
  members: readonly ProcedureContext[];
  signal: AbortSignal;
}

/** One receiver's part in such a step. */
export interface Participant<Result> extends ProcedureContext {
  watch: FixWatch;
  /** The time between its epochs when the step began. */
  intervalMs: number;
  results: Result[];
  /** Why it could not go on, or the step could not. */
  problem: string | null;
}

const FIX_WAIT_MS = 120_000;

/** Does the same with each receiver at once. One that fails drops out, and the others go on. */
export async function withEach<Result>(
  participants: readonly Participant<Result>[],
  action: (participant: Participant<Result>) => Promise<unknown>,
): Promise<void> {
  const active = participants.filter(({ problem }) => problem === null);
  await Promise.all(
    active.map((participant) =>
      action(participant).catch((error: unknown) => {
        if (!(error instanceof Cancelled)) participant.problem = messageOf(error);
      }),
    ),
  );
  throwIfCancelled(participants[0]?.signal);
}

/** Says whether a fix from satellites came. */
export async function awaitFix(participant: Participant<unknown>, ms = FIX_WAIT_MS): Promise<boolean> {
  const { receiver, watch, signal } = participant;
  const since = receiver.now - 2 * participant.intervalMs;
  const hasFix = await receiver.until(() => watch.hasFix && watch.seen.at(-1)!.t >= since, ms, signal);
  if (hasFix) participant.intervalMs = receiver.known.intervalMs ?? participant.intervalMs;
  return hasFix;
}

/**
 * Runs a step that takes the signal or the power away. Whatever befalls it, `putBack` is called and what was
 * measured is kept. It then waits for the fix, so that the next step does not pay for this one.
 */
export async function onBench<Result>(
  { members, signal }: Group,
  start: Omit<Extract<BenchEvent, { type: 'bench-start' }>, 'type'>,
  work: (participants: Participant<Result>[]) => Promise<void>,
  putBack: () => Promise<unknown>,
): Promise<Participant<Result>[]> {
  const participants = members.map((member): Participant<Result> => ({
    ...member,
    watch: new FixWatch(),
    intervalMs: member.receiver.known.intervalMs ?? 1000,
    results: [],
    problem: null,
  }));
  const stops = participants.map(({ receiver, watch }) => receiver.observe(watch));
  const fail = (error: unknown): void => {
    for (const participant of participants)
      participant.problem ??= error instanceof Cancelled ? 'Stopped.' : messageOf(error);
  };
  for (const { receiver } of participants) receiver.note({ type: 'bench-start', ...start });
  await work(participants).catch(fail);
  await putBack().catch(fail);
  if (!signal.aborted) {
    await Promise.allSettled(
      participants
        .filter(({ results, problem }) => results.length > 0 && problem === null)
        .map((participant) => {
          participant.progress({ step: 'Waiting for the fix to return' });
          return awaitFix(participant);
        }),
    );
  }
  for (const { receiver } of participants) receiver.note({ type: 'bench-end' });
  for (const stop of stops) stop();
  return participants;
}
