import { percentile } from '@shared/analysis/statistics';
import { WGS84_DATUM } from '@shared/gnss/datum';
import type { Epoch } from '@shared/navigation/epoch';
import { firmwareOf } from '@shared/protocol/firmware';
import type { Frame } from '@shared/protocol/framer';
import type { Protocol } from '@shared/protocol/line';
import { isStartupBanner, protocolOfType, provesLine, type Message } from '@shared/protocol/message';
import { recognisePlatform, type Platform, type PlatformId } from '@shared/protocol/platforms';
import type { BenchSetting } from '@shared/pipeline/bench-events';
import { settingAfter } from '@shared/pipeline/bench-setting';
import type { SessionEvent } from '@shared/pipeline/events';
import type { Observer } from '@shared/pipeline/pipeline';
import { RateWatch } from './rate-watch';

const LONGEST_INTERVAL_MS = 300_000;

/** What a receiver has shown of itself so far. */
export class ObservedState implements Observer {
  readonly rates = new RateWatch();
  protocol: Protocol | null = null;
  firmware: string | null = null;
  chosenPlatform: PlatformId | null = null;
  datum = WGS84_DATUM;
  bench: BenchSetting | null = null;
  asleep = false;
  debugFlagSet = false;
  lastEpoch: Epoch | null = null;
  /** When the last good message came, and the bytes of noise since. */
  lastMessageAt = -Infinity;
  noiseBytes = 0;
  /** When the first good message of the session came. */
  firstMessageAt = Infinity;
  /** When the receiver last said that it woke, after having said that it slept. */
  wokeAt = -Infinity;
  private intervals: number[] = [];
  private epochsAsleep = 0;
  /** From a command that restarts the receiver to that command's end. */
  private isRestarting = false;

  get platform(): Platform | null {
    const recognised = this.firmware === null ? null : recognisePlatform(this.firmware);
    return this.chosenPlatform && this.chosenPlatform !== recognised?.id
      ? { id: this.chosenPlatform, version: null }
      : recognised;
  }

  /** The usual time between epochs; null before the second epoch. */
  get intervalMs(): number | null {
    return this.intervals.length > 0
      ? percentile(
          [...this.intervals].sort((a, b) => a - b),
          50,
        )
      : null;
  }

  trickleCycleMs(now: number): number | null {
    return this.rates.periodOf('PSRF150', now) ?? this.rates.periodOf('MID18', now);
  }

  message(t: number, message: Message, frame: Frame): void {
    if (!provesLine(message, frame.checksum)) {
      this.noiseBytes += frame.end - frame.start;
      return;
    }
    const protocol = protocolOfType(message.type);
    if (protocol !== this.protocol) this.rates.forget();
    this.protocol = protocol;
    this.lastMessageAt = t;
    this.firstMessageAt = Math.min(this.firstMessageAt, t);
    this.noiseBytes = 0;
    if (isStartupBanner(message)) this.rates.interrupt();
    this.rates.add(t, message);
    if (this.isRestarting) this.rates.interrupt();
    this.firmware = firmwareOf(message) ?? this.firmware;
    if (message.fields !== null && 'okToSend' in message.fields) {
      if (this.asleep && message.fields.okToSend) this.wokeAt = t;
      this.asleep = !message.fields.okToSend;
      this.epochsAsleep = 0;
    } else if (isStartupBanner(message)) this.asleep = false;
  }

  epoch(epoch: Epoch): void {
    const last = this.lastEpoch;
    if (last && last.index !== epoch.index) {
      const own = epoch.elapsed;
      this.intervals = [
        ...this.intervals.slice(-4),
        own !== null && own > 0 && own <= LONGEST_INTERVAL_MS ? own : epoch.t - last.t,
      ];
      // A receiver that left trickle power goes on with epochs, and never says that it woke.
      if (++this.epochsAsleep > 10) this.asleep = false;
    }
    this.lastEpoch = epoch;
    // A change of datum can take hold after the command that asked for it has ended.
    if (epoch.valid && this.protocol === 'nmea') this.datum = epoch.datum;
  }

  event(_t: number, event: SessionEvent): void {
    if (event.type === 'lost' || event.type === 'line') {
      this.asleep = false;
      this.noiseBytes = 0;
      this.lastMessageAt = -Infinity;
    }
    if (event.type === 'reset' || event.type === 'command') this.isRestarting = event.type === 'reset';
    if (event.type === 'reset' || event.type === 'line' || event.type === 'power') this.rates.interrupt();
    // The gap would pass for a period.
    if (event.type === 'lost') this.rates.forget();
    if (event.type === 'platform') this.chosenPlatform = event.platform;
    if (event.type === 'datum' && !event.asked) this.datum = event.datum;
    this.bench = settingAfter(this.bench, event);
  }
}
