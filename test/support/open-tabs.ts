import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { runHere, type JobRunner } from '@main/jobs/jobs';
import type { Connector } from '@main/link/link';
import { simulatorConnector } from '@main/simulator/simulator-link';
import { parseSimulatorOptions } from '@main/simulator/options';
import { VirtualClock } from '@main/time/virtual-clock';
import { AppStatus } from '@main/jobs/app-status';
import { Lab } from '@main/lab/lab';
import { Library } from '@main/library/recordings-library';
import type { Session } from '@main/tabs/session-tab';
import { searchFrames } from '@main/console/frame-search';
import { OpenTabs } from '@main/tabs/open-tabs';
import type { ConsoleFilter } from '@shared/ipc/contract';
import type { Wire } from './decode';
import { scratchFile, scratchFolder } from './files';
import { START } from './virtual-bench';

/** The app without its window or its workers, on a virtual clock and in a folder that goes when the test ends. */
export function openWorkbench(runJob: JobRunner = runHere) {
  const home = scratchFolder();
  const [scratch, recordings] = [join(home, 'scratch'), join(home, 'recordings')];
  const clock = new VirtualClock(START);
  const status = new AppStatus(runJob);
  const openTabs = new OpenTabs(status, {
    scratchFolder: scratch,
    recordingsFolder: () => recordings,
    recordsAutomatically: () => true,
  });
  onTestFinished(async () => void (await Promise.all(openTabs.sessions.map((open) => openTabs.close(open)))));
  const connect = (connector: Connector) => openTabs.connect(connector, { baud: 4800, framing: '8N1' });
  return {
    home,
    scratch,
    recordings,
    clock,
    status,
    openTabs,
    lab: new Lab(openTabs, status),
    library: new Library(openTabs, status, join(home, 'summaries.json')),
    simulate: (options = '') => connect(simulatorConnector(parseSimulatorOptions(options), clock)),
    /** The simulator as a real port, which is recorded from its first byte. */
    plugIn: (options = '') =>
      connect({ ...simulatorConnector(parseSimulatorOptions(options), clock), simulated: false }),
    open: async (content: Wire) => (await openTabs.openLog(scratchFile(content)))!,
  };
}

/** What the console lists at a session's cursor. */
export async function consoleOf(session: Session, filter: Partial<ConsoleFilter> = {}) {
  const whole = { show: 'all', type: null, text: '', ...filter } as const;
  return (await searchFrames(session.frames, whole, 0, session.moment.lines, () => true)).lines;
}
