import type { TimeRange } from '../history/history';
import { trustedUtcOf, type Epoch } from '../navigation/epoch';
import type { Observer } from '../pipeline/pipeline';

/**
 * The stretch of UTC that a session covers. It begins at the first fix, since the time before is the receiver's
 * guess. It runs on past the last fix, so that a comparison still shows a receiver that lost its fix for good.
 */
export class UtcSpan implements Observer {
  span: TimeRange | null = null;

  constructor(private readonly ranges: readonly TimeRange[] | null) {}

  epoch(epoch: Epoch): void {
    const utc = epoch.secondClock ? null : trustedUtcOf(epoch);
    if (utc === null || this.ranges?.every(({ from, to }) => epoch.t < from || epoch.t > to)) return;
    if (epoch.valid) {
      this.span ??= { from: utc, to: utc };
      this.span.from = Math.min(this.span.from, utc);
    } else if (epoch.clockStep) return;
    if (this.span) this.span.to = Math.max(this.span.to, utc);
  }
}
