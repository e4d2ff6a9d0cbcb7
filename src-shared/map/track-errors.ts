import { FixTrack } from '../analysis/fix-track';
import { separation } from '../analysis/motion';
import { ReferenceTrack } from '../analysis/reference-track';
import { toEcef, type LatLon, type Vector } from '../gnss/geodesy';
import { Column } from '../history/column';
import type { History } from '../history/history';
import { blankEpoch, FIXES, isMeasuredFix } from '../navigation/epoch';

/** A live reference may lag the session by some seconds, so the latest rows are measured again. */
const UNSETTLED_ROWS = 100;

/** Each fix's horizontal distance from a surveyed point, or from where another session was at the same UTC. */
export class TrackErrors {
  private readonly errors = new Column({ kind: 'f32' });
  private measured = 0;
  private readonly truth = new FixTrack();
  private truthRows = 0;
  private truthByUtc: ReferenceTrack | null = null;

  constructor(
    private readonly history: History,
    private readonly reference: LatLon | History,
  ) {}

  /** With the rows that have come since the last call. */
  get column(): Column {
    const { history, errors } = this;
    const { lat, lon } = history.columns;
    const truthAt = this.truthFinder();
    for (let row = Math.max(0, this.measured - UNSETTLED_ROWS); row < history.length; row++) {
      const truth = history.isOnTrack(row) && truthAt(row);
      errors.set(row, truth ? separation(truth, toEcef(lat.get(row), lon.get(row), 0)) : null);
    }
    this.measured = history.length;
    return errors;
  }

  private truthFinder(): (row: number) => Vector | undefined {
    const { reference, truth } = this;
    if ('lat' in reference) {
      const place = toEcef(reference.lat, reference.lon, 0);
      return () => place;
    }
    const { lat, lon, fix } = reference.columns;
    for (; this.truthRows < reference.length; this.truthRows++) {
      const row = this.truthRows;
      const epoch = blankEpoch(row, reference.timeAt(row));
      epoch.fix = FIXES[fix.get(row)]!;
      epoch.valid = reference.isOnTrack(row);
      epoch.lat = lat.get(row);
      epoch.lon = lon.get(row);
      epoch.date = reference.utcAt(row);
      epoch.timeOfDay = 0;
      epoch.dateTrusted = true;
      if (isMeasuredFix(epoch)) truth.add(epoch);
      this.truthByUtc = null;
    }
    const byUtc = (this.truthByUtc ??= new ReferenceTrack(truth.data));
    return (row) => byUtc.at(this.history.utcAt(row))?.place;
  }
}
