import { FOR_WINDOW, withDisplay } from './setup/display.mjs';
import { provideElectron } from './setup/electron.mjs';
import { run, tool } from './setup/processes.mjs';
import { build, installDependencies } from './setup/project.mjs';
import { FOR_BENCH, FOR_TESTS, installSystemPackages } from './setup/system-packages.mjs';

await installSystemPackages([...FOR_WINDOW, ...FOR_TESTS, ...FOR_BENCH]);
await installDependencies();
await build();
await provideElectron();
process.exitCode = await run(withDisplay(tool('tsx', 'test/bench/main.ts', ...process.argv.slice(2))));
