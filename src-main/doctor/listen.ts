import { MAX_MESSAGE_TYPES } from '@shared/analysis/link';
import { percentile } from '@shared/analysis/statistics';
import { formatCount, formatNumber } from '@shared/format';
import type { Check } from '@shared/ipc/self-check';
import { FIX_NAMES, isMeasuredFix, type Epoch } from '@shared/navigation/epoch';
import type { Frame } from '@shared/protocol/framer';
import { bytesPerSecond } from '@shared/protocol/line';
import { FAULTY_STATUSES, type Message } from '@shared/protocol/message';
import type { ProcedureContext } from '../procedures/procedure';
import type { Receiver } from '../receiver/receiver';
import { sleep } from '../time/clock';
import { failed, ok, skipped, warning, type CheckResult } from './check-result';

const FULL_LINE = 0.9;
const STEADY_MS = 100;
/** A longer step is the receiver setting its clock. */
const LONGEST_INTERVAL_MS = 60_000;

/** Counts of what a receiver sent. No field of a message is kept, so none can reach the report. */
class Heard {
  readonly types = new Map<string, number>();
  readonly faults = new Map<string, number>();
  readonly epochs = new Map<number, Pick<Epoch, 't' | 'elapsed'>>();
  bytes = 0;
  losses = 0;

  message(_t: number, { type, status }: Message, frame: Frame): void {
    this.bytes += frame.end - frame.start;
    if (status === 'blank') return;
    // A port is opened in the middle of a message.
    if (FAULTY_STATUSES.includes(status)) return this.types.size > 0 ? count(this.faults, status) : undefined;
    // Without a checksum, what passes for an unknown type may be a piece of a position.
    const name =
      status !== 'unknown' ? type : frame.checksum === 'good' ? `${type} (not decoded)` : 'other text';
    if (this.types.size < MAX_MESSAGE_TYPES || this.types.has(name)) count(this.types, name);
  }

  epoch({ index, t, elapsed }: Epoch): void {
    this.epochs.set(index, { t, elapsed });
  }
}

function count(counts: Map<string, number>, name: string): void {
  counts.set(name, (counts.get(name) ?? 0) + 1);
}

const listed = (counts: Map<string, number>): string =>
  [...counts].map(([name, times]) => `${name} × ${times}`).join(', ');

function checkLine({ faults, bytes, losses }: Heard, { line }: Receiver, seconds: number): CheckResult {
  if (losses > 0) return failed(`The link was lost ${formatCount(losses, 'time')}. Check the cable.`);
  const load = line && bytes / seconds / bytesPerSecond(line);
  const fill = load === null ? '' : ` The messages fill ${formatNumber(100 * load, 0, '%')} of the line.`;
  if (faults.size > 0)
    return warning(
      `Some could not be read: ${listed(faults)}. Check the cable, and that no other program reads the port.${fill}`,
    );
  return (load ?? 0) > FULL_LINE
    ? warning(`No message was damaged.${fill} Raise the speed, or some will be dropped.`)
    : ok(`No message was damaged.${fill}`);
}

/** Compares the time between arrivals with the receiver's own, since every TTFF rests on the former. */
function checkTiming({ epochs }: Heard): CheckResult {
  // The first epoch may have begun before the listening did.
  const all = [...epochs.values()].slice(1);
  const errors = all
    .slice(1)
    .flatMap(({ t, elapsed }, at) =>
      elapsed === null || elapsed <= 0 || elapsed > LONGEST_INTERVAL_MS
        ? []
        : Math.abs(t - all[at]!.t - elapsed),
    )
    .sort((a, b) => a - b);
  if (errors.length < 3) return skipped('Too few epochs came with a time.');
  const errorMs = percentile(errors, 75);
  const text = `Three in four epochs arrived within ${Math.ceil(errorMs)} ms of the receiver's own pace.`;
  return errorMs <= STEADY_MS
    ? ok(text)
    : warning(`${text} A TTFF is no more exact than that. The line may be full, or the computer busy.`);
}

function checkFix({ known: { lastEpoch: epoch } }: Receiver): CheckResult {
  if (!epoch) return warning('The receiver sends no message with a fix.');
  const heard = formatCount(epoch.sky.satellites.filter(({ snr }) => snr).length, 'satellite');
  return isMeasuredFix(epoch)
    ? ok(`${FIX_NAMES[epoch.fix]}${epoch.satellitesUsed ? ` from ${epoch.satellitesUsed} satellites` : ''}.`)
    : warning(`There is no fix, and ${heard} can be heard. Give the antenna a view of the sky.`);
}

/** Listens to a receiver that has been found, and sends it nothing. */
export async function listenTo(
  { receiver, signal, progress }: ProcedureContext,
  seconds: number,
): Promise<Check[]> {
  const heard = new Heard();
  const stop = receiver.observe({
    message: heard.message.bind(heard),
    epoch: heard.epoch.bind(heard),
    event: (_t, { type }) => (heard.losses += Number(type === 'lost')),
  });
  progress({ step: `Listening for ${seconds} s` });
  await sleep(receiver.clock, seconds * 1000, signal).finally(stop);
  return [
    {
      id: 'messages',
      title: 'Messages',
      ...(heard.types.size > 0
        ? ok(`In ${seconds} s: ${listed(heard.types)}.`)
        : failed(`None came in ${seconds} s.`)),
    },
    { id: 'line', title: 'Line', ...checkLine(heard, receiver, seconds) },
    { id: 'timing', title: 'Timing', ...checkTiming(heard) },
    { id: 'fix', title: 'Fix', ...checkFix(receiver) },
  ];
}
