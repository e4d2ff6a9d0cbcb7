import {
  appendFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Random } from '@main/simulator/random';
import { BENCH_START, burst } from '../support/bench-log';
import { sentences } from '../support/decode';

export const HOUR = 3600;
export const DAY = 24 * HOUR;

/** Logs are made anew for each run, unless SKYBENCH_BENCH_LOGS names a folder to keep them in. */
const kept = process.env.SKYBENCH_BENCH_LOGS;
export const SCRATCH = kept ?? mkdtempSync(join(tmpdir(), 'skybench-bench-'));
if (kept) mkdirSync(kept, { recursive: true });
else process.once('exit', () => rmSync(SCRATCH, { recursive: true, force: true }));

const padded = (value: number, width: number): string => String(Math.round(value)).padStart(width, '0');

/** The GGA, GSA, three GSV, RMC and VTG of a still receiver, whose position wanders and whose sky turns. */
function* bursts(seconds: number): Generator<string> {
  const random = new Random(1);
  let [east, north, up] = [0, 0, 0];
  for (let second = 0; second < seconds; second++) {
    [east, north, up] = [random.drift(east, 120), random.drift(north, 120), random.drift(up, 120)];
    const iso = new Date(BENCH_START + second * 1000).toISOString();
    const time = iso.slice(11, 23).replaceAll(':', '');
    const date = iso.slice(2, 10).split('-').reverse().join('');
    const position = `${(1230.5 + north / 1000).toFixed(4)},N,0${(3415.5 + east / 1000).toFixed(4)},W`;
    const sky = Array.from({ length: 11 }, (_, slot) => {
      const passes = second / (5 * HOUR) + slot / 11;
      const elevation = 5 + 80 * Math.sin(Math.PI * (passes % 1));
      const prn = padded(1 + slot * 3 + (Math.floor(passes) % (slot === 10 ? 2 : 3)), 2);
      const azimuth = padded((slot * 97 + passes * 150) % 359, 3);
      return `${prn},${padded(elevation, 2)},${azimuth},${padded(30 + elevation / 5 + random.normal(), 2)}`;
    });
    const used = sky.slice(0, 8).map((block) => block.slice(0, 2));
    const hdop = 1.2 + 0.3 * Math.sin(second / 900);
    const [knots, course] = [random.between(0, 0.2), random.between(0, 359).toFixed(2)];
    yield sentences(
      `GPGGA,${time},${position},1,08,${hdop.toFixed(1)},${(15 + 3 * up).toFixed(1)},M,10.0,M,,0000`,
      `GPGSA,A,3,${used.join(',')},,,,,${Math.hypot(hdop, 1.6).toFixed(1)},${hdop.toFixed(1)},1.6`,
      ...[0, 1, 2].map((part) => `GPGSV,3,${part + 1},11,${sky.slice(part * 4, part * 4 + 4).join(',')}`),
      `GPRMC,${time},A,${position},${knots.toFixed(2)},${course},${date},,,A`,
      `GPVTG,${course},T,,M,${knots.toFixed(2)},N,${(knots * 1.852).toFixed(1)},K,A`,
    );
  }
}

function made(
  name: string,
  head: string,
  seconds: number,
  format: (burst: string, second: number) => string,
): string {
  const path = join(SCRATCH, name);
  if (existsSync(path)) return path;
  const part = `${path}.part`;
  writeFileSync(part, head);
  let [text, second] = ['', 0];
  for (const burst of bursts(seconds)) {
    text += format(burst, second++);
    if (second % HOUR > 0 && second < seconds) continue;
    appendFileSync(part, text, 'latin1');
    text = '';
  }
  renameSync(part, path);
  return path;
}

/** The path of a plain NMEA log at 1 Hz. A day is 38 MB. */
export function plainLog(seconds: number): string {
  return made(`${seconds}s.nmea`, '', seconds, (burst) => burst);
}

/** A car on a winding road that crosses itself, at 1 Hz. */
export function driveLog(seconds: number): string {
  return made(`${seconds}s-drive.nmea`, '', seconds, (_, second) => {
    const along = (shift: number): number =>
      40_000 * Math.sin(second / 4001 + shift) +
      9000 * Math.sin(second / (907 + 99 * shift)) +
      300 * Math.sin(second / 61 + shift);
    return burst(second, { east: along(0), north: along(1.5), knots: 25 });
  });
}

/** The same data as a session file, received at 4800 baud. */
export function sessionFile(seconds: number): string {
  const header = `#skylog 1 {"started":"${new Date(BENCH_START).toISOString()}","port":"bench"}\n`;
  return made(`${seconds}s.skylog`, header, seconds, (burst, second) =>
    burst.replace(
      /(.*)\r\n/g,
      (line: string, text: string, at: number) =>
        `${(second + (at + line.length) / 480).toFixed(3)} < ${text}\\r\\n\n`,
    ),
  );
}
