import { DATE, readDate, type DateDoubt } from './stamp-date';

/** A log's line, taken apart. */
export interface StampedLine {
  /** The kind of log that writes such lines. */
  form: string;
  /** Unix milliseconds where `dated`, otherwise since midnight. Null where the wrapper names no time. */
  stamp: number | null;
  dated: boolean;
  /** Why a date that the line has could not be used. */
  doubt?: DateDoubt | null;
  /** Whether the line is marked as one that the computer sent. */
  sent?: boolean;
  /** What the receiver sent, one character per byte. */
  payload: string;
}

const TIME = String.raw`(\d\d?):(\d\d):(\d\d)(?:[.,:](\d{1,9}))?`;
const WEEKDAY = String.raw`(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? )?`;
const ZONE = String.raw`(?: ?(?:Z|UTC|([+-])(\d\d):?(\d\d)))?`;
const UNIX = String.raw`\d{9,10}(?:\.\d{1,9})?|\d{12,13}`;
const AFTER_STAMP = String.raw`(?:[\])>]:? ?|"?(?:: |, |[ \t,;|])|:?(?=\$))`;

/** C's `ctime`, and so Tera Term's older stamp, has the year after the time. */
const CLOCK_STAMP = new RegExp(
  String.raw`^["[(<]?${WEEKDAY}(?:(${DATE})(?:[T_-]|"?[,;\t]"? ?| {1,2}))?${TIME}(?: ?([AP])M)?${ZONE}` +
    String.raw`(?: (?:${UNIX})(?=:)| (20\d\d)(?=[\]:]| \$))?${AFTER_STAMP}`,
  'i',
);
/** What a logger puts between its stamp and a sentence: a host, a process, a level, a tag or a direction. */
const LABEL = /^[\t -#%-)+-~]{0,120}[\t :;,|>=\])-](?="?\$[A-Z]{2}[A-Z0-9]{1,8}[,*])/;
const HEX_LABEL = /^\s*(?:\[?[RT]X\]?)?[\s:<>-]*/i;
const HEX_BYTES = /^(?:[0-9A-F]{2} ?)+\s*$/i;
const SENT_LABEL = /^\s*\[?TX\b/;
/** Docklight spells out a line end. */
const SPELT_LINE_END = /(?:<CR>|<LF>)+(?=\s*$)/;
const UNIX_STAMP = new RegExp(String.raw`^["[]?(${UNIX})${AFTER_STAMP}`);
const GP2 = new RegExp(String.raw`^(\d\d)/(\d\d)/(\d{4}) ${TIME} \(\d+\)[ \t]`);
const HEX_FRAME = /^A0 ?A2(?: ?[0-9A-F]{2})+\s*$/i;
const GNSS_LOGGER = /^NMEA,(?=\$)|^(?=,\d{13}\s*$)/;
const TRAILING_STAMP = /,(\d{12,13}) *(?=[\r\n]*$)/;
const TAG_BLOCK = /^(?:\\[a-z]:[^\\\r\n]{1,200}\\)+(?=[$!])/;
const TAG_TIME = new RegExp(String.raw`[\\,]c:(${UNIX})[,*\\]`);
const SHORTEST_WRAPPER = 6;

type Digits = (string | undefined)[];

function timeOfDay([hours, minutes, seconds, fraction = '0']: Digits): number {
  return (
    ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000 +
    Math.round(Number(`0.${fraction}`) * 1000)
  );
}

function unixMs(digits: string | undefined): number | null {
  if (digits === undefined) return null;
  return Number(digits) < 1e11 ? Math.round(Number(digits) * 1000) : Number(digits);
}

function fromHex(text: string): string {
  return Buffer.from(text.replace(/\s/g, ''), 'hex').toString('latin1');
}

function withoutLabel(text: string, hex: boolean): Pick<StampedLine, 'payload' | 'sent'> {
  const digits = hex ? text.replace(HEX_LABEL, '') : '';
  if (HEX_BYTES.test(digits)) return { payload: fromHex(digits), sent: SENT_LABEL.test(text) };
  const payload = text.replace(LABEL, '');
  return { payload: payload.replace(SPELT_LINE_END, ''), sent: payload !== text && SENT_LABEL.test(text) };
}

function clockStamped(match: RegExpExecArray, { near, hex }: StampContext): StampedLine {
  const [stampText, dateText, hours, minutes, seconds, fraction, half, sign, zoneHours, zoneMinutes, year] =
    match;
  const date = dateText === undefined ? null : readDate(year ? `${dateText} ${year}` : dateText, near);
  const zone = sign ? Number(`${sign}1`) * (Number(zoneHours) * 60 + Number(zoneMinutes)) * 60_000 : 0;
  const hour = half ? String((Number(hours) % 12) + (half.toUpperCase() === 'P' ? 12 : 0)) : hours;
  return {
    form: 'Time-stamped log',
    stamp: (date?.midnight ?? 0) + timeOfDay([hour, minutes, seconds, fraction]) - zone,
    dated: date?.midnight != null,
    doubt: date?.doubt,
    ...withoutLabel(match.input.slice(stampText.length), hex),
  };
}

/** What the rest of a log says about one of its lines. */
export interface StampContext {
  /** A Unix time near the line's own, which settles a date that can be read in several ways. */
  near: number | null;
  /** Whether the bytes after each stamp are written in hex. */
  hex: boolean;
}

/** Null for a line with no wrapper. A stamp that names no zone is taken as UTC. */
export function unwrapLine(line: string, context: StampContext): StampedLine | null {
  // No wrapper begins as a sentence does, so a plain log is spared the compiling of these patterns.
  if (line.length < SHORTEST_WRAPPER || line.startsWith('$')) return null;
  let match = GP2.exec(line);
  if (match) {
    const text = line.slice(match[0].length);
    const stamp =
      Date.UTC(Number(match[3]), Number(match[2]) - 1, Number(match[1])) + timeOfDay(match.slice(4, 8));
    return {
      form: 'SiRF .gp2 log',
      stamp,
      dated: true,
      payload: HEX_FRAME.test(text) ? fromHex(text) : text,
    };
  }
  if ((match = CLOCK_STAMP.exec(line))) return clockStamped(match, context);
  if ((match = UNIX_STAMP.exec(line)))
    return {
      form: 'Time-stamped log',
      stamp: unixMs(match[1]),
      dated: true,
      ...withoutLabel(line.slice(match[0].length), context.hex),
    };
  if ((match = GNSS_LOGGER.exec(line))) {
    // Some phones leave the sentence's line end in, which puts the stamp on a line of its own.
    const payload = match[0] === '' ? '' : line.slice(match[0].length).replace(TRAILING_STAMP, '');
    return { form: 'GnssLogger log', stamp: unixMs(TRAILING_STAMP.exec(line)?.[1]), dated: true, payload };
  }
  if ((match = TAG_BLOCK.exec(line))) {
    const stamp = unixMs(TAG_TIME.exec(match[0])?.[1]);
    return { form: 'Log with tag blocks', stamp, dated: true, payload: line.slice(match[0].length) };
  }
  return null;
}
