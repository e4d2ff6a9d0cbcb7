const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const MONTH = `(?:${MONTHS.join('|')})[a-z]{0,6}`;

/** The dates that `readDate` takes, as a pattern with no groups, to be matched in any case. */
export const DATE = [
  String.raw`\d{1,4}[-/.]\d\d?(?:[-/.]\d{1,4}|\.)?`,
  String.raw`20\d{6}`,
  String.raw`${MONTH} {1,2}\d\d?(?:,? \d{4})?`,
  String.raw`\d\d?[- /]${MONTH}(?:[- /]\d{4}|[-/]\d\d)?`,
].join('|');

/** What a stamp's date leaves open. */
export type DateDoubt = 'no-year' | 'order';
export type StampDate = { midnight: number; doubt: null } | { midnight: null; doubt: DateDoubt | null };

type Reading = [year: number | null, month: number, day: number];

/** Null where there is no such date. Unlike a receiver, a computer may wake up in 1970. */
function midnightOf(year: number, month: number, day: number): number | null {
  const midnight = Date.UTC(year, month - 1, day);
  return year >= 1970 && new Date(midnight).getUTCMonth() === month - 1 ? midnight : null;
}

/** Every way to read a date. With dots the day comes before the month; with slashes or dashes it may not. */
function readingsOf(text: string): Reading[] {
  const digits = (/^\d{8}$/.test(text) ? text.replace(/(....)(..)/, '$1-$2-') : text).match(/\d+/g) ?? [];
  const [a = 0, b = 0, c = 0] = digits.map(Number);
  const yearAt = (at: number): number | null =>
    digits[at] === undefined ? null : Number(digits[at]) + (digits[at].length <= 2 ? 2000 : 0);
  const name = /[a-z]{3}/i.exec(text)?.[0];
  if (name) return [[yearAt(1), MONTHS.indexOf(name.toLowerCase()) + 1, a]];
  if (digits[0]!.length === 4) return [[a, b, c]];
  const readings: Reading[] = [[yearAt(2), b, a]];
  if (!text.includes('.') || b > 12) readings.push([yearAt(2), a, b]);
  if (digits[2]?.length === 2) readings.push([yearAt(0), b, c]);
  return readings;
}

/** A date that can be read in several ways is the one closest to `near`. Without that it stays in doubt. */
export function readDate(text: string, near: number | null): StampDate {
  const readings = readingsOf(text);
  const lacksYear = readings[0]![0] === null;
  if (lacksYear && near === null) return { midnight: null, doubt: 'no-year' };
  const nearYear = new Date(near ?? 0).getUTCFullYear();
  const dates = readings.flatMap(([year, month, day]) =>
    (year === null ? [nearYear - 1, nearYear, nearYear + 1] : [year]).flatMap(
      (candidate) => midnightOf(candidate, month, day) ?? [],
    ),
  );
  if (near === null && new Set(dates).size > 1) return { midnight: null, doubt: 'order' };
  const [midnight] = dates.sort((one, other) => Math.abs(one - (near ?? 0)) - Math.abs(other - (near ?? 0)));
  return midnight === undefined ? { midnight: null, doubt: null } : { midnight, doubt: null };
}
