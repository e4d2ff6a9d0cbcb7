import { once } from 'node:events';
import { errorCode, fileProblem } from '../../files/file-problem';
import type { ReadOptions } from '../../logs/record-source';

const CLEAR_LINE = '\r\x1b[K';
const REDRAW_MS = 100;
let statusShown = false;

/** Keeps text from a receiver or a file from acting on the terminal. */
export function forTerminal(text: string): string {
  return text.replace(
    /[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Shows a line that the next one replaces, on a terminal only. Empty text takes it away. */
export function showStatus(text: string): void {
  if (!process.stderr.isTTY || (text === '' && !statusShown)) return;
  process.stderr.write(CLEAR_LINE + forTerminal(text).slice(0, (process.stderr.columns || 80) - 1));
  statusShown = text !== '';
}

/** A line of the result, on stdout. */
export function print(text: string): void {
  showStatus('');
  process.stdout.write(`${forTerminal(text)}\n`);
}

/** A line that is not the result, on stderr. */
export function tell(text: string): void {
  showStatus('');
  process.stderr.write(`${forTerminal(text)}\n`);
}

/** Resolves when the reader of stdout has caught up. */
export async function outputDrained(): Promise<void> {
  if (process.stdout.writableNeedDrain) await once(process.stdout, 'drain');
}

/** Aborts at the first Ctrl-C or request to end, so that work can tidy up. A second one ends the process. */
export function interruptSignal(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(name, () => (controller.signal.aborted ? process.exit(1) : controller.abort()));
  }
  return controller.signal;
}

/** What a command reads a log with: Ctrl-C, warnings, and progress on a terminal. */
export function readOptions(activity: string, signal = interruptSignal()): ReadOptions {
  const warned = new Set<string>();
  let shownAt = -Infinity;
  return {
    signal,
    warn(message) {
      if (!warned.has(message)) tell(`warning: ${message}`);
      warned.add(message);
    },
    progress(share) {
      // With no terminal to show it on, Node is spared the loading of `performance`.
      if (share >= 1 || !process.stderr.isTTY) return showStatus('');
      if (performance.now() - shownAt < REDRAW_MS) return;
      shownAt = performance.now();
      showStatus(`${activity} ${Math.floor(share * 100)} %`);
    },
  };
}

/** A reader such as `head` may stop listening, which is no failure, and no reason to leave a receiver mid-change. */
export function watchOutput(): void {
  process.stdout.on('error', (error) => {
    if (errorCode(error) === 'EPIPE') return;
    tell(`error: Could not write the result: ${fileProblem(error)}.`);
    process.exit(1);
  });
  process.stderr.on('error', () => {});
}
