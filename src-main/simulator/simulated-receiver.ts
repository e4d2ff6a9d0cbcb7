import { utcToGps } from '@shared/gnss/gps-time';
import { blankEpoch } from '@shared/navigation/epoch';
import { readCommand } from '@shared/protocol/commands/read-command';
import type { ResetMode } from '@shared/protocol/commands/reset-modes';
import { Framer, type Frame } from '@shared/protocol/framer';
import { NMEA_DEFAULT, type Line } from '@shared/protocol/line';
import type { Platform } from '@shared/protocol/platforms';
import { encodePayload, fieldsOf } from '@shared/protocol/sirf-binary/encode';
import { orbitStatus } from '@shared/receiver/orbits/orbits';
import type { Clock } from '../time/clock';
import { factoryConfiguration, FIRMWARES, type Configuration, type Firmware } from './configuration';
import { Navigator } from './navigator';
import type { Controls } from './controls';
import { obey } from './obey';
import { OrbitStore } from './orbit-store';
import type { Snapshot } from './snapshot';
import type { SimulatorOptions } from './options';
import { Random } from './random';
import { MessageOutput } from './message-output';
import { Uart } from './uart';

const BOOT_MS = 250;
/** Short, so that there is soon something to look at, and long enough to show satellites being acquired. */
const POWER_ON_TTFF_S = 3.5;
const EPHEMERIDES_FOR_A_FIX = 4;
const CORRUPT_SHARE = 0.02;
const CYCLES_BETWEEN_RESTARTS = 180;

/** A SiRF module at the level of bytes. It starts at once, and runs until stopped. */
export class SimulatedReceiver implements Controls {
  readonly platform: Platform;
  readonly firmware: Firmware;
  readonly messages: MessageOutput;
  configuration: Configuration;
  readonly orbits = new OrbitStore();
  snapshot: Snapshot = {
    epoch: blankEpoch(0, 0),
    utc: 0,
    sinceStartMs: 0,
    states: new Map(),
    clock: { drift: 0, bias: 0 },
    hasCorrections: false,
  };

  private readonly navigator: Navigator;
  private readonly uart: Uart;
  private readonly framer = new Framer((frame) => this.hear(frame));
  /** UTC at the clock's zero. Read once, so that a jump of the host's clock does not move the satellites. */
  private readonly utcOrigin: number;
  private state: 'booting' | 'awake' | 'asleep' = 'booting';
  private cycles = 0;
  private cancelCycle = (): void => {};
  private cancelSleep = (): void => {};

  constructor(
    private readonly options: SimulatorOptions,
    private readonly clock: Clock,
    output: (bytes: Uint8Array, line: Line) => void,
    private readonly onLineChange: (line: Line) => void = () => {},
  ) {
    const { protocol, baud, framing, faults } = options;
    const random = new Random(options.seed + 1);
    this.firmware = FIRMWARES[options.platform];
    this.platform = { id: options.platform, version: this.firmware.version };
    this.configuration = {
      ...factoryConfiguration({ protocol, baud, framing }, faults),
      trickleSeconds: options.trickle,
    };
    this.utcOrigin = clock.wall() - clock.now();
    this.uart = new Uart(this.configuration.port, clock, output);
    this.messages = new MessageOutput(
      this.platform,
      () => this.configuration,
      faults,
      (bytes, mustGo) => {
        if (faults.includes('corrupt') && random.next() < CORRUPT_SHARE) bytes[bytes.length >> 1]! ^= 1;
        this.uart.send(bytes, mustGo);
      },
    );
    this.navigator = new Navigator(options, this.utc, () => this.configuration);
    this.navigator.restart(this.utc, POWER_ON_TTFF_S);
    this.boot(Math.ceil((this.utc + 1) / 1000) * 1000);
  }

  get line(): Line {
    return this.uart.line;
  }

  receive(bytes: Uint8Array): void {
    if (this.state === 'awake' && !this.options.faults.includes('deaf')) this.framer.push(bytes);
  }

  restart(mode: ResetMode): void {
    const { ttff } = this.firmware;
    if (mode === 'factory') {
      this.configuration = factoryConfiguration(NMEA_DEFAULT, this.options.faults);
      this.orbits.forgetAlmanac(this.snapshot.utc);
    }
    if (!mode.startsWith('hot')) this.orbits.loadedEphemerides.clear();
    if (mode === 'cold') this.configuration.hasExtendedEphemeris = false;
    this.navigator.restart(
      this.utc,
      mode.startsWith('hot') ? ttff.hot : mode.startsWith('warm') ? ttff.warm : ttff.cold,
    );
    this.stop();
    this.boot(this.utc + BOOT_MS);
  }

  attenuate(db: number): void {
    this.navigator.attenuation = db;
  }

  /** Starts again after `stop`. Without backup power it has forgotten everything. */
  powerOn(): void {
    const { backup, protocol, baud, framing, faults } = this.options;
    if (!backup) this.configuration = factoryConfiguration({ protocol, baud, framing }, faults);
    this.restart(backup ? 'hot' : 'cold');
  }

  loadEphemeris(prn: number, data: string): void {
    const { orbits, snapshot } = this;
    orbits.loadedEphemerides.set(prn, data);
    const now = utcToGps(snapshot.utc);
    const ephemeris = [...orbits.loadedEphemerides].map(([prn, data]) => fieldsOf('MID15', { prn, data }));
    const useful = orbitStatus({ almanac: [], ephemeris }, now).filter(
      (status) => snapshot.states.has(status.prn) && !status.ephemeris?.expired,
    );
    if (useful.length >= EPHEMERIDES_FOR_A_FIX) this.navigator.aid(this.utc);
  }

  stop(): void {
    this.state = 'booting';
    this.cancelCycle();
    this.cancelSleep();
    this.uart.clear();
  }

  private get utc(): number {
    return Math.round(this.utcOrigin + this.clock.now());
  }

  private boot(firstUtc: number): void {
    this.cycles = 0;
    this.cancelCycle = this.clock.after((firstUtc - this.utc) / 2, () => {
      this.uart.clear();
      this.uart.line = this.configuration.port;
      this.onLineChange(this.line);
      this.schedule(firstUtc);
    });
  }

  private schedule(utc: number): void {
    this.cancelCycle = this.clock.after(utc - this.utc, () => this.runCycle(utc));
  }

  private runCycle(utc: number): void {
    const { trickleSeconds, ignoreBroadcastEphemeris, hasExtendedEphemeris } = this.configuration;
    if (this.options.faults.includes('restarts') && this.cycles === CYCLES_BETWEEN_RESTARTS)
      return this.restart('hot');
    this.schedule(utc + 1000 * (trickleSeconds || 1));
    this.cancelSleep();
    if (this.cycles === 0) this.messages.banner(this.firmware.banner);
    if (trickleSeconds > 0 || this.state === 'asleep') this.messages.okToSend(true);
    this.state = 'awake';
    this.navigator.hasEphemeris = !ignoreBroadcastEphemeris || hasExtendedEphemeris;
    this.snapshot = this.navigator.snapshotAt(utc);
    this.messages.cycle(this.cycles++, this.snapshot);
    if (trickleSeconds === 0) return;
    this.cancelSleep = this.clock.after(
      Math.max(this.configuration.trickleOnTime, this.uart.backlogMs),
      () => {
        this.messages.okToSend(false);
        this.cancelSleep = this.clock.after(this.uart.backlogMs, () => (this.state = 'asleep'));
      },
    );
  }

  private hear(frame: Frame): void {
    const { messages } = this;
    if (this.state !== 'awake' || frame.kind !== (messages.isBinary ? 'binary' : 'sentence')) return;
    const bytes = frame.bytes.subarray(frame.start, frame.end);
    const command = frame.checksum === 'good' ? readCommand(bytes) : 'The checksum is wrong or missing.';
    const wasBinary = messages.isBinary;
    const refusal = typeof command === 'string' ? command : obey(command, this);
    if (wasBinary && frame.checksum === 'good')
      messages.answer(encodePayload(refusal === null ? 'MID11' : 'MID12', { mid: bytes[4] }));
    if (refusal !== null && this.configuration.developmentData)
      messages.text(`Rejected: ${refusal.replace(/[^ -~]|[$*]/g, '')}`);
  }
}
