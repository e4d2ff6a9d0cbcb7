import { parseCommand } from '@shared/protocol/commands/command';
import { SWITCHED_SENTENCES, type SentenceRates } from '@shared/protocol/commands/port-commands';
import {
  observedSetting,
  rateBody,
  type ObservedRate,
  type RateSetting,
} from '@shared/protocol/commands/rate-commands';
import { succeeded } from '../receiver/confirmation/effect';
import type { ProcedureContext } from './procedure';

/** Long enough to meet a sentence that comes every ten seconds. */
export const USUAL_LISTEN_S = 11;
const LONGEST_PERIOD_MS = 256_000;
/** GSV often comes every fifth cycle, however long a cycle is. */
const CYCLES_TO_HEAR = 5.5;
const LONGEST_CHECKED_RATE = 10;
const OFF: RateSetting = { rate: 0, checksum: true };

/** NMEA has no poll for its rates, so they are measured. What the session has heard already counts. */
export async function measureRates(
  { receiver, signal, progress }: ProcedureContext,
  seconds: number,
): Promise<ObservedRate[]> {
  const { known } = receiver;
  const watched = (): number => known.rates.watchedMs(receiver.now);
  const isDown = (): boolean => receiver.link.kind !== 'streaming' && receiver.link.kind !== 'silent';
  const waitFor = async (isOver: () => boolean): Promise<void> => {
    await receiver.until(() => isOver() || isDown(), seconds * 1000 + 2 * LONGEST_PERIOD_MS, signal);
    if (isDown()) throw new Error('The link was lost before anything was sent.');
  };
  progress({ step: 'Listening for how often each sentence comes' });
  await waitFor(() => watched() >= Math.max(seconds * 1000, CYCLES_TO_HEAR * (known.intervalMs ?? 0)));
  for (const type of SWITCHED_SENTENCES) {
    if (!known.rates.cameOnlyOnce(type)) continue;
    progress({ step: `Waiting for ${type} to come again, to learn its rate` });
    const deadline = known.rates.lastArrival(type)! + LONGEST_PERIOD_MS;
    await waitFor(() => !known.rates.cameOnlyOnce(type) || receiver.now > deadline);
  }
  const rates = known.rates.snapshot(receiver.now).filter(({ period }) => period !== null);
  if (receiver.link.kind === 'silent' || rates.length === 0)
    throw new Error('The module fell silent before its rates were known. Nothing was sent.');
  return rates;
}

export function sentenceRatesOf(rates: readonly ObservedRate[], cycleSeconds: number): SentenceRates {
  return Object.fromEntries(
    SWITCHED_SENTENCES.map((type) => [
      type,
      observedSetting(
        rates.find((rate) => rate.type === type),
        cycleSeconds,
      ),
    ]),
  );
}

/** As in "GGA 1, GSV 5". */
export function describeRates(sentences: SentenceRates): string {
  return Object.entries(sentences)
    .flatMap(([type, { rate }]) => (rate > 0 ? `${type} ${rate}` : []))
    .join(', ');
}

/** Watches the sentences return, sets any that come otherwise, and gives those that still do. */
export async function restoreRates(
  { receiver, signal, progress }: ProcedureContext,
  wanted: SentenceRates,
  cycleSeconds: number,
): Promise<string[]> {
  const { rates } = receiver.known;
  const settingOf = (type: keyof SentenceRates): RateSetting => wanted[type] ?? OFF;
  const checked = SWITCHED_SENTENCES.filter((type) => settingOf(type).rate <= LONGEST_CHECKED_RATE);
  const awaited = checked.filter((type) => settingOf(type).rate > 0);
  const slowest = Math.max(1, ...awaited.map((type) => settingOf(type).rate));
  progress({ step: 'Checking that the sentences come as before' });
  // The burst that proved the line may have come before a last restart, or been cut short.
  rates.forget();
  await receiver.listen((2 * slowest + 1) * cycleSeconds * 1000 + 1000, signal, (done) => ({
    message: () => awaited.every((type) => rates.periodOf(type, receiver.now) !== null) && done(true),
  }));

  const seen = sentenceRatesOf(rates.snapshot(receiver.now), cycleSeconds);
  const wrong: string[] = [];
  for (const type of checked) {
    const [setting, now] = [settingOf(type), seen[type] ?? OFF];
    if (now.rate === setting.rate && (setting.rate === 0 || now.checksum === setting.checksum)) continue;
    progress({ step: `Setting the rate of ${type}` });
    // PSRF103 has no code for PSRFEPE.
    const verdict =
      type !== 'PSRFEPE' &&
      (await receiver.queue.send(parseCommand(rateBody(type, 'set', setting)), { signal }));
    if (!verdict || !succeeded(verdict)) wrong.push(type);
  }
  return wrong;
}
