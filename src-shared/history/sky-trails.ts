import { RADIANS } from '../gnss/geodesy';
import { hasDirection, type SatelliteKey } from '../gnss/satellite';
import type { History } from './history';

const TRAIL_MS = 3_600_000;
const TRAIL_POINTS = 20;
/** A satellite moves under 1° a minute, and MID 4 gives its azimuth in steps of 1.5°. */
const FASTEST = { degreesPerMs: 1 / 60_000, slackDegrees: 3 };

export interface Trail {
  satellite: SatelliteKey;
  /** Elevation and azimuth, oldest first. */
  points: [number, number][];
}

interface Sighting {
  t: number;
  elevation: number;
  azimuth: number;
}

function isJump(from: Sighting, to: Sighting): boolean {
  const [a, b, turn] = [
    from.elevation * RADIANS,
    to.elevation * RADIANS,
    (to.azimuth - from.azimuth) * RADIANS,
  ];
  const angle = Math.acos(Math.sin(a) * Math.sin(b) + Math.cos(a) * Math.cos(b) * Math.cos(turn)) / RADIANS;
  return angle > FASTEST.slackDegrees + FASTEST.degreesPerMs * (to.t - from.t);
}

/** Before its first fix a receiver guesses where the satellites are, and then puts them right at a stroke. */
function sinceLastJump(sightings: Sighting[]): Sighting[] {
  const jump = sightings.findLastIndex((sighting, at) => at > 0 && isJump(sightings[at - 1]!, sighting));
  return sightings.slice(Math.max(0, jump));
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
      points: sinceLastJump(
        rows
          .map((at) => ({
            t: history.timeAt(at),
            elevation: elevation.value(at),
            azimuth: azimuth.value(at),
          }))
          .filter((direction) => hasDirection(direction)),
      ).map((direction): [number, number] => [direction.elevation, direction.azimuth]),
    }));
}
