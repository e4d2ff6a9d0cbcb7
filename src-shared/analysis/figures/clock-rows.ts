import { group, type FigureSpec } from './figure-spec';

export const CLOCK_ROWS: FigureSpec[] = group('Clock', 'reports', (f) => f.clock, [
  [
    'clock.drift',
    'Drift',
    'Hz',
    "The mean drift of the receiver's clock, at L1, while it had a fix. 96,000 Hz is nominal.",
    (c) => [c.drift, c.count],
  ],
  [
    'clock.driftPpm',
    'Drift in ppm',
    'ppm',
    'The same, in parts per million of L1. 60.936 ppm is nominal.',
    (c) => [c.driftPpm, c.count],
  ],
  [
    'clock.error',
    'Oscillator error',
    'ppm',
    'How far the drift lay from the nominal one, at the most.',
    (c) => [c.error, c.count],
  ],
  ['clock.wander', 'Wander', 'ppm', 'The highest drift less the lowest.', (c) => [c.wander, c.count]],
]);
