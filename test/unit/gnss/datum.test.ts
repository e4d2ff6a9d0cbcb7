import { expect, test } from 'vitest';
import { fromWgs84, toWgs84 } from '@shared/gnss/datum';
import { burst, times } from '../../support/bench-log';
import { epochsOf } from '../../support/decode';

const WGS84 = { lat: 35.68, lon: 139.77 };
const TOKYO = { lat: 35.6767328, lon: 139.7732202 };
const near = ({ lat, lon }: typeof WGS84) => ({ lat: expect.closeTo(lat, 6), lon: expect.closeTo(lon, 6) });
const ASK_FOR_TOKYO = { type: 'datum', datum: 178, asked: true } as const;

test('a point goes to the Tokyo datum and back as the reference value says', () => {
  expect(fromWgs84({ ...WGS84, height: 0 }, 178)).toEqual({
    ...near(TOKYO),
    height: expect.closeTo(-40.01, 2),
  });
  expect(toWgs84({ ...TOKYO, height: -40.01 }, 178)).toEqual({
    ...near(WGS84),
    height: expect.closeTo(0, 2),
  });
});

test('a datum that is known to be in use is undone from the first fix', () => {
  expect(
    epochsOf([
      [0, { type: 'datum', datum: 178 }],
      [1, burst(0, TOKYO)],
    ]),
  ).toMatchObject([{ ...near(WGS84), datum: 178 }]);
});

test('a change takes hold at the position that shows it, so the track does not jump', () => {
  const epochs = epochsOf([
    [0, burst(0, WGS84)],
    [1000, burst(1, WGS84)],
    [1500, ASK_FOR_TOKYO],
    [2000, burst(2, WGS84)],
    [3000, burst(3, TOKYO)],
    [4000, burst(4, TOKYO)],
  ]);
  expect(epochs).toMatchObject([21, 21, 21, 178, 178].map((datum) => ({ ...near(WGS84), datum })));
});

test('a change just after the very first fix leaves that fix alone', () => {
  const epochs = epochsOf([
    [0, burst(0, WGS84)],
    [500, ASK_FOR_TOKYO],
    [1000, burst(1, TOKYO)],
  ]);
  expect(epochs).toMatchObject([21, 178].map((datum) => ({ ...near(WGS84), datum })));
});

test('a receiver that ignores the command stays on WGS84', () => {
  const later = times(20, (at) => [2000 + at * 1000, burst(2 + at, WGS84)] as const);
  const epochs = epochsOf([[0, burst(0, WGS84)], [1000, burst(1, WGS84)], [1500, ASK_FOR_TOKYO], ...later]);
  expect(epochs).toMatchObject(times(22, () => ({ ...near(WGS84), datum: 21 })));
});

test('with no earlier fix to compare with, the receiver is taken to obey', () => {
  expect(
    epochsOf([
      [0, ASK_FOR_TOKYO],
      [1000, burst(1, TOKYO)],
    ]),
  ).toMatchObject([{ ...near(WGS84), datum: 178 }]);
});
