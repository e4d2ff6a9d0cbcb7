import { expect, test } from 'vitest';
import { VirtualClock } from '@main/time/virtual-clock';

test("a virtual clock's random waits are the same in every run, and fill their range", () => {
  const waits = (clock) => Array.from({ length: 30 }, () => clock.jitter(10_000));
  const first = waits(new VirtualClock(0));
  expect(waits(new VirtualClock(1e12))).toEqual(first);
  expect(new Set(first.map((ms) => Math.floor(ms / 1000)))).toEqual(new Set([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]));
});
