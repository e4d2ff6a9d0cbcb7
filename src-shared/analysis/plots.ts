import type { History, TimeRange } from '../history/history';
import { fixRunsOf, seriesOf, type FixRun, type Series } from '../history/series';
import type { Continuity } from './availability';
import type { FixTrack, Scatter } from './fix-track';
import { motionErrors } from './motion-errors';
import { errorPlots, extremesOverTime, type ErrorPlots } from './position-errors';
import type { PositionFigures } from './position-figures';
import { ReferenceTrack } from './reference-track';
import { routeOf } from './route';
import type { Reference, TrackData } from './track-data';

/** What the charts of a study draw of one session. */
export interface Plots {
  range: TimeRange;
  utcOffset: number | null;
  scatter: Scatter | null;
  errors: ErrorPlots | null;
  /** For a receiver that moved: its track and the reference's, as `routeOf` gives them. */
  route: { own: Float64Array; reference: Float64Array | null } | null;
  /** Time and metres in turn, while a reference track moves. */
  inMotion: { cross: Float64Array; along: Float64Array } | null;
  fixRuns: FixRun[];
  top4: Series;
  satellites: Series[];
  dop: Series[];
}

const PLOT_BUCKETS = 300;

/** The part of a reference that lies within a session's time. */
function sharedPart(truth: TrackData, own: TrackData): TrackData {
  const known = own.utc.filter((utc) => !Number.isNaN(utc));
  const isShared = (_: number, at: number): boolean =>
    truth.utc[at]! >= known[0]! && truth.utc[at]! <= known.at(-1)!;
  const [t, x, y, z] = [truth.t, truth.x, truth.y, truth.z].map((column) => column.filter(isShared));
  return { ...truth, t: t!, x: x!, y: y!, z: z! };
}

export function plotsOf(
  history: History,
  track: FixTrack,
  reference: Reference | null,
  { interval, outages, accuracy, precision }: Continuity & PositionFigures,
  utcOffset: number | null,
): Plots {
  const from = history.timeAt(0);
  const range = { from, to: Math.max(from + 1000, history.timeAt(history.length - 1)) };
  const intervalMs = (interval ?? 1) * 1000;
  const offsets = track.offsets(reference);
  const truth = reference?.kind === 'track' ? reference.track : null;
  const inMotion =
    truth && accuracy?.movingCount ? motionErrors(track.data, new ReferenceTrack(truth)).offsets : null;
  return {
    range,
    utcOffset,
    scatter: track.scatter(reference, reference ? accuracy : precision),
    errors: offsets?.t.length && (reference || !track.moving) ? errorPlots(offsets, intervalMs) : null,
    route: track.moving
      ? {
          own: routeOf(track.data, outages.list),
          reference: truth && routeOf(sharedPart(truth, track.data), []),
        }
      : null,
    inMotion: inMotion && {
      cross: extremesOverTime(inMotion.t, inMotion.cross, intervalMs),
      along: extremesOverTime(inMotion.t, inMotion.along, intervalMs),
    },
    fixRuns: fixRunsOf(history, range, PLOT_BUCKETS),
    top4: seriesOf(history, 'top4', range, PLOT_BUCKETS)[0]!,
    satellites: seriesOf(history, 'satellites', range, PLOT_BUCKETS),
    dop: seriesOf(history, 'dop', range, PLOT_BUCKETS),
  };
}
