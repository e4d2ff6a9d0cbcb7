import { satelliteKey, type SatelliteKey, type System } from '../gnss/satellite';
import { Column } from '../history/column';
import type { TimeRange } from '../history/history';
import { bucketsOf } from '../history/series';
import { hasSignal, hasState } from '../protocol/sirf-binary/channel-state';
import { Recurrence } from './recurrence';
import { ReportTable, SWITCHED_OFF_MS } from './report-table';

/** How far a channel has come. An ephemeris that was kept from before counts only once frame sync is there too. */
export const CHANNEL_STAGES = ['searching', 'acquired', 'bitSync', 'frameSync', 'ephemeris'] as const;
export type ChannelStage = (typeof CHANNEL_STAGES)[number];

const SOURCES = ['MID4', 'MID28'] as const;
export type ChannelSource = (typeof SOURCES)[number];

export interface ReportedChannel {
  system: System;
  prn: number;
  state: number;
  snr: number | null;
}

export interface ChannelReport {
  source: ChannelSource;
  channels: { satellite: SatelliteKey; state: number; stage: ChannelStage; snr: number | null }[];
}

export interface ChannelRun extends TimeRange {
  stage: ChannelStage;
  hasPhase: boolean;
}

export interface ChannelLane {
  satellite: SatelliteKey;
  runs: ChannelRun[];
}

const USUAL_INTERVAL_MS = 1000;

export function stageOf(state: number): ChannelStage {
  if (!hasSignal(state)) return 'searching';
  if (hasState(state, 'frameSync')) return hasState(state, 'ephemeris') ? 'ephemeris' : 'frameSync';
  return hasState(state, 'bitSync') ? 'bitSync' : 'acquired';
}

/** Stage and phase in one number that is the lower the worse they are. */
function rankOf(state: number): number {
  return (
    2 * CHANNEL_STAGES.indexOf(stageOf(state)) + Number(hasSignal(state) && hasState(state, 'phaseValid'))
  );
}

/** Each satellite's channel over time. A PRN is one byte, which bounds their number. */
export class ChannelHistory {
  readonly reports = new ReportTable({ source: { kind: 'u8' } });
  /** `reading` holds the state in its low byte, and C/N0 in its high one. */
  private readonly satellites = new Map<SatelliteKey, { rank: Column; reading: Column }>();
  private readonly measured = new Map<number, ReportedChannel>();
  private readonly trackerRate = new Recurrence();

  constructor(
    private readonly onReport: (t: number, channels: readonly ReportedChannel[], followsGap: boolean) => void,
  ) {}

  tracker(t: number, channels: readonly ReportedChannel[]): void {
    this.trackerRate.heard(t);
    this.add(t, 'MID4', channels);
  }

  measurement(t: number, channel: ReportedChannel): void {
    if (this.measured.has(channel.prn)) this.endMeasurements(t);
    if (channel.prn > 0) this.measured.set(channel.prn, channel);
  }

  /** An epoch's measurements come before its fix. MID 4 also has the channels that search, and so is preferred. */
  endMeasurements(t: number): void {
    if (this.measured.size === 0) return;
    if (!this.trackerRate.isExpected(t)) this.add(t, 'MID28', [...this.measured.values()]);
    this.measured.clear();
  }

  at(t: number): ChannelReport | null {
    const row = this.reports.currentRow(t);
    if (row < 0) return null;
    const channels = this.inOrder().flatMap(([satellite, { reading }]) => {
      const value = reading.value(row);
      if (value === null) return [];
      return { satellite, state: value & 0xff, stage: stageOf(value & 0xff), snr: value >> 8 || null };
    });
    return { source: SOURCES[this.reports.columns.source.get(row)]!, channels };
  }

  /** Where several states share a bucket, the worst one shows. */
  lanes(range: TimeRange, bucketCount: number): ChannelLane[] {
    const { reports } = this;
    const buckets = bucketsOf(reports, range, bucketCount).map(({ start, end }) => {
      const isFollowed = end < reports.length && reports.columns.gapBefore.get(end) !== 1;
      const to = isFollowed
        ? reports.timeAt(end)
        : reports.timeAt(end - 1) +
          Math.min(SWITCHED_OFF_MS, reports.usualInterval(end - 1) || USUAL_INTERVAL_MS);
      return { start, end, from: Math.max(range.from, reports.timeAt(start)), to: Math.min(range.to, to) };
    });
    return this.inOrder().flatMap(([satellite, { rank }]) => {
      const runs: ChannelRun[] = [];
      for (const { start, end, from, to } of buckets) {
        const { min } = rank.extent(start, end);
        if (min === Infinity || to < from) continue;
        const [stage, hasPhase, last] = [CHANNEL_STAGES[min >> 1]!, min % 2 === 1, runs.at(-1)];
        if (last && last.to >= from && last.stage === stage && last.hasPhase === hasPhase) last.to = to;
        else runs.push({ from, to, stage, hasPhase });
      }
      return runs.length > 0 ? { satellite, runs } : [];
    });
  }

  private inOrder(): [SatelliteKey, { rank: Column; reading: Column }][] {
    return [...this.satellites].sort(([a], [b]) => a - b);
  }

  private add(t: number, source: ChannelSource, channels: readonly ReportedChannel[]): void {
    const row = this.reports.add(t, { source: SOURCES.indexOf(source) });
    for (const { system, prn, state, snr } of channels) {
      const key = satelliteKey(system, prn);
      let stored = this.satellites.get(key);
      if (!stored) {
        stored = { rank: new Column({ kind: 'u8' }), reading: new Column({ kind: 'u16' }) };
        this.satellites.set(key, stored);
      }
      stored.rank.set(row, rankOf(state));
      stored.reading.set(row, (Math.min(254, Math.round(snr ?? 0)) << 8) | (state & 0xff));
    }
    this.onReport(t, channels, this.reports.columns.gapBefore.get(row) === 1);
  }
}
