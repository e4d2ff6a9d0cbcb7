import { homedir } from 'node:os';
import { Cancelled, messageOf } from '@shared/errors';
import type { Check } from '@shared/ipc/self-check';
import { describeSetting, PROTOCOL_NAMES } from '@shared/protocol/line';
import { recordInMemory, type MemoryRecording } from '../logs/memory-recording';
import { awaitReceiver, type ProcedureContext } from '../procedures/procedure';
import { withoutComments } from '../receiver/confirmation/development-comments';
import { failed, ok, skipped } from './check-result';
import { checkComputer, thisComputer, versionsOn, type Computer } from './computer';
import { listenTo } from './listen';
import { tryProcedures } from './try-procedures';

const FORMAT_VERSION = 1;
export const USUAL_LISTEN_S = 12;
const MAX_RECORDING_BYTES = 8e6;

export interface ReceiverCheckOptions {
  seconds?: number;
  /** Only with the user's consent. */
  triesProcedures: boolean;
  /** Waits for the receiver's messages, and throws what is wrong if none come. */
  find?: (context: ProcedureContext) => Promise<void>;
}

/** Checks the computer and perhaps a receiver, and makes a file of that for a bug report. */
export class SelfCheck {
  readonly checks: Check[] = [];
  private recording: MemoryRecording | null = null;
  /** The verdicts of commands, which may quote development data, and with it a position. */
  private readonly verdicts = new Set<string>();

  constructor(
    private readonly onCheck: (check: Check) => void = () => {},
    private readonly computer: Computer = thisComputer,
  ) {}

  get hasRecording(): boolean {
    return this.recording !== null;
  }

  get passed(): boolean {
    return this.checks.every(({ outcome }) => outcome !== 'failed');
  }

  async checkComputer(recordingsFolder: string): Promise<void> {
    for (const check of await checkComputer(recordingsFolder, this.computer)) this.add(check);
  }

  notePortFailure(error: unknown): void {
    this.add({ id: 'port', title: 'Open the port', ...failed(messageOf(error)) });
  }

  /** For a receiver that is open. What befalls it is in the checks, and is not thrown. */
  async checkReceiver(context: ProcedureContext, options: ReceiverCheckOptions): Promise<void> {
    const { receiver } = context;
    const { connector, known } = receiver;
    const { seconds = USUAL_LISTEN_S, find = awaitReceiver } = options;
    const recording = (this.recording = recordInMemory(receiver, MAX_RECORDING_BYTES));
    const stop = receiver.observe({
      event: (_t, event) => event.type === 'command' && this.verdicts.add(event.detail),
    });
    let stage = { id: 'receiver', title: 'Find the receiver' };
    this.add({ id: 'port', title: 'Open the port', ...ok(`${connector.name} is open.`) });
    try {
      await find(context);
      const speaks = receiver.setting
        ? describeSetting(receiver.setting)
        : PROTOCOL_NAMES[known.protocol ?? 'nmea'];
      const firmware = known.firmware === null ? '' : ` Its firmware is ${known.firmware}.`;
      this.add({
        ...stage,
        ...ok(`${connector.simulated ? 'The simulator' : 'It'} speaks ${speaks}.${firmware}`),
      });
      stage = { id: 'messages', title: 'Messages' };
      for (const check of await listenTo(context, seconds)) this.add(check);
      stage = { id: 'procedures', title: 'Procedures' };
      if (options.triesProcedures) await tryProcedures(context, (check) => this.add(check));
    } catch (error) {
      this.add({
        ...stage,
        ...(error instanceof Cancelled ? skipped('The check was stopped.') : failed(messageOf(error))),
      });
    } finally {
      stop();
      recording.stop();
    }
  }

  /** The checks hold no position. The recording does, so it goes in only where the user has agreed to that. */
  file(withPosition: boolean): string {
    const recording = withPosition ? this.recording?.lines : undefined;
    const home = homedir();
    // A folder's path names its owner, and a server's address can be looked up on a map.
    const anonymous = (text: string): string =>
      (home.length > 1 ? text.replaceAll(home, '~') : text)
        .replace(/tcp:\/\/(\[[^\]]*\]|[^\s:]+)/gi, 'tcp://HOST')
        .replace(/\(((?:connect|getaddrinfo) E[A-Z_]+) [^)]*\)/, '($1)');
    const file = {
      doctor: FORMAT_VERSION,
      made: new Date().toISOString(),
      versions: versionsOn(this.computer),
      passed: this.passed,
      checks: this.checks.map((check) => ({ ...check, detail: anonymous(check.detail) })),
      hasPosition: recording !== undefined,
      recording,
    };
    return `${JSON.stringify(file, null, 2)}\n`;
  }

  private add(check: Check): void {
    const detail = [...this.verdicts]
      .sort((a, b) => b.length - a.length)
      .reduce((text, verdict) => text.replaceAll(verdict, () => withoutComments(verdict)), check.detail);
    this.checks.push({ ...check, detail });
    this.onCheck(this.checks.at(-1)!);
  }
}
