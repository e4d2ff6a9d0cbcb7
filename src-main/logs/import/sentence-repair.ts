import { withChecksum } from '@shared/protocol/envelope';
import { quoteLine } from './log-reader';
import type { Chunks } from './unpack';

const ADDRESS = String.raw`(?:G[A-Z]|BD|QZ|I[IN])[A-Z]{3}|P[A-Z]{3}[A-Z0-9]{0,6}`;
/** Printable ASCII, and the bytes of the no-break spaces by which spreadsheets group digits. */
const FIELDS = String.raw`[\t\x20-\x23\x25-\x29\x2b-\x7e\x80\xa0\xaf\xc2\xe2]{0,400}`;
/** A sentence whose `$` stands before a PuTTY banner is put together later, and has lost nothing. */
const AFTER_BANNER = /\$(?:=~)+= PuTTY log [\d. :]+(?:=~)+=[\r\n]*$/;
const CONTEXT = 128;
/** A sentence with another separator than a bare comma, or with no `$`. */
const ALTERED = new RegExp(
  String.raw`(?:\$(?=[A-Z0-9]+["\t;]|[A-Z0-9]+(?<!TXT), )|(?<![$!A-Z0-9]))((?:${ADDRESS})"?([,;\t])${FIELDS})\*([0-9A-Fa-f]{2})`,
  'g',
);
const ANY_SENTENCE = new RegExp(String.raw`\$?((?:${ADDRESS})"?([,;\t])${FIELDS})\*([0-9A-Fa-f]{2})`, 'g');
/** More than the longest match. */
const REACH = 512;
/** The search ends once this much has passed with nothing to repair, so that a clean log pays nothing for it. */
const SEARCH_BYTES = 1 << 18;
const SENTENCES_TO_JUDGE = 64;

/** A zero at either end of a number, which no spreadsheet keeps. */
const PADDED = /^-?(0\d[\d.,]*|\d+[.,]\d*0)$/;
/** A number that was given thousands separators or an exponent, or was taken for a date. */
const REFORMATTED = /^(\d{1,3}([.,]\d{3}){2,}|\d([.,]\d+)?E\+\d+|\d\d?[.-] ?[A-Z][a-z]{2})$/;

function cellsOf(body: string, separator: string): string[] {
  return body.replaceAll('"', '').split(separator);
}

/**
 * A spreadsheet that separates by semicolons writes a decimal comma. Two that were left as they are would cancel out
 * in the checksum, and shift the fields.
 */
function bodyOf(cells: string[]): string {
  return cells
    .map((cell) => cell.replace(/(?<=\d)[\x80-\xff]+(?=\d{3})/g, '').replace(/^(-?\d+),(\d+)$/, '$1.$2'))
    .join(',');
}

/** The sentence as the receiver sent it; null where the cells do not have the stated checksum. */
function restored(cells: string[], checksum: string): string | null {
  // An even number of spaces cancels out in the checksum, so the form without them comes first.
  const isSpaced = cells.every((cell, at) => at === 0 || cell === '' || cell.startsWith(' '));
  const forms = isSpaced ? [cells.map((cell) => cell.trimStart()), cells] : [cells];
  return (
    forms
      .map((form) => withChecksum(bodyOf(form)))
      .find((sentence) => sentence.endsWith(checksum.toUpperCase())) ?? null
  );
}

function repaired(whole: string, body: string, separator: string, checksum: string): string {
  const cells = cellsOf(body, separator);
  // With its commas back, a damaged sentence is counted as one, and not as noise.
  return restored(cells, checksum) ?? (whole.startsWith('$') ? `$${bodyOf(cells)}*${checksum}` : whole);
}

/** Puts back the commas that a spreadsheet replaced, and the `$` that a logger dropped, where the checksum then holds. */
export async function* repairSentences(chunks: Chunks): Chunks {
  let rest = '';
  /** How far into `rest` a repair may begin. */
  let searchEnd = SEARCH_BYTES;
  /** The characters before `rest`, which say whether an address has its `$`. */
  let before = '\n'.repeat(CONTEXT);
  const repair = (text: string, end: number): Buffer => {
    const parts: string[] = [];
    const subject = before + text;
    const search = new RegExp(ALTERED);
    let at = 0;
    search.lastIndex = CONTEXT;
    for (let match; (match = search.exec(subject)) && match.index - CONTEXT < Math.min(end, searchEnd);) {
      const [whole, body = '', separator = '', checksum = ''] = match;
      const start = match.index - CONTEXT;
      const isWhole = AFTER_BANNER.test(subject.slice(start, match.index));
      parts.push(text.slice(at, start), isWhole ? whole : repaired(whole, body, separator, checksum));
      at = start + whole.length;
      searchEnd = at + SEARCH_BYTES;
    }
    const used = Math.max(at, end);
    parts.push(text.slice(at, used));
    [rest, before] = [text.slice(used), subject.slice(used, used + CONTEXT)];
    searchEnd -= used;
    return Buffer.from(parts.join(''), 'latin1');
  };

  while (searchEnd > 0) {
    const next = await chunks.next();
    const text = rest + (next.value?.toString('latin1') ?? '');
    yield repair(text, next.done ? text.length : Math.max(text.lastIndexOf('\n') + 1, text.length - REACH));
    if (next.done) return;
  }
  if (rest !== '') yield Buffer.from(rest, 'latin1');
  yield* chunks;
}

/**
 * Why the start of a log shows it to be past repair; null if it does not. Some rewritten sentences keep their checksum
 * by chance, since two dropped zeros cancel out, and reading only those would give a log full of false outages.
 */
export function spreadsheetDamage(head: string): string | null {
  const sentences: { text: string; cells: string[]; sound: boolean; split: boolean }[] = [];
  for (const [text, body = '', separator = '', checksum = ''] of head.matchAll(ANY_SENTENCE)) {
    const cells = cellsOf(body, separator);
    const sound = restored(cells, checksum) !== null;
    // The last cell holds the checksum, so a spreadsheet keeps it as text.
    const sentence = { text, cells: cells.slice(0, -1), sound, split: separator !== ',' };
    if (sentences.push(sentence) === SENTENCES_TO_JUDGE) break;
  }
  const failed = sentences.filter(({ sound }) => !sound);
  const example = failed.find(({ cells }) => /GGA|RMC|GLL|GNS/.test(cells[0]!));
  if (!example || failed.length * 4 < sentences.length) return null;
  const hasCell = (sign: RegExp): boolean =>
    sentences.some(({ cells }) => cells.some((cell) => sign.test(cell)));
  const lostZeros = !hasCell(PADDED) && example.cells.some((cell) => /^\d/.test(cell));
  if (!lostZeros && !hasCell(REFORMATTED) && !(example.split && failed.length > 4)) return null;
  return (
    'a spreadsheet has rewritten its numbers, so their checksums no longer hold. Use the original log, or import ' +
    `every column as text. One such line: ${quoteLine(example.text)}`
  );
}

/** Why a log in which nothing could be repaired holds no sentence, where its start shows that. */
export function whyNotRepaired(head: string): string | null {
  const split = new RegExp(String.raw`\$(?:${ADDRESS})"?[;\t][^\r\n]*`).exec(head);
  if (split)
    return `its sentences were split into cells, and have no checksum to prove them unchanged. One such line: ${quoteLine(split[0])}`;
  const bare = new RegExp(String.raw`^(?:${ADDRESS})[,;\t][\d,;\tAM][^\r\n]*`, 'm').exec(head);
  return (
    bare &&
    `its sentences lack their $, and have no right checksum to prove them whole. One such line: ${quoteLine(bare[0])}`
  );
}
