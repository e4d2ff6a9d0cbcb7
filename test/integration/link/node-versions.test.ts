import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { portBench } from '../../support/port-cli';

const ECHO = fileURLToPath(new URL('../../support/echo-port.ts', import.meta.url));
/** The test set-up provides Node 26, on which serialport's reads wait for the next timer unless they are helped. */
const NODES = [process.execPath, process.env.SKYBENCH_NODE_26].filter(Boolean);

test.for(NODES)('a read is answered with no timer to wake the program, on %s', async (node, context) => {
  const bench = portBench(context);
  const pty = await bench.pty();
  const far = await bench.end(pty.far);
  const child = spawn(node!, ['--import', 'tsx', ECHO, pty.host], { stdio: 'inherit' });
  const ended = once(child, 'exit');
  context.onTestFinished(() => void child.kill('SIGKILL'));

  let expected = '>';
  for (const letter of 'abcdefghijq') {
    await expect.poll(far.heard, { timeout: 30_000, interval: 10 }).toBe(expected);
    // The fault shows only once the program has gone to sleep on the port.
    await delay(50);
    far.write(letter);
    expected += letter;
  }
  // Nor may the help keep a program alive that has closed its port.
  expect(await ended).toEqual([0, null]);
});
