import { InvalidInput } from '../errors';
import { ALTITUDE_RANGE, FOOT, type Point } from './geodesy';

export const REFERENCE_HELP =
  'a surveyed point to measure accuracy against, as in 12.5,-34.25,15 or "12.5 N 34.25 W 25 m ellipsoid"';

const ADVICE =
  'Give LAT,LON or LAT,LON,ALT_MSL in signed degrees and metres, as in 12.5,-34.25,15. Degrees and minutes with N, S, E and W are read too.';
const MAX_LENGTH = 200;
const DECIMAL = String.raw`[+-]?(?:\d+\.?\d*|\.\d+)`;
const PLAIN = new RegExp(String.raw`^${DECIMAL}(?: ?, ?${DECIMAL}){1,2}$`);
const TOKEN = new RegExp(String.raw`([NSEW])|(${DECIMAL})(?: ?([°'"]))?|[ ,;/]`, 'iy');
const HEIGHT_WORDS =
  /(?<=[\d.]) ?(?:(m|ft) ?)?(?:\(?(?:above (?:the )?)?(?:(ellipsoid(?:al)?|ell|hae)|a?msl|sea level)\)?)?$/i;
const LABELS = /^geo:|\b(?:lat(?:itude)?|lon(?:g(?:itude)?)?|lng|alt(?:itude)?|height)\b ?[:=]?/gi;

/** A number as it was written, with the sign for degrees, minutes or seconds that followed it. */
interface Part {
  digits: string;
  mark: string;
}
interface Angle {
  parts: Part[];
  hemisphere: string;
}

function tidied(text: string): string {
  return text
    .replace(/[−–—]/g, '-')
    .replace(/[º˚]/g, '°')
    .replace(/[′’‘´]/g, "'")
    .replace(/[″”“]|''/g, '"')
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^[([](.*)[)\]]$/, '$1')
    .replace(LABELS, '')
    .replace(/(\d+):(\d+):([\d.]+)/g, `$1°$2'$3"`)
    .replace(/(\d+):([\d.]+)/g, "$1°$2'")
    .trim();
}

function tokensOf(text: string): (Part | string)[] {
  // Commas are decimal only where no point is, and where they cannot be all that parts the numbers.
  const hasDecimalCommas = !PLAIN.test(text) && !text.includes('.') && /[ ;°NSEW]/i.test(text);
  const source = hasDecimalCommas ? text.replace(/(\d),(?=\d)/g, '$1.') : text;
  const tokens: (Part | string)[] = [];
  for (TOKEN.lastIndex = 0; TOKEN.lastIndex < source.length;) {
    const [whole, letter, digits, mark = ''] = TOKEN.exec(source) ?? [];
    if (!whole) throw new InvalidInput(ADVICE);
    if (digits?.startsWith('.') && /\d/.test(source[TOKEN.lastIndex - whole.length - 1] ?? ''))
      throw new InvalidInput(ADVICE);
    if (letter) tokens.push(letter.toUpperCase());
    else if (digits) tokens.push({ digits, mark });
  }
  return tokens;
}

/** Two angles, and the numbers that are left for a height. */
function grouped(tokens: (Part | string)[], commaSeparated: boolean): [Angle, Angle, Part[]] {
  const numbers = tokens.filter((token) => typeof token !== 'string');
  const letters = tokens.filter((token) => typeof token === 'string');
  const [firstAt, secondAt] = tokens.flatMap((token, at) => (typeof token === 'string' ? at : []));
  const secondDegrees = numbers.findIndex(({ mark }, at) => at > 0 && mark === '°');
  let sizes: [number, number];
  if (letters.length === 2) sizes = [firstAt || secondAt! - 1, secondAt! - firstAt! - 1];
  else if (letters.length > 0 || (commaSeparated && numbers.length > 3)) throw new InvalidInput(ADVICE);
  else if (secondDegrees > 0) sizes = [secondDegrees, secondDegrees];
  else sizes = [numbers.length >> 1, numbers.length >> 1];

  const [first, second] = [numbers.splice(0, sizes[0]), numbers.splice(0, sizes[1])];
  const isWhole = (parts: Part[]): boolean =>
    parts.length > 0 && parts.length <= 3 && parts.every(({ mark }, at) => !mark || mark === `°'"`[at]);
  if (!isWhole(first) || !isWhole(second) || numbers.length > 1 || numbers[0]?.mark)
    throw new InvalidInput(ADVICE);
  return [
    { parts: first, hemisphere: letters[0] ?? '' },
    { parts: second, hemisphere: letters[1] ?? '' },
    numbers,
  ];
}

function degreesOf({ parts, hemisphere }: Angle, name: string, limit: number): number {
  const { digits, mark } = parts[0]!;
  let [degrees = 0, ...fractions] = parts.map((part) => Number(part.digits));
  degrees = Math.abs(degrees);
  // NMEA writes degrees and minutes as one number.
  if (hemisphere && !mark && parts.length === 1 && /^\d{4}/.test(digits))
    [degrees, ...fractions] = [Math.floor(degrees / 100), degrees % 100];
  if (fractions.some((value) => value < 0 || value >= 60))
    throw new InvalidInput(`The ${name}'s minutes and seconds must be from 0 to under 60.`);
  if (![degrees, ...fractions].slice(0, -1).every(Number.isInteger))
    throw new InvalidInput(`Only the last number of the ${name} can have decimals.`);
  const [hasMinus, isSouthOrWest] = [digits.startsWith('-'), hemisphere === 'S' || hemisphere === 'W'];
  if (hasMinus && isSouthOrWest)
    throw new InvalidInput(`The ${name} has both a minus sign and ${hemisphere}. Give one of them.`);
  const size = degrees + (fractions[0] ?? 0) / 60 + (fractions[1] ?? 0) / 3600;
  if (size > limit) throw new InvalidInput(`The ${name} must be from -${limit} to ${limit}.`);
  return hasMinus || isSouthOrWest ? 0 - size : size;
}

/** Reads a position as people copy it from a survey, a map or a sentence, with or without a height. */
export function parsePoint(text: string): Point {
  if (text.length > MAX_LENGTH) throw new InvalidInput(ADVICE);
  const whole = tidied(text);
  const [words = '', unit, ellipsoid] = HEIGHT_WORDS.exec(whole) ?? [];
  const position = whole.slice(0, whole.length - words.length);
  const [first, second, [height]] = grouped(
    tokensOf(position),
    /^[^ ;°NSEW]*$/i.test(position.replaceAll(', ', ',')),
  );
  const [latitude, longitude] = /[EW]/.test(first.hemisphere) ? [second, first] : [first, second];
  if (/[EW]/.test(latitude.hemisphere) || /[NS]/.test(longitude.hemisphere))
    throw new InvalidInput('One angle must be N or S, and the other E or W.');
  if (words && !height) throw new InvalidInput(ADVICE);

  const [lat, lon] = [degreesOf(latitude, 'latitude', 90), degreesOf(longitude, 'longitude', 180)];
  const metres = height ? Number(height.digits) * (unit?.toLowerCase() === 'ft' ? FOOT : 1) : null;
  const [lowest, highest] = ALTITUDE_RANGE;
  if (metres !== null && (metres < lowest || metres > highest))
    throw new InvalidInput(`The altitude must be from ${lowest} to ${highest} m.`);
  return ellipsoid ? { lat, lon, altMsl: null, altEllipsoid: metres } : { lat, lon, altMsl: metres };
}

/** The text that `parsePoint` reads back as the same point, to a centimetre. */
export function pointText({ lat, lon, altMsl, altEllipsoid = null }: Point): string {
  const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals));
  const height = altMsl ?? altEllipsoid;
  const kind = altMsl === null ? ' m ellipsoid' : '';
  return `${rounded(lat, 7)}, ${rounded(lon, 7)}${height === null ? '' : `, ${rounded(height, 2)}${kind}`}`;
}

export function parseReference(text: string): { kind: 'point'; name: string; point: Point } {
  const point = parsePoint(text);
  const plain = text.trim();
  return {
    kind: 'point',
    name: PLAIN.test(plain) ? plain.split(/ ?, ?/).join(', ') : pointText(point),
    point,
  };
}
