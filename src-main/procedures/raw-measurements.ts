import { messageOf } from '@shared/errors';
import { formatCount, formatNumber } from '@shared/format';
import { buildCommand, parseCommand } from '@shared/protocol/commands/command';
import { observedSetting, rateBody, type ObservedRate } from '@shared/protocol/commands/rate-commands';
import { describeLine } from '@shared/protocol/line';
import type { ProcedureResult } from '@shared/receiver/procedure-progress';
import { hasRoomForRaw, RAW_MESSAGES, rawLoad, slowestBaudForRaw } from '@shared/receiver/raw-measurements';
import type { Receiver } from '../receiver/receiver';
import { sleep } from '../time/clock';
import { exchange } from './binary-exchange';
import { inBinary, type RoundTripOptions, type RoundTripResult } from './in-binary';
import { awaitReceiver, uncancelled, type ProcedureContext } from './procedure';

type RawRates = Record<(typeof RAW_MESSAGES)[number], number>;

/** Long enough to see MID 8 twice, which is the rarest of the raw messages. */
const BASELINE_MS = { load: 2500, all: 13_000 };
/** After a switch of protocol a module restarts, and needs some seconds to find its signals again. */
const FIRST_MEASUREMENT_MS = 15_000;
const STOPPED_MS = 3000;
const LONGEST_RATE = 30;
const ALL_ON: RawRates = { MID7: 1, MID28: 1, MID8: 1, MID30: 1 };

async function observedRates(
  { receiver, signal, progress }: ProcedureContext,
  ms: number,
): Promise<ObservedRate[]> {
  progress({ step: 'Listening to what the module sends' });
  await receiver.until(() => receiver.known.rates.watchedMs(receiver.now) > ms, ms + 1000, signal);
  return receiver.known.rates.snapshot(receiver.now);
}

/** Behind a serial server whose speed was not given, there is no telling. */
function checkRoom({ line }: Receiver, rates: readonly ObservedRate[]): void {
  if (!line || hasRoomForRaw(rates, line)) return;
  throw new Error(
    `Raw measurements would take ${formatNumber(100 * rawLoad(rates, line), 0, '%')} of the line at ${describeLine(line)}, so they were not switched on. They need ${slowestBaudForRaw(rates)} baud or more.`,
  );
}

/** Gives the messages whose rates the module did not take. */
async function setRates(context: ProcedureContext, rates: Partial<RawRates>): Promise<string[]> {
  const refused: string[] = [];
  for (const [type, rate] of Object.entries(rates)) {
    context.progress({ step: `Switching ${type} ${rate > 0 ? 'on' : 'off'}` });
    const { outcome } = await exchange(
      context,
      parseCommand(rateBody(type, 'set', { rate, checksum: true })),
    );
    if (outcome === 'failed') refused.push(type);
  }
  return refused;
}

async function comes({ receiver, signal }: ProcedureContext, type: string, ms: number): Promise<boolean> {
  const heard = await receiver.listen<true>(ms + (receiver.known.intervalMs ?? 0), signal, (done) => ({
    message: (_t, message) => message.type === type && message.fields !== null && done(true),
  }));
  return heard ?? false;
}

async function switchOn(context: ProcedureContext): Promise<ProcedureResult> {
  const refused = await setRates(context, ALL_ON);
  // Some firmware takes these only as the group of MID 7 and 28 to 31.
  if (refused.includes('MID28'))
    await exchange(context, buildCommand('MID166', { mode: 5, message: 0, rate: 1 }));
  context.progress({ step: 'Waiting for the first measurement' });
  if (!(await comes(context, 'MID28', FIRST_MEASUREMENT_MS))) {
    const why = refused.includes('MID28')
      ? 'refused MID 28'
      : 'acknowledged MID 28, but may hear no satellite or lack the message';
    return { ok: false, summary: `No measurement came. The module ${why}.` };
  }
  if (!(await comes(context, 'MID7', STOPPED_MS)))
    return {
      ok: false,
      summary: 'Measurements come, but not MID 7, without whose clock bias they cannot be used.',
    };
  return { ok: true, summary: 'Raw measurements are coming.' };
}

async function switchOff(context: ProcedureContext): Promise<ProcedureResult> {
  // MID 7 is small, and of use by itself.
  await setRates(context, { MID28: 0, MID8: 0, MID30: 0 });
  await sleep(context.receiver.clock, 1000, context.signal);
  return (await comes(context, 'MID28', STOPPED_MS))
    ? { ok: false, summary: 'Raw measurements still come.' }
    : { ok: true, summary: 'Raw measurements have stopped.' };
}

/** Switches raw measurements on or off for good, in a module that is in SiRF binary on a line with room. */
export async function switchRawMeasurements(
  context: ProcedureContext,
  on: boolean,
): Promise<ProcedureResult> {
  const { receiver } = context;
  await awaitReceiver(context);
  if (receiver.known.protocol !== 'binary') {
    const advice = `Switch the module to SiRF binary at ${slowestBaudForRaw([])} baud or more first.`;
    return {
      ok: !on,
      summary: `The module speaks NMEA, which has no raw measurements.${on ? ` ${advice}` : ''}`,
    };
  }
  if (!on) return switchOff(context);
  checkRoom(receiver, await observedRates(context, BASELINE_MS.load));
  const result = await switchOn(context);
  // A recording that runs now gets the ephemerides at once, and need not wait for their broadcast.
  if (result.ok) await exchange(context, buildCommand('MID147'));
  return result;
}

async function collect(context: ProcedureContext, seconds: number): Promise<ProcedureResult> {
  const { receiver, signal, progress } = context;
  const started = await switchOn(context);
  if (!started.ok) return started;
  const [epochs, ephemerides] = [new Set<number>(), new Set<number>()];
  const stop = receiver.observe({
    message(_t, message): void {
      if (message.fields === null) return;
      if (message.type === 'MID28') epochs.add(Math.round(message.fields.receiverTime * 10));
      if (message.type === 'MID15') ephemerides.add(message.fields.prn);
    },
  });
  try {
    const endsAt = receiver.now + seconds * 1000;
    await exchange(context, buildCommand('MID147'));
    progress({ step: 'Recording raw measurements', stopwatchFrom: receiver.now });
    // A cancel is the usual way to end a recording.
    await sleep(receiver.clock, endsAt - receiver.now, signal).catch(() => {});
    // Satellites have risen since, and a module without MID 8 has not said so.
    await exchange(uncancelled(context), buildCommand('MID147'));
  } finally {
    stop();
  }
  const counts = `${formatCount(epochs.size, 'epoch')} of measurements, and the ephemerides of ${formatCount(ephemerides.size, 'satellite')}`;
  return { ok: true, summary: `Recorded ${counts}.` };
}

/**
 * Has raw measurements come for so many seconds, or until a cancel, for a recorder that is already running.
 * The protocol, the speed and the rates that this takes are put back afterwards.
 */
export async function collectRawMeasurements(
  context: ProcedureContext,
  seconds: number,
  options: RoundTripOptions = {},
): Promise<RoundTripResult<ProcedureResult>> {
  const { receiver } = context;
  await awaitReceiver(context);
  const baud = slowestBaudForRaw(await observedRates(context, BASELINE_MS.load));
  const work = async (): Promise<ProcedureResult> => {
    const before = await observedRates(context, BASELINE_MS.all);
    checkRoom(receiver, before);
    const result = await collect(context, seconds).catch((error: unknown) => ({
      ok: false,
      summary: messageOf(error),
    }));
    const changed = RAW_MESSAGES.map((type) => {
      const { rate } = observedSetting(
        before.find((seen) => seen.type === type),
        receiver.state.trickleCycle,
      );
      return [type, Math.min(LONGEST_RATE, rate)] as const;
    }).filter(([, rate]) => rate !== 1);
    const left = await setRates(uncancelled(context), Object.fromEntries(changed)).catch(() =>
      changed.map(([type]) => type),
    );
    // What the module never sent, it need not be seen to stop.
    const stillOn = left.filter(
      (type) => receiver.link.kind !== 'streaming' || receiver.known.rates.lastArrival(type) !== null,
    );
    return stillOn.length === 0
      ? result
      : { ok: false, summary: `${result.summary} ${stillOn.join(', ')} may be left on.` };
  };
  return inBinary(context, work, { ...options, baud });
}
