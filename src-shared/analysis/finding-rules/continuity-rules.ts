import { formatDuration } from '../../format';
import type { TimeRange } from '../../history/history';
import type { Breaks } from '../availability';
import { FindingList, type Finding } from '../findings';

const LONG_OUTAGE = { seconds: 5, epochs: 3 };
const BETWEEN_LOGS_S = 1800;

function outageText({ seconds, due, missed }: Breaks['outages'][number]): string {
  const length = seconds < 600 ? `${seconds.toFixed(0)} s` : formatDuration(seconds * 1000);
  if (missed < due) return `The receiver had no fix for ${length}.`;
  return seconds < BETWEEN_LOGS_S
    ? `No epoch came for ${length}: the receiver, the link or the logger was silent.`
    : `Nothing was logged for ${length}, and availability counts all of that time as lost. If two logs were joined here, pick the range of one.`;
}

/** Long outages and changes of rate. What begins in a stretch that the user `explained` is no finding. */
export function continuityFindings(
  { outages, rateChanges }: Breaks,
  explained: readonly TimeRange[],
): Finding[] {
  const list = new FindingList();
  const longest = new Map<Finding, number>();
  for (const outage of outages) {
    const { t, seconds, due } = outage;
    if (seconds < LONG_OUTAGE.seconds || due < LONG_OUTAGE.epochs) continue;
    const stepMs = (seconds * 1000) / due;
    if (explained.some(({ from, to }) => t + 2 * stepMs >= from && t <= to)) continue;
    // Outages that are counted in one finding are told by the longest.
    const finding = list.raise('outage', t, '');
    if (seconds <= (longest.get(finding) ?? 0)) continue;
    longest.set(finding, seconds);
    finding.text = outageText(outage);
  }
  const every = (ms: number): string => `every ${Number((ms / 1000).toPrecision(3))} s`;
  for (const { t, fromMs, toMs } of rateChanges) {
    list.raise(
      'rate-change',
      t,
      `Epochs came ${every(fromMs)}, and from here on ${every(toMs)}. This session holds no command that asked for that. Availability is counted at the rate in force.`,
    );
  }
  return list.findings;
}
