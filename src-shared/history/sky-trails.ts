import { hasDirection, type SatelliteKey } from '../gnss/satellite';
import type { History } from './history';

const TRAIL_MS = 3_600_000;
const TRAIL_POINTS = 20;

export interface Trail {
  satellite: SatelliteKey;
  /** Elevation and azimuth, oldest first. */
  points: [number, number][];
}

/** Where the satellites in view at a row have been in the hour before it. */
export function trailsAt(history: History, row: number): Trail[] {
  const first = Math.max(0, history.rowAt(history.timeAt(row) - TRAIL_MS));
  const rows = Array.from({ length: TRAIL_POINTS + 1 }, (_, step) =>
    Math.round(first + ((row - first) * step) / TRAIL_POINTS),
  );
  return [...history.satellites]
    .filter(([, { elevation }]) => elevation.value(row) !== null)
    .map(([satellite, { elevation, azimuth }]) => ({
      satellite,
      points: rows
        .map((at) => ({ elevation: elevation.value(at), azimuth: azimuth.value(at) }))
        .filter((direction) => hasDirection(direction))
        .map((direction): [number, number] => [direction.elevation, direction.azimuth]),
    }));
}
