import { satelliteKey, type Satellite } from '../gnss/satellite';
import type { BinaryFields } from '../protocol/sirf-binary/messages';
import type { SkyAssembler, SkyPart } from './sky-assembler';

/** A later source is a better one. SiRFstarV sends all three binary ones, and numbers GLONASS differently in each. */
const SOURCES = ['nmea', 'measurements', 'tracker', 'gnss'] as const;
type Source = (typeof SOURCES)[number];

/** A message can be set to come every 30 s at the slowest, so one that stays away for longer was switched off. */
const SWITCHED_OFF_MS = 35_000;
const MOST_CHANNELS = 64;

/** Chooses which of a receiver's messages make its sky, and feeds them to the assembler. */
export class SkySources {
  private source: Source = 'nmea';
  private heardAt = -Infinity;
  private gnGroup = 'GN';
  private measured: Satellite[] = [];
  private visible: readonly Satellite[] = [];

  constructor(private readonly skies: SkyAssembler) {}

  gsv(talker: string, fields: SkyPart): void {
    // Some receivers send one GN group per system.
    if (talker === 'GN' && fields.part === 1) this.gnGroup = `GN ${fields.satellites[0]?.system}`;
    if (this.source !== 'nmea') this.turnTo('nmea');
    this.skies.add(talker === 'GN' ? this.gnGroup : talker, fields);
  }

  gnss(t: number, fields: BinaryFields['MID67,16']): void {
    if (this.takes('gnss', t)) this.skies.add('gnss', fields);
  }

  tracker(t: number, satellites: readonly Satellite[]): void {
    if (this.takes('tracker', t)) this.addWhole(satellites);
  }

  predict(satellites: readonly Satellite[]): void {
    this.visible = satellites;
    if (this.source === 'tracker' || this.source === 'measurements') this.skies.predict(satellites);
  }

  measurement({ system, prn, snr }: BinaryFields['MID28']): void {
    if (prn > 0 && this.measured.length < MOST_CHANNELS)
      this.measured.push({ system, prn, elevation: null, azimuth: null, snr });
  }

  /** An epoch's measurements come before its fix. They have no directions, so those of the visible list are taken. */
  fix(t: number): void {
    const { measured } = this;
    if (measured.length === 0) return;
    this.measured = [];
    if (!this.takes('measurements', t)) return;
    const latest = new Map(
      measured.map((satellite) => [satelliteKey(satellite.system, satellite.prn), satellite]),
    );
    for (const { system, prn, elevation, azimuth } of this.visible)
      Object.assign(latest.get(satelliteKey(system, prn)) ?? {}, { elevation, azimuth });
    this.addWhole([...latest.values()]);
  }

  private addWhole(satellites: readonly Satellite[]): void {
    this.skies.add(this.source, { parts: 1, part: 1, inView: satellites.length, satellites });
  }

  private takes(source: Source, t: number): boolean {
    const isWorse = SOURCES.indexOf(source) < SOURCES.indexOf(this.source);
    if (isWorse && t - this.heardAt < SWITCHED_OFF_MS) return false;
    if (source !== this.source) this.turnTo(source);
    this.heardAt = t;
    return true;
  }

  private turnTo(source: Source): void {
    this.source = source;
    this.skies.clear();
  }
}
