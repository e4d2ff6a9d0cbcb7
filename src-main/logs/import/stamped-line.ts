/** A log's line, taken apart. */
export interface StampedLine {
  /** The kind of log that writes such lines. */
  form: string;
  /** Unix milliseconds where `dated`, otherwise since midnight. Null where the wrapper names no time. */
  stamp: number | null;
  dated: boolean;
  /** What the receiver sent, one character per byte. */
  payload: string;
}

const TIME = String.raw`(\d\d?):(\d\d):(\d\d)(?:[.,](\d{1,9}))?`;
const ZONE = String.raw`(?: ?(?:Z|UTC|([+-])(\d\d):?(\d\d)))?`;
const UNIX = String.raw`\d{9,10}(?:\.\d{1,9})?|\d{12,13}`;
const AFTER_STAMP = String.raw`(?:\]:? ?|"?(?:: |, |[ \t,;])|:(?=\$))`;

const CLOCK_STAMP = new RegExp(
  String.raw`^["[]?(?:(\d{4})[-/.](\d\d)[-/.](\d\d)[T _])?${TIME}${ZONE}(?: (?:${UNIX})(?=:))?${AFTER_STAMP}`,
);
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

/** Null for a line with no wrapper. A stamp that names no zone is taken as UTC. */
export function unwrapLine(line: string): StampedLine | null {
  if (line.length < SHORTEST_WRAPPER) return null;
  let match = CLOCK_STAMP.exec(line);
  if (match) {
    const [stampText, year, month, day, , , , , sign, zoneHours, zoneMinutes] = match;
    const date = year ? Date.UTC(Number(year), Number(month) - 1, Number(day)) : 0;
    const zone = sign ? Number(`${sign}1`) * (Number(zoneHours) * 60 + Number(zoneMinutes)) * 60_000 : 0;
    const stamp = date + timeOfDay(match.slice(4, 8)) - zone;
    return {
      form: 'Time-stamped log',
      stamp,
      dated: year !== undefined,
      payload: line.slice(stampText.length),
    };
  }
  if ((match = UNIX_STAMP.exec(line)))
    return {
      form: 'Time-stamped log',
      stamp: unixMs(match[1]),
      dated: true,
      payload: line.slice(match[0].length),
    };
  if ((match = GP2.exec(line))) {
    const text = line.slice(match[0].length);
    const payload = HEX_FRAME.test(text)
      ? Buffer.from(text.replace(/\s/g, ''), 'hex').toString('latin1')
      : text;
    const stamp =
      Date.UTC(Number(match[3]), Number(match[2]) - 1, Number(match[1])) + timeOfDay(match.slice(4, 8));
    return { form: 'SiRF .gp2 log', stamp, dated: true, payload };
  }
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
