import { expect, test } from 'vitest';
import { parsePoint, pointText } from '@shared/gnss/reference-text';

test.each([
  '12.5,-34.25',
  `12°30'00"N 34°15'00"W`,
  '12° 30′ 00″ N, 34° 15′ 00″ W',
  `12º30’00’’N 34º15’00’’W`,
  `12°30' -34°15'`,
  '12.5 N, 34.25 W',
  '12.5°n 34.25°w',
  '34.25 W 12.5 N',
  '12.5 N -34.25 E',
  'N12 30.000 W034 15.000',
  'N 12° 30,000 W 034° 15,000',
  '12 30 00 -34 15 00',
  '12:30:00N 34:15:00W',
  '12.5 -34.25',
  '12.5\t−34.25',
  '12.5,\u00a0-34.25',
  '12,5;-34,25',
  '12,5 -34,25',
  '12,5, -34,25',
  '1230.0000,N,03415.0000,W',
  '(12.5, -34.25)',
  'Lat: 12.5 Lon: -34.25',
  'geo:12.5,-34.25',
])('%s is 12.5, -34.25', (text) => {
  expect(parsePoint(text)).toEqual({ lat: 12.5, lon: -34.25, altMsl: null });
});

test.each([
  ['12.5,-34.25,15', { altMsl: 15 }],
  ['12,5;-34,25;15,5', { altMsl: 15.5 }],
  ['N12 30.000 W034 15.000 15 m', { altMsl: 15 }],
  ['1230.0000,N,03415.0000,W,15.0', { altMsl: 15 }],
  [`12°30'00"N 34°15'00"W 100 ft MSL`, { altMsl: 30.48 }],
  ['12.5,-34.25,25 m ellipsoid', { altMsl: null, altEllipsoid: 25 }],
  ['12.5 N 34.25 W -25 HAE', { altMsl: null, altEllipsoid: -25 }],
])('%s has its height', (text, height) => {
  const point = parsePoint(text);
  expect(point).toEqual({ lat: 12.5, lon: -34.25, ...height });
  expect(parsePoint(pointText(point))).toEqual(point);
});

test('whole numbers with commas between them are degrees and metres, never decimals', () => {
  expect(parsePoint('12,5')).toEqual({ lat: 12, lon: 5, altMsl: null });
  expect(parsePoint('12,5, 30')).toEqual({ lat: 12, lon: 5, altMsl: 30 });
});

test('a minus sign counts for the minutes of less than one degree', () => {
  expect(parsePoint(`-0°30' -0°15'`)).toMatchObject({ lat: -0.5, lon: -0.25 });
});

test.each([
  ['', /Give LAT,LON/],
  ['12.5', /Give LAT,LON/],
  ['12,5,-34,25', /Give LAT,LON/],
  ['12.5.1 34', /Give LAT,LON/],
  ['12.5 N', /Give LAT,LON/],
  ['12.5, 34 m', /Give LAT,LON/],
  ['the roof', /Give LAT,LON/],
  ['12.5 N 34.25 S', /N or S, and the other E or W/],
  ['12.5 N -34.25 W', /both a minus sign and W/],
  [`12°60' 34°15'`, /under 60/],
  ['12.5 30 34 15', /Only the last number/],
  ['91,0', /latitude must be from -90 to 90/],
  ['1230.0,03415.0', /latitude must be/],
  ['0,181', /longitude must be/],
  ['0,0,1000000', /altitude must be/],
])('"%s" is refused', (text, cause) => {
  expect(() => parsePoint(text)).toThrow(cause);
});
