import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** @typedef {[program: string, ...args: string[]]} Command */

export const PROJECT = fileURLToPath(new URL('../..', import.meta.url));
export const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'skybench');
export const isRoot = process.getuid?.() === 0;

/** @param {string} text */
export function say(text) {
  console.error(`skybench: ${text}`);
}

/**
 * @param {string} text
 * @returns {never}
 */
export function fail(text) {
  say(text);
  process.exit(1);
}

/** @param {string} program */
export function findOnPath(program) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.map((folder) => join(folder, program)).find((path) => existsSync(path));
}

/**
 * @param {Command} command
 * @param {import('node:child_process').SpawnOptions} [options]
 * @returns {Promise<number>} the exit status
 */
export function run([program, ...args], options) {
  const child = spawn(program, args, { cwd: PROJECT, stdio: 'inherit', ...options });
  const passOn = () => {
    child.kill();
    process.exit(1);
  };
  process.once('SIGTERM', passOn);
  return new Promise((resolve) => {
    child.on('error', (error) => fail(`${program} could not be started: ${error.message}`));
    child.on('close', (status) => {
      process.off('SIGTERM', passOn);
      resolve(status ?? 1);
    });
  });
}

/**
 * @param {string} task what to call the command if it fails
 * @param {Command} command
 * @param {import('node:child_process').SpawnOptions} [options]
 */
export async function runOrFail(task, command, options) {
  if ((await run(command, options)) !== 0) fail(`${task} failed.`);
}

/**
 * On Windows npm is a batch file, which only the shell can start.
 * @param {string[]} args
 * @returns {Command}
 */
export function npm(...args) {
  return process.platform === 'win32' ? ['cmd', '/d', '/c', 'npm', ...args] : ['npm', ...args];
}

/**
 * An installed package's command, run by this Node so that no shell reads the arguments.
 * @param {string} name the package, whose command has the same name
 * @param {string[]} args
 * @returns {Command}
 */
export function tool(name, ...args) {
  const folder = join(PROJECT, 'node_modules', name);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return [process.execPath, join(folder, typeof bin === 'string' ? bin : bin[name]), ...args];
}
