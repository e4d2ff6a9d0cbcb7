import { titleWithTimes, type Finding } from '@shared/analysis/findings';
import { percentile } from '@shared/analysis/statistics';
import type { LatLon } from '@shared/gnss/geodesy';
import type { History } from '@shared/history/history';
import type { Landmark } from '@shared/ipc/state';
import type { Colouring, MeasureSummary } from '@shared/map/colouring';
import type { Pin } from '@shared/map/pin';
import type { Projection } from '@shared/map/projection';
import { TrackErrors } from '@shared/map/track-errors';
import { TrackIndex } from '@shared/map/track-index';
import type { Measure } from '@shared/map/track-picture';

const SUMMARY_SAMPLES = 500;
const MAX_PINS_OF_A_KIND = 200;
/** A live session is analysed anew only after this many times as long as the last analysis took. */
const REST_FACTOR = 20;

/** What the map asks of one session. Nothing is worked out before it is first asked for. */
export class SessionMap {
  private index: TrackIndex | null = null;
  private errors: { key: unknown; errors: TrackErrors } | null = null;
  private analysis: { rows: number; restsUntil: number; findings: Promise<Finding[]> } | null = null;
  private readonly canceller = new AbortController();

  constructor(private readonly history: History) {}

  indexIn(projection: Projection): TrackIndex {
    if (this.index?.projection !== projection) this.index = new TrackIndex(this.history, projection);
    return this.index;
  }

  /** A stroke through several fixes shows the worst of them, or the fastest. */
  measure(colouring: Colouring, reference: LatLon | History | null): Measure | null {
    const { fix, speed, top4, hdop, computedHdop } = this.history.columns;
    switch (colouring) {
      case 'fix':
        return { column: fix, shows: 'min' };
      case 'speed':
        return { column: speed, shows: 'max' };
      case 'top4':
        return { column: top4, shows: 'min' };
      case 'hdop':
        return { column: hdop.hasValues ? hdop : computedHdop, shows: 'max' };
      case 'error': {
        if (!reference) return null;
        const key = 'lat' in reference ? `${reference.lat} ${reference.lon}` : reference;
        if (this.errors?.key !== key) this.errors = { key, errors: new TrackErrors(this.history, reference) };
        return { column: this.errors.errors.column, shows: 'max' };
      }
    }
  }

  summary(measure: Measure | null): MeasureSummary {
    const { length, columns } = this.history;
    if (!measure?.column.hasValues) return { high: null, isComputed: false };
    const stride = Math.ceil(length / SUMMARY_SAMPLES);
    const samples = Float64Array.from({ length: Math.ceil(length / stride) }, (_, at) =>
      measure.column.get(at * stride),
    )
      .filter((value) => !Number.isNaN(value))
      .sort();
    return {
      high: samples.length > 0 ? percentile(samples, 98) : measure.column.extent(0, length).max,
      isComputed: measure.column === columns.computedHdop,
    };
  }

  markPins(landmarks: readonly Landmark[]): Pin[] {
    return this.placed(
      landmarks.flatMap(({ kind, t, text }) =>
        kind === 'mark' ? { kind, t, title: text || 'Mark', text: '' } : [],
      ),
    );
  }

  async findingPins(analyse: (signal: AbortSignal) => Promise<Finding[]>): Promise<Pin[]> {
    const [rows, started] = [this.history.length, performance.now()];
    if (!this.analysis || (this.analysis.rows !== rows && started > this.analysis.restsUntil)) {
      const analysis = (this.analysis = {
        rows,
        restsUntil: Infinity,
        findings: analyse(this.canceller.signal),
      });
      analysis.findings.then(
        () => (analysis.restsUntil = started + REST_FACTOR * (performance.now() - started)),
        () => (this.analysis = null),
      );
    }
    const findings = await this.analysis.findings;
    return this.placed(
      findings.map((finding) => ({
        kind: 'finding',
        t: finding.t,
        title: titleWithTimes(finding),
        text: finding.text,
      })),
    );
  }

  close(): void {
    this.canceller.abort();
  }

  /** What happened before the first fix is pinned to that fix. */
  private placed(events: Omit<Pin, 'lat' | 'lon'>[]): Pin[] {
    const { history } = this;
    const { lat, lon } = history.columns;
    if (!lat.hasValues) return [];
    let first = 0;
    while (first < history.length - 1 && !history.isOnTrack(first)) first++;
    return events.slice(-MAX_PINS_OF_A_KIND).map((event) => {
      const row = Math.max(first, lat.lastValueRow(history.rowAt(event.t)));
      return { ...event, lat: lat.get(row), lon: lon.get(row) };
    });
  }
}
