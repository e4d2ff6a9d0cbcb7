import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const LOT_PLAN =
  'plan: 1\nname: Goods in\nsteps: [dwell: 50]\nlimits: [snrTop4 >= 40, precision.cep95 <= 10]\n';

/** Writes the folder of run number `n` of `LOT_PLAN`, by hand, with one unit. */
export function writeRun(
  parent: string,
  n: number,
  { module = `SN-${n}`, snr = 45, cep = 3, stopped = false, plan = LOT_PLAN, figures = {} } = {},
): string {
  const limit = (
    figure: string,
    label: string,
    relation: string,
    bound: number,
    unit: string,
    value: number | null,
  ) => ({
    figure,
    relation,
    bound,
    label,
    requirement: `${relation === '<=' ? '≤' : '≥'} ${bound} ${unit}`,
    value,
    count: 50,
    measured: value === null ? 'No data' : `${value} ${unit}`,
    passed: value !== null && (relation === '<=' ? value <= bound : value >= bound),
  });
  const limits = [
    limit('snrTop4', 'Signal: Top-4 C/N0', '>=', 40, 'dB-Hz', snr),
    limit('precision.cep95', 'Precision: CEP95', '<=', 10, 'm', cep),
  ];
  const passed = !stopped && limits.every((each) => each.passed);
  const receiver = {
    name: module ?? 'COM3',
    module,
    passed,
    steps: [{ step: 'Dwell for 50 s', passed: !stopped, detail: '' }],
    limits,
    figures: { ...figures, simulated: false, firmware: 'GSW3.2.4', findings: [] },
  };
  const createdAt = new Date(Date.UTC(2026, 2, 10, 10, n)).toISOString();
  const folder = join(parent, `run-${n}`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    join(folder, 'results.json'),
    JSON.stringify(
      { results: 1, plan: 'Goods in', passed, stopped, createdAt, receivers: [receiver] },
      null,
      2,
    ),
  );
  writeFileSync(join(folder, 'plan.yaml'), plan);
  return folder;
}
