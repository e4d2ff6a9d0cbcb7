import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { runPlan } from '@main/plan/run-plan';
import { Receiver } from '@main/receiver/receiver';
import { parseSimulatorOptions } from '@main/simulator/options';
import { simulatorConnector } from '@main/simulator/simulator-link';
import { VirtualClock } from '@main/time/virtual-clock';
import { parsePlan } from '@shared/plan/plan';
import { START } from './virtual-bench';

export const shipped = (name: string) =>
  readFileSync(new URL(`../../assets/plans/${name}.yaml`, import.meta.url), 'utf8');
export const planOf = (steps: string, limits = '') =>
  `plan: 1\nname: Trial\nsteps: [${steps}]\nlimits: [${limits}]\n`;
export const failures = ({ steps, limits }) => [
  ...steps.filter(({ passed }) => !passed).map(({ detail }) => detail),
  ...limits.filter(({ passed }) => !passed).map(({ figure }) => figure),
];

/** Receivers on one virtual clock. Each is the options of a simulator, or a connector. */
export async function planRig(ports, clock = new VirtualClock(START)) {
  const folder = mkdtempSync(join(tmpdir(), 'skybench-plan-'));
  const stop = new AbortController();
  const receivers: Receiver[] = ports.map(
    (port) =>
      new Receiver(typeof port === 'string' ? simulatorConnector(parseSimulatorOptions(port), clock) : port),
  );
  for (const receiver of receivers) await receiver.open();
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));

  async function run(planText: string, options = {}) {
    let settled = false;
    // Instruments answer in real time, and the virtual clock waits for them.
    let asking = 0;
    const use = options.bench?.use.bind(options.bench);
    if (use) options.bench.use = (...given) => (asking++, use(...given).finally(() => asking--));
    const running = runPlan({
      plan: parsePlan(planText),
      planText,
      receivers,
      folder,
      signal: stop.signal,
      progress() {},
      ...options,
    });
    void Promise.allSettled([running]).then(() => (settled = true));
    // Files are written in real time, so the event loop needs its turns.
    while (!settled) await clock.advance(1000, () => asking > 0).then(() => new Promise(setImmediate));
    return running;
  }
  return {
    clock,
    folder,
    stop,
    receivers,
    run,
    read: (name: string) => readFileSync(join(folder, name), 'utf8'),
  };
}
