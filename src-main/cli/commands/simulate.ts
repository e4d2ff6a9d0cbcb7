import { Cancelled, InvalidInput } from '@shared/errors';
import { describeSetting, NMEA_DEFAULT, type Line } from '@shared/protocol/line';
import { clockFor } from '../../receiver/port-address';
import { entryPath } from '../../files/log-path';
import { logSource } from '../../logs/log-source';
import { decodeSource } from '../../logs/record-source';
import { replayOut } from '../../logs/replay-out';
import { isSimulatorAddress, parseSimulatorOptions } from '../../simulator/options';
import { servePort, type ServedPort } from '../../simulator/served-port';
import { SimulatedReceiver } from '../../simulator/simulated-receiver';
import { sleep, systemClock } from '../../time/clock';
import type { EntryOptions } from '../options/file-options';
import { interruptSignal, tell } from '../terminal/terminal';

export interface SimulateOptions extends EntryOptions {
  port: string;
  baud?: number | 'auto';
  options?: string;
  replay?: string;
  speed?: number;
  duration?: number;
}

/** Opens the port for some work, which Ctrl-C and the duration end in peace, and a lost port as a failure. */
async function serve(
  { port, duration }: SimulateOptions,
  line: Line,
  onData: (bytes: Uint8Array) => void,
  work: (served: ServedPort, signal: AbortSignal) => Promise<void>,
): Promise<void> {
  const stopper = new AbortController();
  const stop = (): void => stopper.abort();
  let loss = null as string | null;
  interruptSignal().addEventListener('abort', stop);
  const served = await servePort(port, line, {
    data: onData,
    lost(reason) {
      loss = reason;
      stop();
    },
  });
  const cancelTimer = duration === undefined ? null : systemClock.after(duration * 1000, stop);
  try {
    // A write waits for as long as nobody reads a pty, and only closing the port ends it.
    await Promise.race([work(served, stopper.signal), sleep(systemClock, Infinity, stopper.signal)]);
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
  } finally {
    cancelTimer?.();
    await served.close();
  }
  if (loss !== null) throw new Error(`${port} was lost: ${loss}.`);
}

async function serveSimulator(options: SimulateOptions): Promise<void> {
  const { port, baud, options: list = '' } = options;
  const parsed = parseSimulatorOptions(typeof baud === 'number' ? `${list},baud=${baud}` : list);
  let module: SimulatedReceiver | undefined;
  await serve(
    options,
    parsed,
    (bytes) => module?.receive(bytes),
    async (served, signal) => {
      module = new SimulatedReceiver(
        parsed,
        clockFor(parsed),
        (bytes) => void served.write(bytes),
        (line) => void served.setLine(line),
      );
      tell(`Simulating a receiver at ${describeSetting(parsed)} on ${port}. Ctrl-C ends it.`);
      await sleep(systemClock, Infinity, signal).finally(() => module?.stop());
    },
  );
}

/** Reads up to the first epoch, so that a file that is no log is refused before anyone is waited for. */
async function checkLog(path: string): Promise<void> {
  const found = new AbortController();
  await decodeSource(logSource(path), () => ({ epoch: () => found.abort() }), { signal: found.signal }).catch(
    (error: unknown) => {
      if (!found.signal.aborted) throw error;
    },
  );
}

async function serveLog(path: string, options: SimulateOptions): Promise<void> {
  const { port, baud, speed } = options;
  if (logSource(path).path !== '-') await checkLog(path);
  const line = typeof baud === 'number' ? { ...NMEA_DEFAULT, baud } : NMEA_DEFAULT;
  await serve(
    options,
    line,
    () => {},
    async (served, signal) => {
      tell(`Replaying ${path} on ${port}. Ctrl-C ends it.`);
      await served.ready;
      await replayOut(logSource(path), served, {
        clock: systemClock,
        speed,
        signal,
        warn: (message) => tell(`warning: ${message}`),
      });
    },
  );
}

export async function simulate(options: SimulateOptions): Promise<void> {
  const { port, replay, speed } = options;
  if (port.trim() === '' || isSimulatorAddress(port))
    throw new InvalidInput('The simulator needs a serial device, or tcp://127.0.0.1:PORT, to stand behind.');
  if (replay !== undefined) return serveLog(entryPath(replay, options.entry), options);
  if (speed !== undefined)
    throw new InvalidInput('--speed is for --replay. The simulator has --options warp=N.');
  return serveSimulator(options);
}
