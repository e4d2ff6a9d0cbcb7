import { Cancelled } from '@shared/errors';
import { formatCount, formatDuration } from '@shared/format';
import { FIX_NAMES } from '@shared/navigation/epoch';
import { linkAdvice } from '@shared/receiver/receiver-state';
import type { ProcedureContext } from '../../procedures/procedure';
import { collectRawMeasurements } from '../../procedures/raw-measurements';
import type { Receiver } from '../../receiver/receiver';
import { checkOutput } from '../../files/new-file';
import { every, sleep } from '../../time/clock';
import { detect, receiverOn, withReceiver } from '../receivers/open-receiver';
import type { PortOptions } from '../options/port-options';
import { recorded } from '../receivers/recorded';
import { print, showStatus, tell } from '../terminal/terminal';

export interface RecordOptions extends PortOptions {
  output: string;
  duration?: number;
  force?: boolean;
  raw?: boolean;
  listen?: number;
}

function epochCount({ known }: Receiver): string {
  return formatCount((known.lastEpoch?.index ?? -1) + 1, 'epoch');
}

async function listen(context: ProcedureContext, options: RecordOptions): Promise<void> {
  const { receiver, signal } = context;
  const { output, duration, wait } = options;
  await detect(context, wait).catch((error: unknown) => {
    throw error instanceof Cancelled ? new Error('Stopped before any GPS data came.') : error;
  });
  tell(`Recording to ${output} ${duration ? `for ${duration} s` : 'until Ctrl-C'}.`);
  if (options.raw) {
    const { ok, summary } = await collectRawMeasurements(context, duration ?? Infinity, {
      listen: options.listen,
    });
    if (!ok) throw new Error(summary);
    return tell(summary);
  }
  const startedAt = receiver.now;
  let lastKind = receiver.link.kind;
  const stopShowing = every(receiver.clock, 1000, () => {
    const { link, line, known, now } = receiver;
    if (link.kind !== lastKind && (link.kind === 'silent' || link.kind === 'noise'))
      tell(`warning: ${linkAdvice(link, line)}`);
    lastKind = link.kind;
    const state = link.kind === 'streaming' ? FIX_NAMES[known.lastEpoch?.fix ?? 'none'] : 'No data';
    showStatus(`${formatDuration(now - startedAt)}  ${epochCount(receiver)}  ${state}`);
  });
  // Ctrl-C is the usual way to end a recording.
  await sleep(receiver.clock, (duration ?? Infinity) * 1000, signal).catch(() => {});
  stopShowing();
}

export async function record(options: RecordOptions): Promise<void> {
  const { port, output, force = false } = options;
  const receiver = receiverOn(port, options);
  checkOutput(output, { overwrite: force });
  await withReceiver(receiver, (context) =>
    recorded(context, output, force, (inner) => listen(inner, options)),
  );
  print(`Recorded ${epochCount(receiver)} to ${output}.`);
}
