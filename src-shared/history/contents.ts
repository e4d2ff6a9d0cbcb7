import type { History } from './history';

/** What a session has reported at any time. */
export interface Contents {
  position: boolean;
  /** Where in the sky the satellites are. A receiver that does not know puts them all at azimuth 0. */
  directions: boolean;
  snr: boolean;
  dop: boolean;
  satellites: boolean;
  altitude: boolean;
  speed: boolean;
}

export function contentsOf({ columns, satellites, length }: History): Contents {
  const { lat, pdop, hdop, vdop, computedPdop, satellitesUsed, inView, altMsl, altEllipsoid, speed } =
    columns;
  const each = [...satellites.values()];
  return {
    position: lat.hasValues,
    directions: each.some(({ azimuth }) => azimuth.hasValues && azimuth.extent(0, length).max > 0),
    snr: each.some(({ snr }) => snr.hasValues),
    dop: [pdop, hdop, vdop, computedPdop].some(({ hasValues }) => hasValues),
    satellites: satellitesUsed.hasValues || inView.hasValues,
    altitude: altMsl.hasValues || altEllipsoid.hasValues,
    speed: speed.hasValues,
  };
}
