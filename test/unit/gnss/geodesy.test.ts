import { expect, test } from 'vitest';
import { fromEcef, LocalFrame, toEcef } from '@shared/gnss/geodesy';

const near = (values: number[]) => values.map((value) => expect.closeTo(value, 3));

// WGS84 has the semi-axes 6378137 m and 6356752.3142 m.
test.each([
  [0, 0, 0, [6378137, 0, 0]],
  [0, -90, 100, [0, -6378237, 0]],
  [90, 0, 0, [0, 0, 6356752.3142]],
  [45, 0, 0, [4517590.8788, 0, 4487348.4089]],
] as const)('%i°, %i°, %i m goes to ECEF and back', (lat, lon, height, ecef) => {
  expect(toEcef(lat, lon, height)).toEqual(near([...ecef]));
  expect(fromEcef(ecef)).toEqual({
    lat: expect.closeTo(lat, 8),
    lon: expect.closeTo(lon, 8),
    height: expect.closeTo(height, 3),
  });
});

test('at 0° N, 90° E east is −X, north is Z and up is Y', () => {
  const frame = new LocalFrame({ lat: 0, lon: 90 });
  expect(frame.offsetOf([-1, 6378140, 2])).toEqual(near([1, 2, 3]));
  expect(frame.pointAt([1, 2, 3])).toEqual(near([-1, 6378140, 2]));
});
