import { describeChecks } from '@shared/ipc/self-check';
import { SelfCheck } from '../../doctor/self-check';
import type { Connector } from '../../link/link';
import { connectorFor } from '../../receiver/port-address';
import type { LineChoice } from '../../receiver/receiver';
import type { LiveTab } from '../../tabs/live-tab';
import type { Desktop } from '../desktop';
import { replaceFile, saveAs } from '../files';
import type { Handlers } from '../ipc';

type Served = 'startSelfCheck' | 'selfCheck' | 'stopSelfCheck' | 'saveSelfCheck';

export function selfCheckHandlers(desktop: Desktop): Pick<Handlers, Served> {
  const { openTabs } = desktop;
  let check: SelfCheck | null = null;
  let running: { tab: LiveTab | null; isStopped: boolean } | null = null;

  /** It runs as a procedure in the port's tab, so that nothing else commands the module, and quitting waits for it. */
  async function checkReceiver(
    check: SelfCheck,
    connector: Connector,
    choice: LineChoice,
    triesProcedures: boolean,
  ): Promise<void> {
    const earlier = openTabs.liveSessions;
    const tab = await openTabs.connect(connector, choice);
    await new Promise<void>((resolve) =>
      tab.start('self-check', 'Self-check', async (context) => {
        running!.tab = tab;
        await check.checkReceiver(context, { triesProcedures }).finally(resolve);
        return { ok: check.passed, summary: describeChecks(check.checks) };
      }),
    );
    if (!earlier.includes(tab)) await openTabs.close(tab);
  }

  return {
    startSelfCheck({ port, triesProcedures, ...choice }) {
      if (running) throw new Error('A check is running. Let that end, or stop it.');
      const connector = port === null ? null : connectorFor(port);
      const started = (check = new SelfCheck());
      const run = (running = { tab: null, isStopped: false });
      void desktop.attempt(async () => {
        try {
          await started.checkComputer(desktop.recordingsFolder);
          if (connector && !run.isStopped)
            await checkReceiver(started, connector, choice, triesProcedures).catch((error: unknown) =>
              started.notePortFailure(error),
            );
        } finally {
          running = null;
        }
      });
    },
    selfCheck: () =>
      check && {
        checks: check.checks,
        step: running && (running.tab?.live.procedure?.progress.step ?? 'Checking this computer'),
        hasRecording: check.hasRecording,
      },
    stopSelfCheck() {
      if (running) running.isStopped = true;
      running?.tab?.cancelProcedure();
    },
    saveSelfCheck({ withPosition }) {
      if (!check || running) throw new Error('Let the check end first.');
      const text = check.file(withPosition);
      return saveAs(desktop, 'skybench-check', { name: 'Self-check', extension: 'json' }, (path) =>
        replaceFile(path, text),
      );
    },
  };
}
