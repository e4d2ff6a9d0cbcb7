import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { runHere, type JobRunner } from '@main/jobs/jobs';
import type { Connector } from '@main/link/link';
import { simulatorConnector } from '@main/link/simulator-link';
import { parseSimulatorOptions } from '@main/simulator/options';
import { VirtualClock } from '@main/time/virtual-clock';
import { Board } from '@main/workbench/board';
import { Lab } from '@main/workbench/lab';
import { Library } from '@main/workbench/library';
import type { Session } from '@main/workbench/session';
import { searchFrames } from '@main/workbench/frame-search';
import { Workbench } from '@main/workbench/workbench';
import type { ConsoleFilter } from '@shared/ipc/contract';
import type { Wire } from './decode';
import { scratchFile, scratchFolder } from './files';
import { START } from './virtual-bench';

/** The app without its window or its workers, on a virtual clock and in a folder that goes when the test ends. */
export function openWorkbench(runJob: JobRunner = runHere) {
  const home = scratchFolder();
  const [scratch, recordings] = [join(home, 'scratch'), join(home, 'recordings')];
  const clock = new VirtualClock(START);
  const board = new Board(runJob);
  const workbench = new Workbench(board, {
    scratchFolder: scratch,
    recordingsFolder: () => recordings,
    recordsAutomatically: () => true,
  });
  onTestFinished(
    async () => void (await Promise.all(workbench.sessions.map((open) => workbench.close(open)))),
  );
  const connect = (connector: Connector) => workbench.connect(connector, { baud: 4800, framing: '8N1' });
  return {
    home,
    scratch,
    recordings,
    clock,
    board,
    workbench,
    lab: new Lab(workbench, board),
    library: new Library(workbench, board, join(home, 'summaries.json')),
    simulate: (options = '') => connect(simulatorConnector(parseSimulatorOptions(options), clock)),
    /** The simulator as a real port, which is recorded from its first byte. */
    plugIn: (options = '') =>
      connect({ ...simulatorConnector(parseSimulatorOptions(options), clock), simulated: false }),
    open: async (content: Wire) => (await workbench.openLog(scratchFile(content)))!,
  };
}

/** What the console lists at a session's cursor. */
export async function consoleOf(session: Session, filter: Partial<ConsoleFilter> = {}) {
  const whole = { show: 'all', type: null, text: '', ...filter } as const;
  return (await searchFrames(session.frames, whole, 0, session.moment.lines, () => true)).lines;
}
