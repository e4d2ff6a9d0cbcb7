import { ellipsoid, fromEcef, toEcef, type Geodetic, type Vector } from './geodesy';

export const WGS84_DATUM = 21;
const BESSEL_1841 = ellipsoid(6377397.155, 299.1528128);

/** By SiRF's numbers. The shift leads to WGS84, in ECEF metres, and is that of NIMA TR8350.2. */
export const DATUMS: ReadonlyMap<number, { name: string; shift: Vector | null }> = new Map([
  [WGS84_DATUM, { name: 'WGS84', shift: null }],
  [178, { name: 'Tokyo mean', shift: [-148, 507, 685] }],
  [179, { name: 'Tokyo Japan', shift: [-148, 507, 685] }],
  [180, { name: 'Tokyo Korea', shift: [-146, 507, 687] }],
  [181, { name: 'Tokyo Okinawa', shift: [-158, 507, 676] }],
]);

export function datumName(datum: number): string {
  return DATUMS.get(datum)?.name ?? `datum ${datum}`;
}

export function toWgs84(point: Geodetic, datum: number): Geodetic {
  const shift = DATUMS.get(datum)?.shift;
  if (!shift) return point;
  const [x, y, z] = toEcef(point.lat, point.lon, point.height, BESSEL_1841);
  return fromEcef([x + shift[0], y + shift[1], z + shift[2]]);
}

export function fromWgs84(point: Geodetic, datum: number): Geodetic {
  const shift = DATUMS.get(datum)?.shift;
  if (!shift) return point;
  const [x, y, z] = toEcef(point.lat, point.lon, point.height);
  return fromEcef([x - shift[0], y - shift[1], z - shift[2]], BESSEL_1841);
}
