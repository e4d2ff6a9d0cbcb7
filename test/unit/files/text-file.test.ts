import { expect, test } from 'vitest';
import { decodeText } from '@main/files/text-file';
import { parsePlan } from '@shared/plan/plan';

const TEXT = 'plan: 1\r\nname: Prüfung';

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a byte-order mark', Buffer.from(`\uFEFF${TEXT}`)],
  ['UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le').swap16()],
])('a file in %s is read', (_name, bytes) => {
  expect(decodeText(bytes)).toBe(TEXT);
});

test('a file in a code page is refused at its line, and not guessed at', () => {
  expect(() => decodeText(Buffer.from(TEXT, 'latin1'))).toThrow('line 2 has a character that is not UTF-8');
});

test.each(['', 'just some words'])('%j is refused with what a plan looks like', (text) => {
  expect(() => parsePlan(text)).toThrow('A plan starts with "plan: 1"');
});
