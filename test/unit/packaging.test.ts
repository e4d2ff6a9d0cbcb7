import { readFileSync } from 'node:fs';
import FpmTarget from 'app-builder-lib/out/targets/FpmTarget.js';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { downloadAdvice } from '../../scripts/setup/electron.mjs';
import { FOR_ELECTRON } from '../../scripts/setup/system-packages.mjs';

const config = parse(readFileSync(new URL('../../electron-builder.yml', import.meta.url), 'utf8'));

test("the deb depends on each library that the scripts install for Electron, and on electron-builder's own", () => {
  const libraries = FOR_ELECTRON.map(({ debian }) => debian).filter((name) => name.startsWith('lib'));
  expect(config.deb.depends.flatMap((entry) => entry.split(' | '))).toEqual(
    expect.arrayContaining([...libraries, ...FpmTarget.prototype.getDefaultDepends('deb')]),
  );
});

test('the AppImage has a runtime that electron-builder knows, and not the one that needs libfuse2', () => {
  const scheme = new URL('../../node_modules/app-builder-lib/scheme.json', import.meta.url);
  const known = JSON.stringify(
    JSON.parse(readFileSync(scheme, 'utf8')).definitions.ToolsetConfig.properties.appimage,
  );
  expect(known).toContain(`"${config.toolsets.appimage}"`);
  expect(config.toolsets.appimage).not.toBe('0.0.0');
});

test.each([
  ['20.19.0', 'newer Node'],
  ['22.9.0', 'newer Node'],
  ['22.13.0', 'network'],
])('a failed download of Electron on Node %s gets the advice "%s"', (version, advice) => {
  expect(downloadAdvice(version)).toContain(advice);
});
