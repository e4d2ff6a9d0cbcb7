import { readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { offeredName } from '@main/files/file-names';
import { writeNewFile, writeOutput } from '@main/files/new-file';
import { scratchFolder } from '../../support/files';

vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  return { ...fs, renameSync: vi.fn(fs.renameSync) };
});
const rename = vi.mocked(renameSync);
const realRename = rename.getMockImplementation()!;
afterEach(() => rename.mockImplementation(realRename));

function held(): never {
  throw Object.assign(new Error('EPERM: operation not permitted, rename'), { code: 'EPERM' });
}
const contents = (folder: string) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));

test('a file that a virus scanner holds for a moment still gets its name', () => {
  const folder = scratchFolder();
  rename.mockImplementationOnce(held).mockImplementationOnce(held);
  writeNewFile(join(folder, 'a.csv'), 'new', { overwrite: false });
  expect(contents(folder)).toEqual({ 'a.csv': 'new' });
});

test('a file whose name a viewer holds is kept beside it', () => {
  const folder = scratchFolder();
  const path = join(folder, 'a.csv');
  writeFileSync(path, 'old');
  rename.mockImplementation((from, to) => (to === path ? held() : realRename(from, to)));
  expect(() => writeNewFile(path, 'new', { overwrite: true })).toThrow(/kept as .*a_2\.csv/);
  expect(contents(folder)).toEqual({ 'a.csv': 'old', 'a_2.csv': 'new' });
});

test('a file that cannot be renamed at all is kept where it is', () => {
  const folder = scratchFolder();
  rename.mockImplementation(held);
  expect(() => writeNewFile(join(folder, 'a.csv'), 'new', { overwrite: false })).toThrow(/kept as .*\.part/);
  expect(Object.values(contents(folder))).toEqual(['new']);
});

test('a name that is taken while the work goes on costs neither file', async () => {
  const folder = scratchFolder();
  const path = join(folder, 'a.csv');
  const writing = writeOutput(path, { overwrite: false }, (write) => {
    write('new');
    writeFileSync(path, 'other');
  });
  await expect(writing).rejects.toThrow('exists already');
  expect(contents(folder)).toEqual({ 'a.csv': 'other', 'a_2.csv': 'new' });
});

test.each([
  ['COM3', 'COM3-data.csv'],
  ['nul.old', 'nul-data.old.csv'],
  ['COM12', 'COM12.csv'],
  ['/dev/cu.usbserial-T1', 'usbserial-T1.csv'],
  ['/dev/ttyUSB0', 'ttyUSB0.csv'],
  ['tcp://192.0.2.7:4001', 'tcp-192.0.2.7-4001.csv'],
  [`${'a'.repeat(59)}.b`, `${'a'.repeat(59)}.csv`],
  ['???', 'session.csv'],
])('an export of %s is offered as %s', (subject, name) => {
  expect(offeredName(subject, 'csv')).toBe(name);
});
