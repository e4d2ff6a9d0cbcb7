import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FIGURES } from '@shared/analysis/figure-table';
import { FINDING_TITLES } from '@shared/analysis/findings';

const PAGE = readFileSync(new URL('../../../docs/figures.md', import.meta.url), 'utf8');

test('the page that a faulty plan points to lists every figure and finding', () => {
  const keys = FIGURES.map(
    ({ key }) => `\`${key.replace(/^ttff\.[^.]+/, 'ttff.MODE').replace(/^findings\./, '')}\``,
  );
  expect([...keys, ...Object.values(FINDING_TITLES)].filter((name) => !PAGE.includes(name))).toEqual([]);
});
