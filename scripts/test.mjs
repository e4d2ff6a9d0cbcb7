import { FOR_WINDOW } from './setup/display.mjs';
import { provideElectron } from './setup/electron.mjs';
import { provideNode26 } from './setup/node-26.mjs';
import { fail } from './setup/processes.mjs';
import { build, installDependencies } from './setup/project.mjs';
import { FOR_TESTS, installSystemPackages } from './setup/system-packages.mjs';
import { conclude, runPlaywright, runVitest } from './setup/test-runs.mjs';

const args = process.argv.slice(2);
if (args.some((arg) => arg !== '--no-skips')) {
  fail('Usage: npm test [-- --no-skips]. For a single file see docs/development.md.');
}

await installSystemPackages([...FOR_WINDOW, ...FOR_TESTS]);
await installDependencies();
await build();
await provideElectron();
await provideNode26();
conclude([await runVitest(), await runPlaywright()], !args.includes('--no-skips'));
