import { FOR_WINDOW, withDisplay } from './setup/display.mjs';
import { provideElectron } from './setup/electron.mjs';
import { run, tool } from './setup/processes.mjs';
import { build, installDependencies } from './setup/project.mjs';
import { installSystemPackages } from './setup/system-packages.mjs';

await installSystemPackages(FOR_WINDOW);
await installDependencies();
await build();
await provideElectron();
process.exitCode = await run(
  withDisplay(tool('playwright', 'test', '--config', 'test/pictures', ...process.argv.slice(2))),
);
