import { FixTrack, type Scatter } from './fix-track';
import { blankEpoch, FIXES, isMeasuredFix } from '../navigation/epoch';
import type { History } from '../history/history';

export const DEVIATION_EPOCHS = 1800;

/** The fixes of the latest epochs up to a row. */
export function recentTrack(history: History, row: number): FixTrack {
  const { lat, lon, speed, fix } = history.columns;
  const track = new FixTrack();
  for (let at = Math.max(0, row - DEVIATION_EPOCHS + 1); at <= row; at++) {
    const epoch = blankEpoch(at, history.timeAt(at));
    epoch.fix = FIXES[fix.get(at)]!;
    epoch.valid = epoch.fix !== 'none';
    epoch.lat = lat.get(at);
    epoch.lon = lon.get(at);
    epoch.speed = Number.isNaN(speed.get(at)) ? null : speed.get(at);
    if (isMeasuredFix(epoch)) track.add(epoch);
  }
  return track;
}

/** Those fixes about their mean. */
export function deviationAt(history: History, row: number): Scatter | null {
  return recentTrack(history, row).scatter(null);
}
