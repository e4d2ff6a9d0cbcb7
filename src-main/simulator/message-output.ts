import { fromWgs84, WGS84_DATUM } from '@shared/gnss/datum';
import { hasPosition, utcOf, type Epoch } from '@shared/navigation/epoch';
import { utcToGps } from '@shared/gnss/gps-time';
import { hex, prnsToMask, textToBytes } from '@shared/protocol/bytes';
import { RATED_SENTENCES, type RatedSentence } from '@shared/protocol/commands/nmea-commands';
import { binaryFrame, withChecksum } from '@shared/protocol/envelope';
import { sentenceBodies } from '@shared/navigation/epoch-sentences';
import { speaksNmea3, supportFor, type Platform } from '@shared/protocol/platforms';
import { encodePayload } from '@shared/protocol/sirf-binary/encode';
import { payloadsOf } from './binary-output';
import type { Configuration } from './configuration';
import type { SimulatorOptions } from './options';
import type { Snapshot } from './snapshot';
import { errors } from './status-output';

const EPHEMERIS_REPORT_CYCLES = 10;
/** The one PRN that the simulated constellation lacks. */
const UNHEALTHY = [32];

/** Puts what the simulated receiver has to say into its protocol and its platform's dialect. */
export class MessageOutput {
  constructor(
    private readonly platform: Platform,
    private readonly configuration: () => Configuration,
    private readonly faults: SimulatorOptions['faults'],
    private readonly send: (bytes: Uint8Array, mustGo?: boolean) => void,
  ) {}

  get isBinary(): boolean {
    return this.configuration().port.protocol === 'binary';
  }

  has(type: string): boolean {
    return supportFor(type, this.platform).verdict !== 'unsupported';
  }

  sentence(body: string, checksum = true): void {
    this.send(textToBytes(`${checksum ? withChecksum(body) : `$${body}`}\r\n`));
  }

  frame(payload: Uint8Array): void {
    this.send(binaryFrame(payload));
  }

  /** An answer to a command. It waits for room on the line, where a regular message would be dropped. */
  answer(payload: Uint8Array): void {
    this.send(binaryFrame(payload), true);
  }

  text(text: string): void {
    if (this.isBinary) this.frame(encodePayload('MID255', { text }));
    else if (speaksNmea3(this.platform.id)) this.sentence(`PSRFTXT,${text}`);
    else this.sentence(text, false);
  }

  banner(version: string): void {
    if (this.isBinary) return this.frame(encodePayload('MID6', { text: version }));
    this.text(`Version${speaksNmea3(this.platform.id) ? ':' : ' '}${version}`);
    this.text(`Baud rate: ${this.configuration().port.baud}`);
  }

  okToSend(ok: boolean): void {
    if (this.isBinary) this.frame(encodePayload('MID18', { okToSend: ok }));
    else if (this.has('PSRF150')) this.sentence(`PSRF150,${Number(ok)}`);
  }

  /** Everything that is due in a cycle. */
  cycle(number: number, snapshot: Snapshot): void {
    const { epoch } = snapshot;
    const { sentences, binaryRates, rate140 } = this.configuration();
    const isDue = (rate: number): boolean => rate > 0 && number % rate === 0;
    if (this.isBinary) {
      for (const [mid, rate] of binaryRates) if (isDue(rate)) this.binaryMessage(mid, snapshot);
      for (const payload of errors(snapshot, number, this.faults)) this.frame(payload);
    } else {
      for (const type of RATED_SENTENCES)
        if (isDue(sentences[type].rate)) this.ratedSentence(type, epoch, sentences[type].checksum);
      if (isDue(rate140)) this.message140();
    }
    if (number % EPHEMERIS_REPORT_CYCLES === 2) this.ephemerisStatus(epoch);
  }

  ratedSentence(type: RatedSentence, epoch: Epoch, checksum: boolean): void {
    if (!this.has(type)) return;
    const withMode = speaksNmea3(this.platform.id);
    if (type !== 'MSS') {
      for (const body of sentenceBodies(type, this.inDatum(epoch), { withMode, minuteDecimals: 4 }))
        this.sentence(body, checksum);
      return;
    }
    const { frequency, bitRate } = this.configuration().beacon;
    const hasBeacon = supportFor('MSK', this.platform).verdict === 'supported';
    this.sentence(
      hasBeacon ? `GPMSS,55,27,${frequency.toFixed(1)},${bitRate}${withMode ? ',1' : ''}` : 'GPMSS,,,,,',
      checksum,
    );
  }

  /** Says whether the simulator has the message. */
  binaryMessage(mid: number, snapshot: Snapshot): boolean {
    const [inDatum, configuration] = [this.inDatum(snapshot.epoch), this.configuration()];
    const payloads = payloadsOf(mid, { snapshot, inDatum, configuration, faults: this.faults });
    for (const payload of payloads ?? []) this.frame(payload);
    return payloads !== null;
  }

  /** The real layout is not published, so this says only what it is. */
  message140(): void {
    this.sentence('PSRF140,simulated');
  }

  ephemerisStatus(epoch: Epoch): void {
    if (!this.has('PSRF151')) return;
    const { week, towMs } = utcToGps(utcOf(epoch) ?? 0);
    const lacking = this.configuration().hasExtendedEphemeris
      ? []
      : epoch.sky.satellites.filter(({ prn }) => !epoch.used.includes(prn));
    const needed = lacking.map(({ prn }) => prn);
    const flags = epoch.valid ? 3 : epoch.sky.satellites.some(({ snr }) => snr) ? 2 : 0;
    if (this.isBinary) {
      const validity = { weekValid: epoch.valid, towValid: flags !== 0 };
      this.frame(encodePayload('MID56,1', { ...validity, week, tow: towMs / 1000, ephemerisNeeded: needed }));
      this.frame(encodePayload('MID56,2', { unhealthy: UNHEALTHY }));
    } else {
      this.sentence(`PSRF151,${flags},${week},${Math.round(towMs / 100)},0x${hex(prnsToMask(needed), 8)}`);
      this.sentence(`PSRF152,0x00000000,0x00000000,0x${hex(prnsToMask(UNHEALTHY), 8)}`);
    }
  }

  private inDatum(epoch: Epoch): Epoch {
    const { datum } = this.configuration();
    if (datum === WGS84_DATUM) return epoch;
    if (!hasPosition(epoch)) return { ...epoch, datum };
    const { lat, lon } = fromWgs84({ lat: epoch.lat, lon: epoch.lon, height: epoch.altMsl ?? 0 }, datum);
    return { ...epoch, lat, lon, datum };
  }
}
