import { describe, expect, test } from 'vitest';
import { burst, times } from '../../support/bench-log';
import { analyse, figuresOf } from '../../support/decode';
import { studyOf } from '../../support/study';

const KNOT = 1852 / 3600;
type Path = (second: number) => [east: number, north: number];

const straight: Path = (second) => [10 * second, 0];
/** East for 40 s, a stop of 20 s, and then north. */
const withStop: Path = (second) => [10 * Math.min(second, 40), 10 * Math.max(0, second - 60)];
/** East for 40 s, half a circle of 20 m radius, and back west. */
const hairpin: Path = (second) => {
  const angle = Math.min(Math.PI, Math.max(0, (second - 40) / 2));
  const east = 10 * Math.min(second, 40) + 20 * Math.sin(angle) - 10 * Math.max(0, second - 40 - 2 * Math.PI);
  return [east, 20 - 20 * Math.cos(angle)];
};

function drive(
  path: Path,
  { delay = 0, east = 0, north = 0, faster = 0, step = 1, skips = (_: number) => false } = {},
) {
  return times(100 / step + 1, (n) => {
    const second = n * step;
    const [[x, y], [nextX, nextY]] = [path(second - delay), path(second - delay + 0.001)];
    const knots = (Math.hypot(nextX - x, nextY - y) * 1000 + faster) / KNOT;
    return skips(second)
      ? ''
      : burst(second, { east: x + east, north: y + north, knots: Number(knots.toFixed(4)) });
  }).join('');
}

const against = (truth: string, own: string) =>
  figuresOf(own, { reference: { kind: 'track', name: 'Truth', track: analyse(truth).track.data } }).accuracy!;
const near = (value: number, digits = 2) => expect.closeTo(value, digits);

describe('against a reference in motion', () => {
  test('3 m to the left is all cross-track error', () => {
    expect(against(drive(straight), drive(straight, { north: 3 }))).toMatchObject({
      crossTrack95: near(3),
      alongTrack95: near(0),
      lag: near(0),
      speed95: near(0),
    });
  });

  test.each([0.35, 2, 18, -1.5])(
    'a delay of %f s at 10 m/s is that lag, and all along the track',
    (delay) => {
      expect(against(drive(straight), drive(straight, { delay }))).toMatchObject({
        crossTrack95: near(0),
        alongTrack95: near(10 * Math.abs(delay)),
        lag: near(delay),
      });
    },
  );

  test('a stop is left out, and an offset is no lag where the drive turns', () => {
    const accuracy = against(drive(withStop), drive(withStop, { east: 4 }));
    // Of the 101 fixes, the reference stands at the 19 within the stop.
    expect(accuracy).toMatchObject({
      count: 101,
      movingCount: 82,
      crossTrack95: near(4),
      alongTrack95: near(4),
      lag: near(0),
    });
  });

  test('a delay and an offset are told apart through a hairpin', () => {
    const accuracy = against(
      drive(hairpin, { step: 0.1 }),
      drive(hairpin, { delay: 0.8, east: 3, north: -2 }),
    );
    expect(accuracy.lag).toBeCloseTo(0.8, 2);
  });

  test('the two legs of a hairpin are not mistaken for each other', () => {
    expect(against(drive(hairpin), drive(hairpin, { north: 35 })).crossTrack95).toBeCloseTo(35, 1);
  });

  test('a speed that reads 0.5 m/s high is that error', () => {
    expect(against(drive(straight), drive(straight, { faster: 0.5 })).speed95).toBeCloseTo(0.5, 3);
  });

  test('a reference that stands has no errors in motion', () => {
    const still = drive(() => [0, 0]);
    expect(against(still, still)).toMatchObject({ movingCount: 0, crossTrack95: null, lag: null });
  });

  test('a reference of another time is refused, with both spans', async () => {
    const sessions = { Drive: burst(0) + burst(1), Truth: burst(3600) + burst(3601) };
    const request = {
      subjects: [{ name: 'Drive', path: 'Drive', recording: null, ranges: null }],
      reference: { kind: 'track', name: 'Truth', path: 'Truth' },
    } as const;
    await expect(studyOf(sessions, request)).rejects.toThrow(
      /Drive runs from .*10:15:00.*Truth runs from .*11:15:00/,
    );
  });
});

describe('distance', () => {
  test('is the length of the way, round a hairpin too', () => {
    expect(figuresOf(drive(straight)).distance).toBeCloseTo(1000, 1);
    // Chords of half a radian cut the bend by 1 %.
    expect(figuresOf(drive(hairpin)).distance).toBeCloseTo(999.4, 0);
  });

  test.each([0, null])('leaves out the wander at a stop, where the speed there is %s', (knots) => {
    const log = times(161, (n) => {
      const stands = n > 40 && n <= 140;
      const east = 10 * (Math.min(n, 40) + Math.max(0, n - 140));
      return burst(n, {
        east,
        north: stands ? 1.5 * Math.sin(n) : 0,
        knots: knots === null ? null : stands ? 0 : 19.4,
      });
    });
    expect(Math.abs(figuresOf(log.join('')).distance - 600)).toBeLessThan(2);
  });

  test('of a receiver that only wanders is zero', () => {
    expect(figuresOf(times(100, (n) => burst(n, { east: 3 * Math.sin(n) })).join('')).distance).toBe(0);
  });

  test('without a fix is the way across the outages', () => {
    const figures = figuresOf(drive(straight, { skips: (second) => second > 30 && second < 50 }));
    expect(figures).toMatchObject({ distance: near(1000, 1), distanceWithoutFix: near(200, 1) });
  });
});
