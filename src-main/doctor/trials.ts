import { isMeasuredFix } from '@shared/navigation/epoch';
import { buildCommand, parseCommand } from '@shared/protocol/commands/command';
import { rateBody } from '@shared/protocol/commands/rate-commands';
import { describeSetting } from '@shared/protocol/line';
import type { ProcedureResult } from '@shared/receiver/procedure-progress';
import { readOrbits } from '../procedures/orbits';
import { changePort } from '../procedures/port-setup';
import { uncancelled, type ProcedureContext } from '../procedures/procedure';
import { collectRawMeasurements } from '../procedures/raw-measurements';
import { measureFirstFix } from '../procedures/reset';
import { applySettings, readSettings } from '../procedures/settings';
import { awaitBurst, maySleepUnseen } from '../procedures/unseen-sleep';
import { succeeded, type Verdict } from '../receiver/confirmation/effect';
import type { Receiver } from '../receiver/receiver';
import { failed, ok, skipped, warning, type CheckResult } from './check-result';

const RAW_SECONDS = 5;
const HOT_START_S = 60;
const MAY_SLEEP = 'The module may sleep between its fixes, and miss a command.';
/** Those that a fix can best do without come first. */
const SLOWABLE = ['VTG', 'GLL', 'GSA', 'RMC', 'GGA', 'MID4', 'MID9', 'MID7', 'MID2', 'MID41'];

/** A procedure that leaves the module as it found it. */
export interface Trial {
  id: string;
  title: string;
  run(context: ProcedureContext): Promise<CheckResult>;
}

const ofResult = (result: ProcedureResult): CheckResult => (result.ok ? ok : failed)(result.summary);
const ofVerdict = (verdict: Verdict): CheckResult =>
  (succeeded(verdict) ? ok : verdict.outcome === 'failed' ? failed : warning)(verdict.detail);
const isEverySecond = (ms: number | null): boolean => ms !== null && Math.abs(ms - 1000) < 250;
const comes = ({ known, now }: Receiver, type: string): boolean => known.rates.periodOf(type, now) !== null;

async function pollVersion({ receiver, signal }: ProcedureContext): Promise<CheckResult> {
  const verdict = await receiver.queue.send(buildCommand('MID132'), { signal });
  const { firmware } = receiver.known;
  return succeeded(verdict) && firmware ? ok(`The firmware is ${firmware}.`) : ofVerdict(verdict);
}

async function poll(context: ProcedureContext): Promise<CheckResult> {
  const { receiver, signal } = context;
  if (receiver.known.protocol === 'binary')
    return ofVerdict(await receiver.queue.send(buildCommand('MID144'), { signal }));
  // An answer stands out best where the sentence does not come unasked.
  const type = ['VTG', 'GLL'].find((type) => !comes(receiver, type)) ?? 'RMC';
  const command = parseCommand(rateBody(type, 'poll', { rate: 0, checksum: true }));
  if (maySleepUnseen(receiver)) await awaitBurst(context);
  return ofVerdict(await receiver.queue.send(command, { signal }));
}

/** No rate can be read from a module, and only "every second" is known from listening beyond doubt. */
async function changeRate({ receiver, signal }: ProcedureContext): Promise<CheckResult> {
  const { known, queue } = receiver;
  const rates = known.rates
    .snapshot(receiver.now)
    .filter(({ period }) => isEverySecond(period && period * 1000));
  const chosen = SLOWABLE.flatMap((type) => rates.filter((rate) => rate.type === type))[0];
  if (!chosen || !isEverySecond(known.intervalMs))
    return skipped(
      'The module does not run at one fix a second, so a rate could not be put back for certain.',
    );
  const set = (rate: number, signal?: AbortSignal): Promise<Verdict> =>
    queue.send(parseCommand(rateBody(chosen.type, 'set', { rate, checksum: chosen.checked })), { signal });
  const there = await set(2, signal);
  const back = await set(1);
  if (!succeeded(there)) return ofVerdict(there);
  return succeeded(back)
    ? ok(`${chosen.type} was slowed to every 2 s, and put back.`)
    : failed(`${chosen.type} was slowed to every 2 s, and not seen to return. ${back.detail}`);
}

async function changeSpeed(context: ProcedureContext): Promise<CheckResult> {
  const { setting: home, connector } = context.receiver;
  if (!home || !connector.canSetLine) return skipped("A serial server's speed cannot be changed from here.");
  if (maySleepUnseen(context.receiver)) return skipped(MAY_SLEEP);
  const baud = home.baud < 38_400 ? 38_400 : home.baud === 57_600 ? 115_200 : 57_600;
  const there = await changePort(context, { baud });
  const back = await changePort(uncancelled(context), home);
  if (!back.ok) return failed(`The module was not brought back to ${describeSetting(home)}. ${back.summary}`);
  return there.ok ? ok(`The module went to ${baud} baud, and back to ${home.baud}.`) : failed(there.summary);
}

async function readAllSettings(context: ProcedureContext): Promise<CheckResult> {
  const result = await readSettings(context);
  // The height that a module is told to hold says something of where it is.
  const values = Object.entries(result.settings ?? {}).filter(([key]) => !/altitude/i.test(key));
  const listed = values.map(([key, value]) => `${key}=${String(value)}`).join(', ');
  return ofResult({ ...result, summary: listed ? `${result.summary} ${listed}.` : result.summary });
}

/** Static navigation has a command to itself. The others also write values that cannot be read first. */
async function changeSetting(context: ProcedureContext): Promise<CheckResult> {
  const before = (await readSettings(context)).settings?.staticNavigation;
  if (typeof before !== 'boolean')
    return skipped('The settings could not be read, so none could be put back.');
  const there = await applySettings(context, { staticNavigation: !before });
  const back = await applySettings(uncancelled(context), { staticNavigation: before });
  if (!back.ok) return failed(`staticNavigation was ${before}, and may not be back. ${back.summary}`);
  return there.ok ? ok('Static navigation was switched, read back, and put back.') : failed(there.summary);
}

async function collectRaw(context: ProcedureContext): Promise<CheckResult> {
  const result = await collectRawMeasurements(context, RAW_SECONDS);
  // Much firmware has none, and a module under a roof has none to give.
  const isLacking = result.summary.startsWith('No measurement came') && !/left on/.test(result.summary);
  return isLacking && !result.stranded ? warning(result.summary) : ofResult(result);
}

async function hotStart(context: ProcedureContext): Promise<CheckResult> {
  const { receiver } = context;
  const { known } = receiver;
  if (comes(receiver, 'MID28') || comes(receiver, 'MID255'))
    return skipped(
      'A reset would switch off the raw measurements or development data that the module sends.',
    );
  if (maySleepUnseen(receiver)) return skipped(MAY_SLEEP);
  const hasFix = (): boolean => known.lastEpoch !== null && isMeasuredFix(known.lastEpoch);
  if (!(await receiver.until(hasFix, 15_000, context.signal))) return skipped('A hot start needs a fix.');
  const { ttff, restartSign } = await measureFirstFix(context, { mode: 'hot', timeout: HOT_START_S });
  if (ttff !== null)
    return ok(`The module restarted (${restartSign}), and had a fix after ${ttff.toFixed(1)} s.`);
  return failed(
    restartSign
      ? `The module restarted, and had no fix within ${HOT_START_S} s.`
      : 'There was no sign of a restart.',
  );
}

/** If neither of these works, the module does not hear the computer. */
export const FIRST_TRIALS: readonly Trial[] = [
  { id: 'poll', title: 'Poll a message', run: poll },
  { id: 'rate', title: 'Change a rate', run: changeRate },
];

export const LATER_TRIALS: readonly Trial[] = [
  { id: 'hot-start', title: 'Hot start', run: hotStart },
  { id: 'speed', title: 'Change the speed', run: changeSpeed },
];

export const BINARY_TRIALS: readonly Trial[] = [
  { id: 'version', title: 'Poll the version', run: pollVersion },
  { id: 'read-settings', title: 'Read the settings', run: readAllSettings },
  { id: 'change-setting', title: 'Change a setting', run: changeSetting },
  { id: 'orbits', title: 'Read the orbits', run: async (context) => ofResult(await readOrbits(context)) },
  { id: 'raw', title: 'Raw measurements', run: collectRaw },
];
