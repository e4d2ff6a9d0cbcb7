import { messageOf } from '@shared/errors';
import { buildCommand } from '@shared/protocol/commands/command';
import { settingCommands, type SettingCommand } from '@shared/receiver/settings/commands';
import { differences, settingsOf, type SettingMessages } from '@shared/receiver/settings/reported';
import { describeChange, type SettingChange, type SettingsResult } from '@shared/receiver/settings/result';
import { checkSettings } from '@shared/receiver/settings/schema';
import {
  BACKUP_POWER_NOTICE,
  DEFAULT_DOP_LIMIT,
  SETTINGS,
  type ReportedSettings,
  type SettingKey,
  type Settings,
} from '@shared/receiver/settings/table';
import { binaryPollOfMany } from '../receiver/confirmation/confirm-binary';
import { succeeded, type Verdict } from '../receiver/confirmation/effect';
import { sleep } from '../time/clock';
import { exchange, pollFor, tellGuesses } from './binary-exchange';
import { inBinary, type RoundTripOptions, type RoundTripResult } from './in-binary';
import type { ProcedureContext } from './procedure';

/** A module may take a setting over only with its next fix. */
const READ_BACK = { tries: 3, pauseMs: 1100 };

async function pollSettings(context: ProcedureContext, withSbas: boolean): Promise<SettingMessages> {
  const { verdict, answers } = await pollFor(context, buildCommand('MID152'), 'MID19');
  const parameters = answers.at(-1);
  if (!parameters) throw new Error(`The module did not report its settings. ${verdict.detail}`);
  if (!withSbas) return { parameters, sbas: null };
  const poll = buildCommand('MID166', { mode: 1, message: 50, rate: 0 });
  const sbas = await pollFor(context, poll, 'MID50', binaryPollOfMany('MID50', 1));
  return { parameters, sbas: sbas.answers.at(-1) ?? null };
}

const reportedIn = ({ parameters, sbas }: SettingMessages): ReportedSettings => settingsOf(parameters, sbas);

export function readSettings(
  context: ProcedureContext,
  options?: RoundTripOptions,
): Promise<RoundTripResult<SettingsResult>> {
  const read = async (): Promise<SettingsResult> => {
    context.progress({ step: 'Reading the settings' });
    const messages = await pollSettings(context, true);
    const summary = `The settings were read${messages.sbas ? '' : ', but the module does not report those of SBAS'}.`;
    return { ok: true, summary, settings: reportedIn(messages), changes: [] };
  };
  return inBinary(context, read, options);
}

function changeOf(
  key: SettingKey,
  verdict: Verdict,
  wanted: Settings,
  before: ReportedSettings,
  after: ReportedSettings,
): SettingChange {
  const values = { key, before: before[key] ?? null, wanted: wanted[key] ?? null, after: after[key] ?? null };
  if (after[key] === wanted[key]) return { ...values, outcome: 'read-back', problem: null };
  if (SETTINGS[key].writeOnly && succeeded(verdict))
    return { ...values, outcome: 'acknowledged', problem: null };
  const problem = !succeeded(verdict)
    ? verdict.detail.replace(/^./, (first) => first.toLowerCase()).replace(/\.$/, '')
    : after[key] === undefined
      ? 'the module acknowledged the command, but does not say what it has'
      : 'the module acknowledged the command, and did not obey it';
  return { ...values, outcome: 'failed', problem };
}

/** A guessed layout could land in another setting, so all of them are compared. */
function unaskedChanges(
  asked: readonly SettingKey[],
  before: ReportedSettings,
  after: ReportedSettings,
): SettingChange[] {
  const isPower = (key: SettingKey): boolean => SETTINGS[key].group === 'Power';
  return differences(before, after)
    .filter(
      ({ key, reported }) =>
        reported !== null && !asked.includes(key) && !(isPower(key) && asked.some(isPower)),
    )
    .map(({ key, wanted, reported }) => ({
      key,
      before: wanted,
      wanted: null,
      after: reported,
      outcome: 'failed',
      problem: 'it changed unasked',
    }));
}

async function writeAndReadBack(
  context: ProcedureContext,
  wanted: Settings,
  commands: readonly SettingCommand[],
  withSbas: boolean,
): Promise<{ verdicts: Verdict[]; after: ReportedSettings }> {
  const { receiver, signal, progress } = context;
  const verdicts: Verdict[] = [];
  const touched: SettingKey[] = [];
  try {
    for (const [done, { keys, command }] of commands.entries()) {
      progress({ step: `Setting ${keys.join(', ')}`, count: { done, total: commands.length } });
      touched.push(...keys);
      verdicts.push(await exchange(context, command));
    }
    progress({ step: 'Reading the settings back' });
    for (let tries = 1; ; tries++) {
      const after = reportedIn(await pollSettings(context, withSbas));
      if (differences(wanted, after).length === 0 || tries === READ_BACK.tries) return { verdicts, after };
      await sleep(receiver.clock, READ_BACK.pauseMs, signal);
    }
  } catch (error) {
    throw new Error(
      `${messageOf(error)} These may have changed, and were not read back: ${touched.join(', ')}.`,
      { cause: error },
    );
  }
}

async function change(context: ProcedureContext, wanted: Settings): Promise<SettingsResult> {
  context.progress({ step: 'Reading the settings' });
  const messages = await pollSettings(context, true);
  const before = reportedIn(messages);
  const commands = settingCommands(wanted, messages);
  if (commands.length === 0)
    return {
      ok: true,
      summary: 'The module has these settings already, so none was sent.',
      settings: before,
      changes: [],
    };

  const asked = commands.flatMap(({ keys }) => keys);
  tellGuesses(
    context,
    commands.map(({ command }) => command),
  );
  if (asked.includes('dopMask') && wanted.dopMask !== 'off' && wanted.dopLimit === undefined)
    context.progress({
      step: 'Preparing to send',
      notice: `No dopLimit was given, so it is sent as ${DEFAULT_DOP_LIMIT}.`,
    });
  // A module that did not answer the poll of MID 50 is not kept waiting for again, unless that may have changed.
  const withSbas = messages.sbas !== null || asked.some((key) => SETTINGS[key].group === 'Corrections');
  const { verdicts, after } = await writeAndReadBack(context, wanted, commands, withSbas);
  const changes = [
    ...commands.flatMap(({ keys }, at) =>
      keys.map((key) => changeOf(key, verdicts[at]!, wanted, before, after)),
    ),
    ...unaskedChanges(asked, before, after),
  ];
  const tookAny = changes.some(({ outcome }) => outcome !== 'failed');
  return {
    ok: changes.every(({ outcome }) => outcome !== 'failed'),
    summary: [...changes.map(describeChange), ...(tookAny ? [BACKUP_POWER_NOTICE] : [])].join(' '),
    settings: after,
    changes,
  };
}

/** Changes those of the settings that differ, and succeeds only on reading them back. A wrong value is thrown before anything is sent. */
export async function applySettings(
  context: ProcedureContext,
  settings: Settings,
  options?: RoundTripOptions,
): Promise<RoundTripResult<SettingsResult>> {
  const wanted = checkSettings(settings);
  return inBinary(context, () => change(context, wanted), options);
}
