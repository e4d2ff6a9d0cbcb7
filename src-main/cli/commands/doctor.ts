import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { InvalidInput } from '@shared/errors';
import { describeChecks, PROCEDURES_NOTICE, type Check, type CheckOutcome } from '@shared/ipc/self-check';
import { SelfCheck } from '../../doctor/self-check';
import { checkOutput, writeNewFile } from '../../files/new-file';
import type { PortOptions } from '../options/port-options';
import { detect, receiverOn, withReceiver } from '../receivers/open-receiver';
import { print, tell } from '../terminal/terminal';

export interface DoctorOptions extends Omit<PortOptions, 'port'> {
  port?: string;
  duration?: number;
  tryProcedures?: boolean;
  folder?: string;
  output?: string;
  includePosition?: boolean;
  force?: boolean;
  json?: boolean;
}

const MARKS: Record<CheckOutcome, string> = { ok: 'ok', warning: 'warn', failed: 'FAIL', skipped: 'skip' };

/** Where Electron keeps the window's profile. */
function profileFolder(): string {
  const { APPDATA, XDG_CONFIG_HOME } = process.env;
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Skybench');
  return join(
    (process.platform === 'win32' ? APPDATA : XDG_CONFIG_HOME) || join(homedir(), '.config'),
    'Skybench',
  );
}

/** The window's folder, as far as that can be told without Electron, which alone knows of a moved Documents. */
function recordingsFolder(): string {
  const home = process.env.SKYBENCH_HOME;
  try {
    const text = readFileSync(join(home || profileFolder(), 'settings.json'), 'utf8');
    const { recordingsFolder: chosen } = JSON.parse(text) as { recordingsFolder?: unknown };
    if (typeof chosen === 'string') return chosen;
  } catch {
    // The window, too, takes the usual folder where its settings are missing or damaged.
  }
  return home ? join(home, 'recordings') : join(homedir(), 'Documents', 'Skybench');
}

export async function doctor(options: DoctorOptions): Promise<void> {
  const {
    port,
    output,
    json,
    tryProcedures = false,
    includePosition = false,
    force: overwrite = false,
  } = options;
  if (port === undefined && (tryProcedures || includePosition))
    throw new InvalidInput(`${tryProcedures ? '--try-procedures' : '--include-position'} needs --port.`);
  if (includePosition && output === undefined && !json)
    throw new InvalidInput('--include-position needs --output.');
  if (output !== undefined) checkOutput(output, { overwrite });
  const receiver = port === undefined ? null : receiverOn(port, options);

  const show = ({ outcome, title, detail }: Check): void =>
    (json ? tell : print)(`${MARKS[outcome].padEnd(4)}  ${title.padEnd(19)}  ${detail}`);
  const check = new SelfCheck(show);
  await check.checkComputer(options.folder ?? recordingsFolder());
  let wasStopped = false;
  if (receiver) {
    if (tryProcedures) tell(`note: ${PROCEDURES_NOTICE}`);
    await withReceiver(receiver, async (context) => {
      await check.checkReceiver(context, {
        seconds: options.duration,
        triesProcedures: tryProcedures,
        find: (context) => detect(context, options.wait),
      });
      wasStopped = context.signal.aborted;
    }).catch((error: unknown) => check.notePortFailure(error));
  }

  if (!check.passed || wasStopped) process.exitCode = 1;
  const file = check.file(includePosition);
  print(json ? JSON.stringify(JSON.parse(file)) : `\n${describeChecks(check.checks)}`);
  if (output !== undefined) {
    writeNewFile(output, file, { overwrite });
    tell(
      `Wrote ${output}. It ${includePosition && check.hasRecording ? 'shows where the antenna is' : 'holds no position'}.`,
    );
  } else if (!json) {
    const more = !receiver
      ? '--port to listen to a receiver'
      : !tryProcedures && '--try-procedures to command the module too';
    tell(`Give ${more ? `${more}, and ` : ''}--output for a file to attach to a bug report.`);
  }
}
