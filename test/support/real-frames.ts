import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** A fact sheet with real frames that no log at hand holds. It lies beside the repository, as the captures do. */
const SHEET = fileURLToPath(new URL('../../../shared/reference/sirf-binary-more.md', import.meta.url));
export const hasSheet = existsSync(SHEET);

/** The frame in the sheet's row that begins with `row`, such as `19 RTK`. `nth` counts the frames of that row. */
export function sheetFrame(row: string, nth = 0): Uint8Array {
  const line = readFileSync(SHEET, 'utf8')
    .split('\n')
    .find((text) => text.startsWith(`| ${row}`) && text.includes('`A0A2'));
  const frame = line?.match(/A0A2[0-9A-F ]+B0B3/g)?.[nth];
  if (!frame) throw new Error(`The sheet has no frame ${nth} in a row "${row}".`);
  return Buffer.from(frame.replaceAll(' ', ''), 'hex');
}
