import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { SerialPort } from 'serialport';
import { clockFor } from '../../src-main/receiver/port-address';
import { parseSimulatorOptions } from '../../src-main/simulator/options';
import { Random } from '../../src-main/simulator/random';
import { SimulatedReceiver } from '../../src-main/simulator/simulated-receiver';
import { garble } from '../../src-main/simulator/uart';

const LATE_READ_MS = 3000;

/** Two serial devices joined by socat. The program under test opens `host`, and the receiver is at `far`. */
export interface Pty {
  host: string;
  far: string;
  /** Both devices vanish, so whatever had `far` open must open it again after `replug`. */
  unplug(): Promise<void>;
  replug(): Promise<void>;
  close(): Promise<void>;
}

export async function openPty(): Promise<Pty> {
  const folder = mkdtempSync(join(tmpdir(), 'skybench-pty-'));
  const [host, far] = [join(folder, 'host'), join(folder, 'far')];
  let socat: { child: ChildProcess; ended: Promise<unknown> } | null = null;
  const killAtExit = (): void => void socat?.child.kill();

  async function replug(): Promise<void> {
    if (socat) return;
    const ends = [host, far].map((path) => `pty,raw,echo=0,link=${path}`);
    const child = spawn('socat', ends, { stdio: 'ignore' });
    await once(child, 'spawn');
    socat = { child, ended: once(child, 'exit') };
    while (!existsSync(host) || !existsSync(far)) {
      if (child.exitCode !== null) throw new Error('socat could not make a pair of ptys.');
      await delay(10);
    }
  }

  async function unplug(): Promise<void> {
    const running = socat;
    socat = null;
    running?.child.kill();
    await running?.ended;
  }

  await replug();
  process.on('exit', killAtExit);
  return {
    host,
    far,
    unplug,
    replug,
    async close() {
      process.off('exit', killAtExit);
      await unplug();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

export interface FarEnd {
  write(bytes: Uint8Array | string): void;
  close(): Promise<void>;
}

/** Opens the receiver's end of a pair. Text has one character per byte. */
export async function openFarEnd(path: string, onData: (bytes: Buffer) => void = () => {}): Promise<FarEnd> {
  const port = new SerialPort({ path, baudRate: 4800 });
  await once(port, 'open');
  // An unplug is part of many tests, and no fault.
  port.on('error', () => {}).on('data', onData);
  return {
    write(bytes) {
      if (port.isOpen)
        port.write(typeof bytes === 'string' ? Buffer.from(bytes, 'latin1') : Buffer.from(bytes));
    },
    close: () => new Promise((resolve) => port.close(() => resolve())),
  };
}

/**
 * The simulator behind a real serial device, with options as in `baud=9600,platform=gsw2`.
 * A pty ignores speed, so the host's is read back: at a wrong one the host gets noise, and is not heard.
 */
export async function simulatorOnPty(options: string): Promise<{ port: string; close(): Promise<void> }> {
  const parsed = parseSimulatorOptions(options);
  const pty = await openPty();
  const gauge = await SerialPort.binding.open({ path: pty.host, baudRate: 4800, lock: false });
  const random = new Random(1);
  let right = { baud: 0, at: 0 };
  let turn = Promise.resolve();
  const atHostSpeed = (action: (baud: number) => void): void => {
    const speed = gauge.getBaudRate().catch(() => null);
    turn = turn
      .then(() => speed)
      .then((host) => {
        if (host?.baudRate === simulator.line.baud) right = { baud: host.baudRate, at: performance.now() };
        if (host) action(host.baudRate);
      });
  };

  // On a busy machine a command is read late, when the host may have followed it to a new speed already.
  const wasRight = (): boolean =>
    right.baud === simulator.line.baud && performance.now() - right.at < LATE_READ_MS;
  const far = await openFarEnd(pty.far, (bytes) => atHostSpeed(() => wasRight() && simulator.receive(bytes)));
  const simulator = new SimulatedReceiver(parsed, clockFor(parsed), (bytes, line) =>
    atHostSpeed((baud) =>
      far.write(baud === line.baud ? bytes : garble(bytes, line, { ...line, baud }, random)),
    ),
  );
  return {
    port: pty.host,
    async close() {
      await far.close();
      await turn;
      simulator.stop();
      await turn;
      await gauge.close();
      await pty.close();
    },
  };
}
