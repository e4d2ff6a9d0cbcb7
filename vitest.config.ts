import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const folder = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

/** These need signals, and a pty whose speed can be read back, which serialport cannot do on macOS. */
const LINUX_ONLY = [
  'test/integration/cli/{file,port,module}-commands.test.ts',
  'test/integration/cli/doctor-command.test.ts',
  'test/integration/link/node-versions.test.ts',
  'test/integration/simulator/gpsd.test.ts',
];

export default defineConfig({
  resolve: { alias: { '@shared': folder('src-shared'), '@main': folder('src-main') } },
  test: {
    include: ['test/{unit,integration}/**/*.test.ts'],
    exclude: process.platform === 'linux' ? [] : LINUX_ONLY,
    // The default on two cores is one worker, and the tests of ports mostly wait.
    maxWorkers: Math.max(3, availableParallelism() - 1),
    testTimeout: 90_000,
    hookTimeout: 30_000,
  },
});
