import { formatCount, formatDuration } from '../../format';
import { formatTimeOfDay } from '../../gnss/gps-time';
import type { Epoch } from '../../navigation/epoch';
import type { Finding } from '../findings';

/** Fewer epochs than this on another clock are a glitch, and not another receiver. */
const SECOND_RECEIVER_EPOCHS = 3;
/** The first turns of a second receiver look like faults of the first. */
const UNTIL_RECOGNISED_MS = 60_000;
const MISTAKEN_KINDS: readonly Finding['kind'][] = ['time-step', 'position-jump', 'restart', 'outage'];

/** The findings that are about a log as a whole, and are raised once. */
export class LogRules {
  private repeats: { t: number; count: number } | null = null;
  private second: { first: Epoch; count: number } | null = null;
  private noGeoidAt: number | null = null;
  private hasGeoid = false;

  epoch(epoch: Epoch): void {
    if (epoch.secondClock) (this.second ??= { first: epoch, count: 0 }).count++;
    else if (epoch.repeatedFixes > 0)
      (this.repeats ??= { t: epoch.t, count: 0 }).count += epoch.repeatedFixes;
    if (epoch.altMsl === null) return;
    if (epoch.altEllipsoid === null) this.noGeoidAt ??= epoch.t;
    else this.hasGeoid = true;
  }

  /** Adds its own findings to the others, and takes out those that a second receiver explains. */
  completed(others: readonly Finding[]): Finding[] {
    const { repeats, second, noGeoidAt } = this;
    let findings = [...others];
    if (second && second.count >= SECOND_RECEIVER_EPOCHS) {
      const { t } = second.first;
      findings = findings.filter(
        (finding) => !MISTAKEN_KINDS.includes(finding.kind) || Math.abs(finding.t - t) > UNTIL_RECOGNISED_MS,
      );
      findings.push({
        kind: 'two-receivers',
        t,
        times: 1,
        text: `Two clocks take turns in this stream, so it probably mixes two receivers. The figures are of the first, and leave out ${formatCount(second.count, 'epoch')} of the second. Record each receiver on a port of its own.`,
      });
    } else if (second) findings.push(strayFinding(second.first, second.count));
    if (repeats) {
      findings.push({
        kind: 'repeated-time',
        t: repeats.t,
        times: repeats.count,
        text: `${formatCount(repeats.count, 'fix', 'fixes')} came with the same time as the one before and another position, and had to be left out. The receiver or the logger probably cuts the time to whole seconds.`,
      });
    }
    if (noGeoidAt !== null && !this.hasGeoid) {
      findings.push({
        kind: 'no-geoid',
        t: noGeoidAt,
        times: 1,
        text: 'The geoid separation is blank. Such firmware may give the height above the ellipsoid in place of that above sea level, and the two differ by up to 100 m. To check, give the reference as an ellipsoid height.',
      });
    }
    return findings;
  }
}

function strayFinding({ t, date, dateTrusted, timeOfDay }: Epoch, times: number): Finding {
  if (date !== null && !dateTrusted) {
    const text =
      'The receiver went back to its power-on date for a moment, and this session holds no command that asked it to restart. Check its power and reset line.';
    return { kind: 'restart', t, times, text };
  }
  const stamp = timeOfDay === null ? 'a time' : `the time ${formatTimeOfDay(timeOfDay)}`;
  const text = `The epoch at ${formatDuration(t)} carried ${stamp}, which fits neither of its neighbours. It is left out of the figures.`;
  return { kind: 'time-step', t, times, text };
}
