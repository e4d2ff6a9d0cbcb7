import { describe, expect, test } from 'vitest';
import { epochJson } from '@shared/navigation/epoch';
import { BENCH_START, burst, logOf, times } from '../../support/bench-log';
import { binaryMessage } from '../../support/binary';
import { epochsOf, joined, lines, sentences, type Wire } from '../../support/decode';
import { memorySource, playback } from '../../support/playback';

const moment = (second: number) => ({ lat: 12.5, lon: -34.25 + second / 1e4, snr: [44, 41, 39, 35, 30] });
const CLEAN = logOf(times(8, moment));
const BINARY = joined(
  ...times(8, (second) =>
    binaryMessage(2, 41, [1, 4, 6_378_137 + second], [19, 1, 4], [24, 4, second * 100]),
  ),
);
const read = (content: Wire, chunkSize?: number) => playback(memorySource(content, chunkSize));
const hexOf = (wire: Wire) => Buffer.from(joined(wire)).toString('hex');

async function expectSame(altered: Wire, clean: Wire) {
  for (const chunkSize of [61, 1 << 18])
    expect((await read(altered, chunkSize)).epochs.map(epochJson)).toEqual(epochsOf(clean).map(epochJson));
}

describe('sentences that a spreadsheet or a logger altered', () => {
  test.for(
    Object.entries({
      tabs: CLEAN.replaceAll(',', '\t'),
      semicolons: CLEAN.replaceAll(',', ';'),
      'semicolons and decimal commas': CLEAN.replaceAll(',', ';').replaceAll('.', ','),
      'decimal commas in all but the last cell': CLEAN.replaceAll(',', ';').replace(/\.(?=\d+;)/g, ','),
      'digits grouped by no-break spaces': CLEAN.replaceAll(',', ';').replaceAll('100326', '100\xc2\xa0326'),
      'semicolons and empty cells': CLEAN.replaceAll(',', ';').replaceAll('\r', ';;;\r'),
      'quoted cells': CLEAN.replace(/[^,\r\n]+/g, '"$&"').replaceAll(',', ';'),
      'a space after each comma': CLEAN.replaceAll(',', ', '),
      'a space before each field that is not empty': CLEAN.replace(/,(?![,*])/g, ', '),
      'a space after each semicolon': CLEAN.replaceAll(',', '; '),
      'no $': CLEAN.replaceAll('$', ''),
      'no $ on some lines': CLEAN.replaceAll('$GPGGA', 'GPGGA'),
      'no $ and tabs': CLEAN.replaceAll('$', '').replaceAll(',', '\t'),
    }),
  )('are read with %s', ([, log]) => expectSame(log, CLEAN));

  test('are not given a $ where the checksum fails', async () => {
    const log = CLEAN.replaceAll('$', '').replace('101503.000', '101559.000');
    expect((await read(log)).epochs.map(({ timeOfDay }) => (timeOfDay! / 1000) % 60)).not.toContain(59);
  });

  test('keep the spaces that a receiver wrote itself', async () => {
    const texts = sentences('PSRFTXT, TOW: 1, WK: 2', 'GPTXT, 01, 02', 'PSRF195, GSD4e_4.1.2');
    expect((await read(texts + CLEAN)).received).toBe(texts + CLEAN);
  });

  test('are refused, with the cause and a line, where the numbers were rewritten', async () => {
    const log = CLEAN.replace(/(?<=,)[\d.]+(?=,)/g, (cell) => String(Number(cell))).replaceAll(',', ';');
    await expect(read(log)).rejects.toThrow(/a spreadsheet has rewritten its numbers.*"\$GP\w+;1015/);
  });
});

describe.for(Object.entries({ NMEA: CLEAN, binary: BINARY }))('a hex capture of %s', ([, clean]) => {
  const spaced = hexOf(clean).toUpperCase().replace(/../g, '$& ');

  test.for(
    Object.entries({
      'on one line': spaced,
      'in lines, under a title': `Capture of COM3\r\n${spaced.replace(/.{48}/g, '$&\r\n')}`,
      'in lower case without spaces': hexOf(clean),
      'as a C array': hexOf(clean).replace(/../g, '0x$&, '),
    }),
  )('is read %s', ([, log]) => expectSame(log, clean));

  const dump = (row: (offset: string, digits: string, text: string) => string) =>
    hexOf(clean).replace(/.{1,32}/g, (digits, at: number) => {
      const text = Buffer.from(digits, 'hex')
        .toString('latin1')
        .replace(/[^ -~]/g, '.');
      return `${row((at / 2).toString(16).padStart(8, '0'), digits, text)}\n`;
    });
  const halves = (digits: string) => digits.replace(/../g, '$& ').replace(/^.{24}/, '$& ');

  test.for(
    Object.entries({
      'hexdump -C': dump((offset, digits, text) => `${offset}  ${halves(digits).padEnd(49)} |${text}|`),
      hexdump: dump(
        (offset, digits) =>
          `${offset.slice(1)} ${digits.replace(/(..)(..)?/g, (_, a, b = '00') => `${b}${a} `)}`,
      ),
      xxd: dump((offset, digits, text) => `${offset}: ${digits.replace(/.{4}/g, '$& ').padEnd(40)} ${text}`),
    }),
  )('is read as %s lays it out', ([, log]) => expectSame(log, clean));
});

describe("a logger's stamps", () => {
  /** The host hears an epoch every two seconds, so the epochs show whose time they follow. */
  const stamped = (form: string) =>
    times(8, (second) =>
      burst(second, moment(second)).replace(
        /[^\r\n]+/g,
        (line) => form.replace('SS', String(second * 2).padStart(2, '0')) + line,
      ),
    ).join('');

  test.for([
    '03-10 10:15:SS.000  812  901 D Tag : ',
    'Mar 10 10:15:SS bench gps[812]: ',
    '3/10/2026 10:15:SS.000 AM ',
    '10/03/2026 10:15:SS\t',
    '10.03.2026 10:15:SS,000;',
    '10.03.2026 10:15:SS.000 [RX] - ',
    '[Tue Mar 10 10:15:SS.000 2026] ',
  ])('set the pace and the start in the form "%s"', async (form) => {
    const { info, epochs, noise, warnings } = await read(stamped(form), 97);
    expect(info).toMatchObject({ timed: true, startedAt: BENCH_START });
    expect(epochs.map(({ t }) => t)).toEqual(times(8, (second) => second * 2000));
    expect([noise, warnings]).toEqual(['', []]);
  });

  test('give only their time of day, with a warning, where their date stays in doubt', async () => {
    const { info, warnings } = await read(stamped('5/6/2026 10:15:SS '));
    expect(info).toMatchObject({ timed: true, startedAt: null });
    expect(warnings).toEqual([expect.stringContaining('do not show the order of day, month and year')]);
  });

  test('keep what the computer sent apart', async () => {
    const query = sentences('PSRF103,00,01,00,01');
    const log = `${stamped('10.03.2026 10:15:SS.000 [RX] - ')}10.03.2026 10:15:14.500 [TX] - ${query}`;
    expect((await read(log)).sent).toEqual([[14_500, query]]);
  });
});

describe('a log whose every sentence fails', () => {
  const gga = (position: string) => `GPGGA,101500,${position},1,08,1.1,15.0,M,10.0,M,,`;

  test.for([
    ['wrong checksums', lines(`$${gga('1230.0000,N,03415.0000,W')}*00`), /wrong checksums.*"\$GPGGA,101500/],
    [
      'a bad field',
      sentences(gga('9930.0000,N,03415.0000,W')),
      /one reason: .*not on Earth.*"\$GPGGA,101500,9930/i,
    ],
    ['unknown types', sentences('WIMWV,214.8,R,0.1,K,A'), /none of its messages.*"\$WIMWV/],
    ['no $ and no checksum', lines(gga('1230.0000,N,03415.0000,W')), /lack their \$.*"GPGGA,101500/],
  ] as const)('for %s is refused with that reason and one such line', ([, line, reason]) =>
    expect(read(line.repeat(20))).rejects.toThrow(reason),
  );
});
