import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseSimulatorOptions } from '@main/simulator/options';
import { SimulatedReceiver } from '@main/simulator/simulated-receiver';
import { VirtualClock } from '@main/time/virtual-clock';
import { BENCH_START } from '../../support/bench-log';
import { DAY, SCRATCH } from '../logs';
import type { Row } from '../row';
import { bestOf, describeTiming, stats } from '../timing';

/** What a real SiRFstarII sends each second. */
const MIDS = [2, 4, 9, 27, 41, 50];
const FIRST_FIX_S = 10;

/** A day of the simulator in SiRF binary, from after its first fix. */
async function binaryLog(): Promise<string> {
  const path = join(SCRATCH, 'day.sirf');
  if (existsSync(path)) return path;
  const clock = new VirtualClock(BENCH_START);
  const pieces: Uint8Array[] = [];
  const options = parseSimulatorOptions('protocol=binary,baud=115200');
  const module = new SimulatedReceiver(options, clock, (bytes) => pieces.push(bytes));
  module.configuration.binaryRates = new Map(MIDS.map((mid) => [mid, 1]));
  await clock.advance(FIRST_FIX_S * 1000 + 500);
  pieces.length = 0;
  await clock.advance(DAY * 1000);
  writeFileSync(path, Buffer.concat(pieces));
  return path;
}

export const row: Row = {
  title: 'stats on a day of SiRF binary at 1 Hz, whole process, beside gpsdecode',
  async measure() {
    const log = await binaryLog();
    const { own, gpsdecode } = bestOf(5, {
      own: stats(log, DAY),
      gpsdecode: { command: 'gpsdecode', args: [], input: log },
    });
    return [
      { what: 'stats', value: own.seconds, unit: 's', detail: describeTiming(own) },
      {
        what: 'Speed over gpsdecode',
        value: gpsdecode.seconds / own.seconds,
        unit: '×',
        target: { atLeast: 1.7 },
        detail: describeTiming(gpsdecode),
      },
    ];
  },
};
