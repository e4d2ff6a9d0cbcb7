import { formatCount } from '@shared/format';
import {
  ALTITUDE_RANGE,
  fromEcef,
  LocalFrame,
  RADIANS,
  type Geodetic,
  type Vector,
} from '@shared/gnss/geodesy';
import { leapSeconds, midnightOf, timeOfDayOf, WEEK_MS } from '@shared/gnss/gps-time';
import { quoteLine, UnreadableLog } from '../import/log-reader';
import { numberIn, plainText, TRACK_TIMES, type TrackParser, type TrackPoint } from './track-point';

const GPS_ORIGIN_MS = Date.UTC(1980, 0, 6);
const MAX_LINE_CHARACTERS = 4096;
const COLUMNS = /^%\s*(GPST|UTC|JST)[\s,;]+(\S.*)/;
const SEPARATOR = /[\s,;]+/;
const DATUM = /lat\/lon\/height=(\w+)\/(\w+)/;
/** RTKLIB's Q: 1 fixed, 2 float, 3 SBAS, 4 DGPS, 5 single, 6 PPP, 7 dead reckoning. */
const [LAST_DIFFERENTIAL, DEAD_RECKONING] = [4, 7];

/** From a reading of each clock, counted like Unix time, to UTC. */
const TO_UTC: Record<string, (ms: number) => number> = {
  GPST: (ms) => ms - leapSeconds(ms - leapSeconds(ms) * 1000) * 1000,
  UTC: (ms) => ms,
  JST: (ms) => ms - 9 * 3_600_000,
};

interface PositionForm {
  /** The heading of its first column. */
  heading: string;
  cells: number;
  read(numbers: number[]): Geodetic;
}

/** South and west of zero by less than a degree, only the sign of `-0` tells the side. */
function fromDms([degrees = 0, minutes = 0, seconds = 0]: number[]): number {
  return (1 / degrees < 0 ? -1 : 1) * (Math.abs(degrees) + minutes / 60 + seconds / 3600);
}

const POSITION_FORMS: PositionForm[] = [
  { heading: 'latitude(deg)', cells: 3, read: ([lat = 0, lon = 0, height = 0]) => ({ lat, lon, height }) },
  {
    heading: `latitude(d'")`,
    cells: 7,
    read: (numbers) => ({ lat: fromDms(numbers), lon: fromDms(numbers.slice(3)), height: numbers[6]! }),
  },
  { heading: 'x-ecef(m)', cells: 3, read: ([x = 0, y = 0, z = 0]) => fromEcef([x, y, z]) },
];

/** `2026/03/10 10:15:00.000`, or a week and its seconds. */
function clockOf(first = '', second = ''): number | null {
  const match = /^(\d{4})[/-](\d\d?)[/-](\d\d?) (\d\d?):(\d\d):(\d\d(?:\.\d+)?)$/.exec(`${first} ${second}`);
  if (match) {
    const [year = 0, month = 0, day = 0, hour = 0, minute = 0, seconds = 0] = match.slice(1).map(Number);
    const [date, time] = [midnightOf(year, month, day), timeOfDayOf(hour, minute, seconds * 1000)];
    return date === null || time === null ? null : date + time;
  }
  const tow = numberIn(second, 0, WEEK_MS / 1000);
  return /^\d{1,4}$/.test(first) && tow !== null
    ? GPS_ORIGIN_MS + Number(first) * WEEK_MS + tow * 1000
    : null;
}

/** Reads RTKLIB's solution files. Their header says what the times, positions and heights are. */
export class PosParser implements TrackParser {
  private layout: { clock: string; form: PositionForm; headings: string[] } | null = null;
  private aboveSeaLevel = false;
  private rest = '';
  private count = 0;
  private unreadable = 0;
  private firstUnreadable = '';

  constructor(private readonly warn: (message: string) => void) {}

  push(text: string): TrackPoint[] {
    const lines = (this.rest + text).split(/[\r\n]/);
    this.rest = lines.pop()!.slice(0, MAX_LINE_CHARACTERS);
    return lines.flatMap((line) => this.line(plainText(line.slice(0, MAX_LINE_CHARACTERS)).trim()) ?? []);
  }

  end(): TrackPoint[] {
    const points = this.push('\n');
    const example = `One such line: ${this.firstUnreadable}`;
    if (this.count === 0)
      throw new UnreadableLog(
        this.unreadable > 0
          ? `none of its rows fits its RTKLIB header. ${example}`
          : 'it is an RTKLIB file with no solution in it',
      );
    if (this.unreadable > 0)
      this.warn(`${formatCount(this.unreadable, 'row')} could not be read. ${example}`);
    return points;
  }

  private line(line: string): TrackPoint | null {
    if (line === '') return null;
    if (line.startsWith('%')) {
      this.header(line);
      return null;
    }
    const point = this.pointOf(line.split(SEPARATOR));
    if (point) this.count++;
    else if (this.unreadable++ === 0) this.firstUnreadable = quoteLine(line);
    return point;
  }

  private header(line: string): void {
    const [, datum, height] = DATUM.exec(line) ?? [];
    if (datum && datum !== 'WGS84')
      throw new UnreadableLog(
        `its positions are in the ${datum.slice(0, 20)} datum. Have RTKLIB write WGS84`,
      );
    if (height) this.aboveSeaLevel = height === 'geodetic';
    const [, clock, rest] = COLUMNS.exec(line) ?? [];
    if (!clock || !rest) return;
    const headings = rest.split(SEPARATOR);
    const form = POSITION_FORMS.find(({ heading }) => heading === headings[0]);
    if (!form)
      throw new UnreadableLog(
        `its first column is ${quoteLine(headings[0]!)}. Have RTKLIB write latitude, longitude and height, or ECEF`,
      );
    if (form.heading === 'x-ecef(m)') this.aboveSeaLevel = false;
    this.layout = { clock, form, headings: headings.slice(3) };
  }

  private pointOf([day, time, ...cells]: string[]): TrackPoint | null {
    const reading = clockOf(day, time);
    if (reading === null) return null;
    if (!this.layout)
      throw new UnreadableLog(
        'it has RTKLIB solutions, but no header to say whether their times are GPST or UTC. ' +
          'Write it with its header, or add one such as "% GPST latitude(deg) longitude(deg) height(m) Q ns"',
      );
    const { clock, form, headings } = this.layout;
    const numbers = cells.slice(0, form.cells).flatMap((cell) => numberIn(cell, -1e8, 1e8) ?? []);
    const column = (heading: string, least: number, most: number): number | null =>
      headings.includes(heading)
        ? numberIn(cells[form.cells + headings.indexOf(heading)], least, most)
        : null;
    // Q follows the position, so a row that has it was not cut within the height.
    const quality = column('Q', 0, DEAD_RECKONING);
    if (numbers.length < form.cells || quality === null) return null;
    const { lat, lon, height } = form.read(numbers);
    const utc = TO_UTC[clock]!(reading);
    if (!(utc >= TRACK_TIMES.from && utc < TRACK_TIMES.to)) return null;
    if (quality === 0) return { utc, lat: 0, lon: 0, fix: 'none' };
    const [lowest, highest] = ALTITUDE_RANGE;
    if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && height >= lowest && height <= highest)) return null;

    const velocity = (axes: string): Vector | null => {
      const [a = null, b = null, c = null] = [...axes].map((axis) => column(`v${axis}(m/s)`, -1e4, 1e4));
      return a === null || b === null || c === null ? null : [a, b, c];
    };
    const ecef = velocity('xyz');
    const local = ecef ? new LocalFrame({ lat, lon }).rotate(ecef) : velocity('enu');
    return {
      utc,
      lat,
      lon,
      fix: quality === DEAD_RECKONING ? 'dr' : '3d',
      dgps: quality <= LAST_DIFFERENTIAL,
      [this.aboveSeaLevel ? 'altMsl' : 'altEllipsoid']: height,
      satellitesUsed: column('ns', 0, 99),
      speed: local && Math.hypot(local[0], local[1]),
      course: local && (Math.atan2(local[0], local[1]) / RADIANS + 360) % 360,
    };
  }
}
