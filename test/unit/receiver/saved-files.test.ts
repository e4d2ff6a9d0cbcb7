import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readTextFile } from '@main/files/text-file';
import { orbitsFile, parseOrbitsFile } from '@shared/receiver/orbits/file';
import { ephemerisAge } from '@shared/receiver/orbits/orbits';
import { parseSettingsFile, settingsFile } from '@shared/receiver/settings/file';
import { describeAllowed, parseAssignments } from '@shared/receiver/settings/schema';
import { SETTING_KEYS } from '@shared/receiver/settings/table';
import { MAX_YAML_BYTES } from '@shared/yaml-file';
import { scratchFile } from '../../support/files';

const textOf = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');

describe('settings', () => {
  test.each([
    ['staticNavigation=OFF', false],
    ['elevationMask=-20', -20],
    ['elevationMask= 7.5', 7.5],
    ['sbasPrn=0', 0],
    ['sbasPrn=120', 120],
    ['dopMask=PDOP', 'pdop'],
  ])('%s is taken', (text, value) => expect(Object.values(parseAssignments([text]))).toEqual([value]));

  test.each([
    ['elevationMask=7.55', 'in steps of 0.1'],
    ['elevationMask=', 'not empty'],
    ['powerMask=1e1', 'a whole number'],
    ['sbasPrn=32', 'from 120 to 158'],
    ['trickleInterval=1500', 'in steps of 1000'],
    ['tricklePower=on trickleOnTime=1000', 'at most 900 ms'],
    ['powerMask=8 powerMask=9', 'given twice'],
    ['toString=1', 'There is no setting'],
  ])('%s is refused', (texts, why) => expect(() => parseAssignments(texts.split(' '))).toThrow(why));

  test('are all in the docs, with the values that they take', () => {
    const rows = textOf('../../../docs/settings.md')
      .split('\n')
      .map((row) => row.replaceAll('`', '').replace(/ +/g, ' '));
    for (const key of SETTING_KEYS)
      expect(rows).toContainEqual(expect.stringContaining(`| ${key} | ${describeAllowed(key)} |`));
  });

  const TEXT = 'config: 1\nstaticNavigation: off\ndopMask: false\nelevationMask: "7.5"\n';
  test.each([
    ['as it is', Buffer.from(TEXT)],
    ['with CR LF and a byte order mark', Buffer.from(`\ufeff${TEXT.replaceAll('\n', '\r\n')}`)],
    ['in UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['as JSON', Buffer.from('{"config":1,"staticNavigation":false,"dopMask":"off","elevationMask":7.5}')],
  ])('are read from a file %s', async (_, bytes) => {
    expect(parseSettingsFile(await readTextFile(scratchFile(bytes), MAX_YAML_BYTES))).toEqual({
      staticNavigation: false,
      dopMask: 'off',
      elevationMask: 7.5,
    });
  });

  test.each([
    ['', 'no line "config: 1"'],
    ['plan: 1\n', 'no line "config: 1"'],
    ['config: 1\n', 'holds no setting'],
    ['config: 1\npowerMask: 8\nelevationMask: 95\n', /^Line 3.*from -20 to 90°/],
    ['config: 1\npowerMask: 8\npowerMask: 9\n', /^Line 3/],
  ])('in the file %j are refused', (text, why) => expect(() => parseSettingsFile(text)).toThrow(why));

  test('in a file over the limit are refused unread', async () => {
    await expect(readTextFile(scratchFile('#'.repeat(MAX_YAML_BYTES + 1)), MAX_YAML_BYTES)).rejects.toThrow(
      'over 64 kB',
    );
  });

  test("are saved without a code that cannot be set, and a firmware's text stays a comment", () => {
    const text = settingsFile({ powerMask: 8, degradedMode: 7 }, 'GSW3\npowerMask: 50');
    expect(parseSettingsFile(text)).toEqual({ powerMask: 8 });
    expect(text).toContain('# degradedMode is left out');
  });
});

describe('orbits', () => {
  const saved = () => JSON.parse(textOf('../../fixtures/orbits-version-1.json'));

  test('are saved as they were read', () => {
    const file = saved();
    const again = orbitsFile(parseOrbitsFile(JSON.stringify(file)), Date.parse(file.saved), file.firmware);
    expect(JSON.parse(again)).toEqual(file);
  });

  test.each([
    [(file) => (file.ephemeris[0].prn = 32), "another satellite's"],
    [(file) => (file.ephemeris[0].data += '00'), '180 hexadecimal digits'],
    [(file) => file.almanac.push(file.almanac[0]), 'there twice'],
    [(file) => (file.almanac[0].data = '0'.repeat(56)), 'empty, damaged'],
    [(file) => (file.almanac = file.ephemeris = []), 'no almanac and no ephemeris'],
  ])('in a file that is spoilt by %s are refused', (spoil, why) => {
    const file = saved();
    spoil(file);
    expect(() => parseOrbitsFile(JSON.stringify(file))).toThrow(why);
  });

  test.each([
    ['within a week', { week: 750, toe: 7200 * 10 }, { week: 1774, towMs: 75_600_000 }, 3600],
    ['over a rollover', { week: 1023, toe: 597_600 }, { week: 2048, towMs: 0 }, 7200],
    ['sent on Saturday for Sunday', { week: 750, toe: 0 }, { week: 1774, towMs: 601_200_000 }, -3600],
  ])("have an ephemeris's age right %s", (_, ephemeris, now, age) =>
    expect(ephemerisAge(ephemeris, now)).toBe(age),
  );
});
