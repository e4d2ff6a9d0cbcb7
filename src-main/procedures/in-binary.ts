import { messageOf } from '@shared/errors';
import { buildCommand, type Command } from '@shared/protocol/commands/command';
import {
  portCommands,
  sameSetting,
  settingAfter,
  SWITCHED_SENTENCES,
  type SentenceRates,
} from '@shared/protocol/commands/port-commands';
import type { ObservedRate } from '@shared/protocol/commands/rate-commands';
import { describeSetting, type PortSetting } from '@shared/protocol/line';
import type { ProcedureResult } from '@shared/receiver/procedure-progress';
import { ROUND_TRIP_NOTICE } from '@shared/receiver/settings/table';
import { whyNotFollowed } from '../receiver/confirmation/confirm-port';
import { throwIfCancelled } from '../time/clock';
import { findReceiver } from './port-setup';
import { awaitReceiver, uncancelled, type ProcedureContext } from './procedure';
import { describeRates, measureRates, restoreRates, sentenceRatesOf, USUAL_LISTEN_S } from './sentence-rates';
import { awaitBurst, maySleepUnseen } from './unseen-sleep';

export interface RoundTripOptions {
  /** Seconds for which to measure the sentences' rates. One that comes more rarely can be missed. */
  listen?: number;
  /** The slowest speed that will do for the work. A module in binary is moved only for this. */
  baud?: number;
}

/** The work's own result is there only if it came to its end. */
export type RoundTripResult<Result> = ProcedureResult &
  Partial<Omit<Result, keyof ProcedureResult>> & {
    /** The module was not seen to return to its protocol and speed. The summary says how to bring it back. */
    stranded: boolean;
  };

/** Binary's usual messages fill a slower line, and an answer would be dropped with the rest. */
const ROOMY_BAUD = 38_400;
const LINK_RETURN_MS = 60_000;
const RETURN_ATTEMPTS = 4;

/** The way from a module's own port setting to SiRF binary, and back. */
class RoundTrip {
  private rates: ObservedRate[] = [];
  /** Seconds in a cycle, by the first and the latest MID 19. Rates count cycles, and the work may change their length. */
  private cycle: { before: number; now: number } | null = null;
  private hasLeft = false;
  private stopWatching = (): void => {};

  constructor(
    private readonly context: ProcedureContext,
    private readonly home: PortSetting,
    private readonly away: PortSetting,
  ) {}

  /** Sends nothing. It throws where the way back could not be followed. */
  async prepare(listenSeconds: number): Promise<void> {
    const { context, home, away } = this;
    const refusal = [...portCommands(home, away), ...portCommands(away, home)]
      .map((command) => whyNotFollowed(context.receiver, settingAfter(command)!))
      .find(Boolean);
    if (refusal) throw new Error(refusal);
    if (home.protocol === 'binary') return;
    context.progress({ step: 'Preparing to switch', notice: ROUND_TRIP_NOTICE });
    this.rates = await measureRates(context, listenSeconds);
  }

  async leave(): Promise<void> {
    const { receiver, signal, progress } = this.context;
    const maySleep = maySleepUnseen(receiver);
    this.stopWatching = receiver.observe({
      message: (_t, message) => {
        if (message.fields === null || message.type !== 'MID19') return;
        const { tricklePower, trickleInterval } = message.fields;
        const now = tricklePower ? Math.max(1, Math.round(trickleInterval / 1000)) : 1;
        this.cycle = { before: this.cycle?.before ?? now, now };
      },
    });
    progress({ step: `Switching to ${describeSetting(this.away)}` });
    if (maySleep) await awaitBurst(this.context);
    const verdict = await receiver.queue.send(portCommands(this.home, this.away)[0]!, { signal });
    this.hasLeft = verdict.outcome === 'confirmed';
    throwIfCancelled(signal);
    if (!this.hasLeft) {
      const wasSent = !verdict.detail.startsWith('Not sent');
      const advice = wasSent ? " Check that the adapter's TX reaches the module's RX." : '';
      throw new Error(`The module did not switch. ${verdict.detail}${advice}`);
    }
    // Only MID 19 can tell a slow rate from a long cycle, so the way back needs it even after a cancel.
    if (maySleep) await receiver.queue.send(buildCommand('MID152'));
  }

  /** A cancel does not stop this, unless the port is gone. It never throws. */
  async comeBack(): Promise<ProcedureResult & { stranded: boolean }> {
    const { home } = this;
    try {
      for (let attempt = 0; attempt < RETURN_ATTEMPTS && (await this.awaitPort()); attempt++) {
        const wrong = await this.tryReturn().catch(() => null);
        if (wrong === null) continue;
        const where = `The module is ${this.hasLeft ? 'back' : 'still'} at ${describeSetting(home)}`;
        const others = this.missingOthers();
        const summary =
          wrong.length > 0
            ? `${where}, but ${wrong.join(', ')} did not return to the rate of before (${describeRates(this.sentences)}).`
            : `${where}${this.hasLeft && home.protocol === 'nmea' ? `, with its rates as before (${describeRates(this.sentences)})` : ''}.`;
        const doubt =
          others.length > 0
            ? ` ${others.join(', ')} came before, and has not come since: MID 129 cannot ask for it.`
            : '';
        return { ok: wrong.length === 0, stranded: false, summary: summary + doubt };
      }
      // A switch that failed has started a search, whose end says where the module is.
      if (this.context.receiver.link.kind === 'searching')
        await findReceiver(uncancelled(this.context)).catch(() => null);
      return { ok: false, stranded: true, summary: this.strandedAdvice() };
    } finally {
      this.stopWatching();
    }
  }

  private get sentences(): SentenceRates {
    return sentenceRatesOf(this.rates, this.cycle?.before ?? 1);
  }

  private wayBackFrom(setting: PortSetting): Command[] {
    return portCommands(setting, this.home, this.sentences);
  }

  private async awaitPort(): Promise<boolean> {
    const { receiver, signal, progress } = this.context;
    if (receiver.link.kind !== 'lost') return receiver.link.kind !== 'closed';
    progress({ step: `Waiting for the port, to bring the module back to ${describeSetting(this.home)}` });
    return receiver.until(() => receiver.link.kind !== 'lost', LINK_RETURN_MS, signal).catch(() => false);
  }

  /** Gives the sentences that came back wrong, or null where the module is not back. */
  private async tryReturn(): Promise<string[] | null> {
    const context = uncancelled(this.context);
    const { receiver, progress } = context;
    const found = await findReceiver(context);
    // A module whose binary messages are all off is there, and is never heard.
    if (!found) await receiver.connection.setLine(this.away);
    for (const command of this.wayBackFrom(found ?? this.away)) {
      this.hasLeft = true;
      progress({ step: `Switching back to ${describeSetting(settingAfter(command)!)}` });
      if (command.protocol === 'nmea' && (this.cycle?.now ?? 1) > 1)
        await awaitBurst(this.context).catch(() => {});
      const { outcome } = await receiver.queue.send(command, { blind: !found });
      if (outcome !== 'confirmed') return null;
    }
    if (!this.hasLeft || this.home.protocol === 'binary') return [];
    return restoreRates(context, this.sentences, this.cycle?.now ?? 1);
  }

  /** Frequent sentences that MID 129 has no place for, and that have not returned by themselves. */
  private missingOthers(): string[] {
    const { rates } = this.context.receiver.known;
    return this.rates
      .filter(({ type, period }) => period! < 1.5 && !SWITCHED_SENTENCES.some((known) => known === type))
      .flatMap(({ type }) => (rates.lastArrival(type) === null ? type : []));
  }

  private strandedAdvice(): string {
    const { receiver } = this.context;
    const { setting } = receiver;
    const home = describeSetting(this.home);
    const where = setting
      ? `It is at ${describeSetting(setting)}.`
      : `It is not heard, and may be left at ${describeSetting(this.away)}.`;
    const from = setting && !sameSetting(setting, this.home) ? setting : this.away;
    const bodies = this.wayBackFrom(from).map(({ body }) => body);
    return `The module was not brought back to ${home}. ${where} To bring it back as it was, send it ${bodies.join(' and then ')} (with "skybench send", or from Control).`;
  }
}

async function planTrip(
  context: ProcedureContext,
  { listen = USUAL_LISTEN_S, baud }: RoundTripOptions,
): Promise<RoundTrip | null> {
  const { receiver } = context;
  await awaitReceiver(context);
  const { setting: home, connector, known } = receiver;
  const canMove = home !== null && connector.canSetLine;
  if (known.protocol === 'binary' && (!canMove || home.baud >= (baud ?? 0))) return null;
  if (!home) throw new Error(whyNotFollowed(receiver, { ...receiver.connection.line, protocol: 'binary' })!);
  const speed = canMove ? Math.max(home.baud, baud ?? ROOMY_BAUD) : home.baud;
  const trip = new RoundTrip(context, home, { protocol: 'binary', baud: speed, framing: '8N1' });
  await trip.prepare(listen);
  return trip;
}

/**
 * Does work that needs SiRF binary. A module in NMEA is taken there, and on every way out brought back to its
 * speed, sentences and rates. Whatever befalls the work or the module is in the result, and is not thrown.
 */
export async function inBinary<Result extends ProcedureResult>(
  context: ProcedureContext,
  work: () => Promise<Result>,
  options: RoundTripOptions = {},
): Promise<RoundTripResult<Result>> {
  let trip: RoundTrip | null = null;
  let result: ProcedureResult;
  try {
    trip = await planTrip(context, options);
    await trip?.leave();
    result = await work();
  } catch (error) {
    result = { ok: false, summary: messageOf(error) };
  }
  const back = await trip?.comeBack();
  return {
    ...result,
    ok: result.ok && (back?.ok ?? true),
    summary: back ? `${result.summary} ${back.summary}` : result.summary,
    stranded: back?.stranded ?? false,
  } as RoundTripResult<Result>;
}
