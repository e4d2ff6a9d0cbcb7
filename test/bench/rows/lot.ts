import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeRun } from '../../support/runs';
import { SCRATCH } from '../logs';
import type { Row } from '../row';
import { bestOf, describeTiming, skybench, type Program } from '../timing';

/** About as much as the figures of a real run, which a lot has to read past. */
const FIGURES = {
  padding: Array.from({ length: 300 }, (_, at) => ({ elevation: at, snr: { mean: 40 + at / 7 } })),
};

function lotOf(runs: number): Program {
  const folder = join(SCRATCH, `lot-${runs}`);
  rmSync(folder, { recursive: true, force: true });
  for (let n = 0; n < runs; n++)
    writeRun(folder, n, { snr: 39 + ((n * 7) % 64) / 8, cep: 2 + ((n * 5) % 33) / 4, figures: FIGURES });
  return skybench(['lot', folder, '--output', `${folder}.html`, '--force'], (output) => {
    if (!output.includes(`of ${runs.toLocaleString('en')} units`))
      throw new Error(`Not all runs were counted: ${output}`);
  });
}

export const row: Row = {
  title: 'lot on a thousand runs',
  measure() {
    const { hundred, thousand } = bestOf(3, { hundred: lotOf(100), thousand: lotOf(1000) });
    const detail = `${describeTiming(thousand)} against ${describeTiming(hundred)}`;
    return Promise.resolve([
      {
        what: 'Time over a hundred runs',
        value: thousand.seconds / hundred.seconds,
        unit: '×',
        target: { atMost: 12 },
        detail,
      },
    ]);
  },
};
