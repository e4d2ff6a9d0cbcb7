/** The step of a reported position in metres: MID 2 has whole metres, and MID 41 ten millionths of a degree. */
export const RESOLUTION = { ecef: 1, geodetic: 0.0111 } as const;

const MINUTE_OF_LATITUDE_M = 1852;
const NMEA_STEPS = Array.from({ length: 20 }, (_, decimals) =>
  Number(`${MINUTE_OF_LATITUDE_M}e-${decimals}`),
);

export function nmeaResolution(minuteDecimals: number): number {
  return NMEA_STEPS[minuteDecimals]!;
}

/** The step of the height that comes with a position of this step. Sentences give tenths of a metre. */
export function heightResolution(resolution: number): number {
  return resolution === RESOLUTION.ecef ? resolution : Math.min(resolution, 0.1);
}
