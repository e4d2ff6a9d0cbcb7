import { messageOf } from '@shared/errors';
import type { Check } from '@shared/ipc/self-check';
import { sameSetting } from '@shared/protocol/commands/port-commands';
import { observedSetting, ratedTypes } from '@shared/protocol/commands/rate-commands';
import { describeSetting, type PortSetting } from '@shared/protocol/line';
import { inBinary } from '../procedures/in-binary';
import { uncancelled, type ProcedureContext } from '../procedures/procedure';
import type { Receiver } from '../receiver/receiver';
import { failed, ok, skipped, type CheckResult } from './check-result';
import { BINARY_TRIALS, FIRST_TRIALS, LATER_TRIALS, type Trial } from './trials';

/** Rates of up to five cycles show in this time. Slower ones are left to the procedure that may disturb them. */
const WATCH_MS = 12_000;
const SLOWEST_COMPARED = 5;
/** These come as the satellites send them, or as they rise. */
const IRREGULAR = ['MID8', 'MID13', 'MID30'];

interface Output {
  setting: PortSetting | null;
  rates: Map<string, number>;
}

async function watchOutput({ receiver, signal }: ProcedureContext): Promise<Output> {
  const { known } = receiver;
  await receiver.until(() => known.rates.watchedMs(receiver.now) >= WATCH_MS, 2 * WATCH_MS, signal);
  const types = ratedTypes(known.protocol ?? 'nmea').filter((type) => !IRREGULAR.includes(type));
  const rates = known.rates
    .snapshot(receiver.now)
    .filter(({ type }) => types.includes(type))
    .map((seen) => [seen.type, observedSetting(seen, null).rate] as const);
  return { setting: receiver.setting, rates: new Map(rates.filter(([, rate]) => rate > 0)) };
}

async function compareOutput(context: ProcedureContext, before: Output): Promise<CheckResult> {
  const { receiver } = context;
  receiver.known.rates.forget();
  const after = await watchOutput(context);
  const was = before.setting ? `at ${describeSetting(before.setting)}` : 'heard';
  if (!isHeard(receiver)) return failed(`The module was ${was}, and is not heard now.`);
  if (before.setting && after.setting && !sameSetting(before.setting, after.setting))
    return failed(`The module was ${was}, and is now at ${describeSetting(after.setting)}.`);
  const every = (rate = 0): string => (rate > 0 ? `every ${rate} s` : 'off');
  const changed = [...new Set([...before.rates.keys(), ...after.rates.keys()])]
    .map((type) => ({ type, then: before.rates.get(type), now: after.rates.get(type) }))
    .filter(
      ({ then, now }) => then !== now && Math.min(then ?? Infinity, now ?? Infinity) <= SLOWEST_COMPARED,
    )
    .map(({ type, then, now }) => `${type} was ${every(then)}, and is ${every(now)}`);
  return changed.length > 0
    ? failed(`${changed.join('; ')}. Set that in Control, or with "skybench send".`)
    : ok(`The module is ${was}, and its messages come as before.`);
}

function isHeard({ link }: Receiver): boolean {
  return link.kind === 'streaming';
}

/** Tries each procedure that can be undone, and ends by seeing that the module speaks as it did. */
export async function tryProcedures(context: ProcedureContext, add: (check: Check) => void): Promise<void> {
  const { receiver, signal } = context;
  const during = (title: string): ProcedureContext => ({
    ...context,
    progress: (progress) => context.progress({ step: `${title}: ${progress.step}` }),
  });
  let obstacle: string | null = null;

  async function whyNot(): Promise<string | null> {
    if (signal.aborted) return 'The check was stopped.';
    // A module under trickle power may be between two wakings.
    const isThere = obstacle !== null || (await receiver.until(() => isHeard(receiver), WATCH_MS));
    return (obstacle ??= isThere ? null : 'The module is no longer heard.');
  }

  async function run(trials: readonly Trial[]): Promise<CheckResult[]> {
    const results: CheckResult[] = [];
    for (const { id, title, ...trial } of trials) {
      const reason = await whyNot();
      if (!reason) context.progress({ step: title });
      const result = reason
        ? skipped(reason)
        : await trial.run(during(title)).catch((error: unknown) => failed(messageOf(error)));
      const wasStopped =
        !reason && signal.aborted && result.outcome !== 'ok' && /^Cancel/.test(result.detail);
      results.push(wasStopped ? skipped(result.detail) : result);
      add({ id, title, ...results.at(-1)! });
    }
    return results;
  }

  async function runInBinary(): Promise<void> {
    const title = 'Change the protocol';
    const reason =
      (await whyNot()) ??
      (receiver.known.protocol === 'binary' && 'The module is in SiRF binary, and is left there.');
    if (reason) {
      add({ id: 'protocol', title, ...skipped(reason) });
      return void (await run(BINARY_TRIALS));
    }
    let hasArrived = false;
    const trip = await inBinary(during(title), async () => {
      hasArrived = true;
      await run(BINARY_TRIALS);
      return { ok: true, summary: 'The module went to SiRF binary.' };
    });
    const wasStopped = signal.aborted && !hasArrived && !trip.stranded;
    add({ id: 'protocol', title, ...(trip.ok ? ok : wasStopped ? skipped : failed)(trip.summary) });
    if (hasArrived) return;
    obstacle ??= 'This needs SiRF binary.';
    await run(BINARY_TRIALS);
  }

  context.progress({ step: 'Noting what the module sends' });
  const before = await watchOutput(context);
  const isDeaf = (await run(FIRST_TRIALS)).every(({ outcome }) => outcome !== 'ok');
  if (isDeaf && !(await whyNot())) {
    obstacle = 'The module took no command.';
    const advice = "Check that the adapter's TX reaches the module's RX, and that it is a SiRF module.";
    add({ id: 'commands', title: 'Commands', ...failed(`None had an effect. ${advice}`) });
  }
  await run(LATER_TRIALS);
  await runInBinary();
  context.progress({ step: 'Checking that the module is as it was' });
  add({ id: 'put-back', title: 'Put back', ...(await compareOutput(uncancelled(context), before)) });
}
