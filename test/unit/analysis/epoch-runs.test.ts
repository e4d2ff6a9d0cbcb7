import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ContinuityMeter } from '@shared/analysis/availability';
import { blankEpoch } from '@shared/navigation/epoch';

const stretch = fc.record({
  count: fc.constantFrom(1, 2, 3, 30),
  elapsed: fc.constantFrom(1000, 1000, 2000, 5000, 200, null),
  valid: fc.boolean(),
  covered: fc.constantFrom(true, true, true, false),
  clockStep: fc.constantFrom(false, false, false, true),
});

/** A second opener in every other epoch changes no figure, and makes each epoch a run of its own. */
function continuityOf(timed, stretches, apart) {
  const meter = new ContinuityMeter(timed);
  let [index, t] = [0, 0];
  const last = { count: 1, elapsed: 1000, valid: true, covered: true, clockStep: false };
  for (const { count, covered, elapsed, ...kind } of [...stretches, last]) {
    for (let n = 0; n < count; n++, index++) {
      t += (elapsed ?? 1000) + (index % 3);
      const openers = apart && index % 2 ? 3 : 1;
      meter.add({ ...blankEpoch(index, t), ...kind, elapsed: index > 0 ? elapsed : null, openers }, covered);
    }
  }
  return JSON.stringify(meter.result(), (_, value) =>
    typeof value === 'number' ? value.toPrecision(9) : value,
  );
}

test('epochs that are counted a run at a time give the figures of those counted one by one', () => {
  fc.assert(
    fc.property(fc.boolean(), fc.array(stretch, { maxLength: 10 }), (timed, stretches) => {
      expect(continuityOf(timed, stretches, false)).toBe(continuityOf(timed, stretches, true));
    }),
    { seed: 21, numRuns: 500 },
  );
});
