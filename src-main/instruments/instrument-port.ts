import { bytesToText, textToBytes } from '@shared/protocol/bytes';
import type { Connector, Link } from '../link/link';
import { waitFor } from '../time/clock';

const ANSWER_MS = 3000;
const LONGEST_ANSWER = 4096;
/** Telnet's negotiation, which is left unanswered. */
const TELNET_OPTION = /\xff[\xfb-\xfe][^]/g;

/** Questions and answers with one instrument. The link is opened at the first, and again after it was lost. */
export class InstrumentPort {
  /** What must be said first on each new link. */
  greet: () => Promise<void> = () => Promise.resolve();
  private link: Link | null = null;
  private heard = '';
  private lost: string | null = null;
  private wake = (): void => {};

  constructor(
    private readonly connector: Connector,
    private readonly baud: number,
    private readonly lineEnd: string,
  ) {}

  /** Sends a line of text, or bytes as they are. */
  async send(command: string | Uint8Array): Promise<void> {
    const link = await this.open();
    this.heard = '';
    await link.write(typeof command === 'string' ? textToBytes(command + this.lineEnd) : command);
  }

  /** Gives the first line of the answer, passing over blank ones, an echo, and those that `isAnswer` does not take. */
  async ask(question: string, isAnswer: (line: string) => boolean = () => true): Promise<string> {
    await this.send(question);
    const answer = await waitFor<string>(this.connector.clock, ANSWER_MS, undefined, (resolve, reject) => {
      this.wake = () => {
        const lines = this.heard
          .replace(TELNET_OPTION, '')
          .split(/[\r\n]/)
          .slice(0, -1);
        const found = lines
          .map((line) => line.replace(/[^ -~]/g, '').replace(/^[> ]+| +$/g, ''))
          .find((line) => line !== '' && line !== question && isAnswer(line));
        if (found !== undefined) resolve(found);
        else if (this.lost !== null) reject(new Error(`The link was lost: ${this.lost}.`));
      };
      this.wake();
      return () => (this.wake = () => {});
    });
    if (answer !== null) return answer;
    // An answer that comes late must not be taken for that of the next question.
    await this.close();
    throw new Error(
      `It did not answer ${question.replace(/^PWD=.*/, 'the password')} within ${ANSWER_MS / 1000} s.`,
    );
  }

  async setDtr(isHigh: boolean): Promise<void> {
    const link = await this.open();
    if (!link.setDtr) throw new Error('Only a serial port has a DTR line.');
    await link.setDtr(isHigh);
  }

  async open(): Promise<Link> {
    if (this.link) return this.link;
    const link = await this.connector.open(
      { baud: this.baud, framing: '8N1' },
      {
        data: (bytes) => {
          this.heard = (this.heard + bytesToText(bytes, 0, bytes.length)).slice(-LONGEST_ANSWER);
          this.wake();
        },
        lost: (reason) => {
          [this.link, this.lost] = [null, reason];
          this.wake();
        },
      },
    );
    [this.link, this.lost] = [link, null];
    await this.greet().catch(async (error: unknown) => {
      await this.close();
      throw error;
    });
    return link;
  }

  async close(): Promise<void> {
    const { link } = this;
    this.link = null;
    await link?.close();
  }
}
