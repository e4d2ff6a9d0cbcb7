import { SaxesParser } from 'saxes';
import { formatCount } from '@shared/format';
import { ALTITUDE_RANGE } from '@shared/gnss/geodesy';
import { midnightOf, timeOfDayOf } from '@shared/gnss/gps-time';
import type { Fix } from '@shared/navigation/epoch';
import { quoteLine, UnreadableLog } from '../import/log-reader';
import { numberIn, TRACK_TIMES, type TrackParser, type TrackPoint } from './track-point';

const MAX_DEPTH = 64;
const MAX_XML_ERRORS = 100;
const MAX_VALUE_CHARACTERS = 200;
const VALUES = new Set('ele time geoidheight fix sat hdop vdop pdop speed course cmt type'.split(' '));
const TIME = /^(\d{4})-(\d\d)-(\d\d)[T ](\d\d):(\d\d):(\d\d(?:\.\d+)?) ?(?:Z|([+-])(\d\d)(?::?(\d\d))?)?$/i;
const FIXES = new Map<string | undefined, Fix>([
  ['none', 'none'],
  ['2d', '2d'],
  ['3d', '3d'],
]);

/** GPX's times are UTC where they name no zone. */
function utcOf(text = ''): number | null {
  const match = TIME.exec(text);
  if (!match) return null;
  const part = (at: number): number => Number(match[at] ?? 0);
  const [date, time] = [midnightOf(part(1), part(2), part(3)), timeOfDayOf(part(4), part(5), part(6) * 1000)];
  if (date === null || time === null) return null;
  const utc = date + time - (match[7] === '-' ? -1 : 1) * (part(8) * 60 + part(9)) * 60_000;
  return utc >= TRACK_TIMES.from && utc < TRACK_TIMES.to ? utc : null;
}

function pointOf(values: Partial<Record<string, string>>): TrackPoint | null {
  const [lat, lon] = [numberIn(values.lat, -90, 90), numberIn(values.lon, -180, 180)];
  if (lat === null || lon === null) return null;
  const [height, geoid] = [numberIn(values.ele, ...ALTITUDE_RANGE), numberIn(values.geoidheight, -200, 200)];
  // Skybench's own export says so where it had no height above sea level.
  const ellipsoidal = values.cmt === 'Height above the ellipsoid';
  return {
    utc: utcOf(values.time),
    lat,
    lon,
    fix: values.type === 'dead reckoning' ? 'dr' : (FIXES.get(values.fix) ?? 'unknown'),
    dgps: values.fix === 'dgps',
    altMsl: ellipsoidal ? null : height,
    altEllipsoid: ellipsoidal ? height : height === null || geoid === null ? null : height + geoid,
    speed: numberIn(values.speed, 0, 1e4),
    course: numberIn(values.course, 0, 360),
    satellitesUsed: numberIn(values.sat, 0, 99),
    pdop: numberIn(values.pdop, 0, 99),
    hdop: numberIn(values.hdop, 0, 99),
    vdop: numberIn(values.vdop, 0, 99),
  };
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Reads the track points of GPX 1.0 and 1.1. saxes reads no DTD, so it neither fetches nor expands an entity. */
export class GpxParser implements TrackParser {
  private readonly xml = new SaxesParser();
  private points: TrackPoint[] = [];
  private last: TrackPoint | null = null;
  private values: Partial<Record<string, string>> | null = null;
  private text = '';
  private depth = 0;
  private hasBegun = false;
  private startsSegment = false;
  private readonly counts = { points: 0, untimed: 0, unreadable: 0, others: 0, errors: 0 };
  private firstError = '';
  private badTime: string | null = null;

  constructor(private readonly warn: (message: string) => void) {
    const { xml, counts } = this;
    const addText = (text: string): void => {
      if (this.values) this.text = (this.text + text).trimStart().slice(0, MAX_VALUE_CHARACTERS);
    };
    xml.on('text', addText);
    xml.on('cdata', addText);
    xml.on('opentag', ({ name, attributes }) => this.open(localName(name), attributes));
    xml.on('closetag', ({ name }) => this.close(localName(name)));
    xml.on('doctype', (doctype) => {
      if (doctype.includes('<!ENTITY'))
        throw new UnreadableLog(
          'its XML declares entities, which GPX has no use for and Skybench never reads',
        );
    });
    xml.on('error', ({ message }) => {
      this.firstError ||= `line ${xml.line}: ${quoteLine(message.replace(/^[\d:]+ |\.$/g, ''))}`;
      if (++counts.errors > MAX_XML_ERRORS)
        throw new UnreadableLog(`its XML is damaged (${this.firstError})`);
    });
  }

  push(text: string): TrackPoint[] {
    const rest = this.hasBegun ? text : text.trimStart();
    this.hasBegun ||= rest !== '';
    this.xml.write(rest);
    return this.points.splice(0);
  }

  end(): TrackPoint[] {
    this.xml.close();
    const { points, untimed, unreadable, others, errors } = this.counts;
    const damage = `XML is cut short or damaged (${this.firstError})`;
    if (points === 0) {
      if (unreadable > 0) throw new UnreadableLog('none of its track points has a readable lat and lon');
      if (errors > 0) throw new UnreadableLog(`its ${damage}`);
      throw new UnreadableLog(`it is GPX with no track${others > 0 ? ', only waypoints or routes' : ''}`);
    }
    if (errors > 0) this.warn(`the ${damage}, so points may be missing`);
    if (unreadable > 0) this.warn(`${formatCount(unreadable, 'point')} had no readable lat and lon`);
    if (untimed > 0) {
      const example = this.badTime === null ? '' : ` that can be read, as in ${quoteLine(this.badTime)}`;
      this.warn(`${formatCount(untimed, 'point')} had no time${example}. The timeline spaces them evenly`);
    }
    return [];
  }

  private open(name: string, attributes: Record<string, string>): void {
    if (++this.depth > MAX_DEPTH) throw new UnreadableLog(`its XML is nested more than ${MAX_DEPTH} deep`);
    this.text = '';
    if (name === 'trkpt') this.values = { lat: attributes.lat, lon: attributes.lon };
    else if (name === 'trkseg') this.startsSegment = true;
    else if (name === 'wpt' || name === 'rtept') this.counts.others++;
  }

  private close(name: string): void {
    const { values, counts, last } = this;
    this.depth--;
    if (!values) return;
    if (VALUES.has(name)) values[name] ??= this.text.trim();
    if (name !== 'trkpt') return;
    this.values = null;
    const point = pointOf(values);
    if (!point) return void counts.unreadable++;
    if (point.utc === null) {
      counts.untimed++;
      this.badTime ??= values.time ?? null;
      // With no times to show the gap between two segments, a loss of fix does.
      if (this.startsSegment && last) this.points.push({ ...last, utc: null, fix: 'none' });
    }
    counts.points++;
    this.points.push((this.last = point));
    this.startsSegment = false;
  }
}
