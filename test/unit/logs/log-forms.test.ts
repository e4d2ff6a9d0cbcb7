import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { epochJson } from '@shared/navigation/epoch';
import { BENCH_START, burst, logOf, times } from '../../support/bench-log';
import { binaryMessage } from '../../support/binary';
import { hasCaptures, readCapture } from '../../support/captures';
import { epochsOf, joined, sentences, type Wire } from '../../support/decode';
import { memorySource, playback } from '../../support/playback';

const SECONDS = 8;
const moment = (second: number) => ({ east: second, snr: [44, 41, 39, 35, 30] });
const CLEAN = logOf(times(SECONDS, moment));
const EXPECTED = epochsOf(CLEAN).map(epochJson);
const BANNER = '=~=~=~=~=~=~=~=~=~=~=~= PuTTY log 2026.03.10 10:15:00 =~=~=~=~=~=~=~=~=~=~=~=\r\n';
const read = (content: Wire, chunkSize?: number) => playback(memorySource(content, chunkSize));
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const eachLine = (format: (line: string) => string) => CLEAN.replace(/[^\r\n]+/g, format);

/** The host hears an epoch every two seconds, so a replay shows whose time it follows. */
function stamped(format: (line: string, iso: string, ms: number) => string, start = BENCH_START): string {
  return times(SECONDS, (second) => {
    const ms = start + second * 2000;
    return burst(second, moment(second)).replace(/[^\r\n]+/g, (line) =>
      format(line, new Date(ms).toISOString(), ms),
    );
  }).join('');
}
const spaced = (iso: string, length = 23) => iso.slice(0, length).replace('T', ' ');
const TERA_TERM = stamped((line, iso) => `[${spaced(iso)}] ${line}`);

const UNTIMED: Record<string, Wire> = {
  'LF line ends': CLEAN.replaceAll('\r', ''),
  'CR line ends': CLEAN.replaceAll('\n', ''),
  'CR CR LF line ends': CLEAN.replaceAll('\r', '\r\r'),
  'no line ends': CLEAN.replaceAll('\r\n', ''),
  'no last line end': CLEAN.trimEnd(),
  'empty lines': CLEAN.replaceAll('\n', '\n\r\n'),
  quotes: eachLine((line) => `"${line}"`),
  "a spreadsheet's empty cells": eachLine((line) => `${line},,,`),
  padding: eachLine((line) => ` \t${line}   `),
  'a title': `# Roof test, $40 module\r\nStarted 10:15:00 by the door\r\n\r\n${CLEAN}`,
  'a title that looks like a stamp': `2026-03-10 10:15:00 log opened\r\n${CLEAN}`,
  'a PuTTY banner': BANNER + CLEAN,
  'a UTF-8 mark': `\xef\xbb\xbf${CLEAN}`,
  'UTF-16 LE': utf16(`\ufeff${CLEAN}`),
  'UTF-16 BE': utf16(`\ufeff${CLEAN}`).swap16(),
  'UTF-16 LE with no mark': utf16(CLEAN),
  'UTF-16 BE with no mark': utf16(CLEAN).swap16(),
  'UTF-16 with a title in Japanese': utf16(`\ufeff屋上の試験\r\n${CLEAN}`),
  'noise that begins like a UTF-16 mark': `\xff\xfe\x80${CLEAN}`,
  gzip: gzipSync(CLEAN),
  'gzip in two members': joined(gzipSync(CLEAN.slice(0, 999)), gzipSync(CLEAN.slice(999))),
  'gzip padded with zeros': joined(gzipSync(CLEAN), new Uint8Array(512)),
  'gzip of UTF-16': gzipSync(utf16(`\ufeff${CLEAN}`)),
  'binary frames among the sentences': joined(
    ...CLEAN.split(/(?<=\n)/).flatMap((line) => [line, binaryMessage(9, 9, [1, 2, 0x0a24])]),
  ),
  'tag blocks with no time': eachLine((line) => `\\s:bench*2F\\${line}`),
};

const TIMED: Record<string, Wire> = {
  'Tera Term': TERA_TERM,
  'Tera Term, in gzip and UTF-16, under a title': gzipSync(utf16(`\ufeffRoof\r\n${TERA_TERM}`)),
  'Tera Term, with CR line ends': TERA_TERM.replaceAll('\n', ''),
  'gpspipe -t': stamped((line, iso) => `${spaced(iso, 19)}: ${line}`),
  'gpspipe -uu': stamped((line, iso, ms) => `${spaced(iso, 19)} ${ms / 1000}.000000: ${line}`),
  'an ISO time and a space': stamped((line, iso) => `${iso} ${line}`),
  'an ISO time and a tab': stamped((line, iso) => `${iso.slice(0, 19)}\t${line}`),
  'an ISO time and a comma': stamped((line, iso) => `${iso},${line}`),
  'an ISO time with a zone': stamped(
    (line, iso) => `${iso.replace('T10:15', 'T15:45').replace('Z', '000+05:30')} ${line}`,
  ),
  'a decimal comma': stamped((line, iso) => `${spaced(iso).replace('.', ',')} ${line}`),
  'quoted CSV cells': stamped((line, iso) => `"${spaced(iso)}","${line}"`),
  'Unix seconds': stamped((line, _iso, ms) => `${ms / 1000} ${line}`),
  'Unix seconds with decimals': stamped((line, _iso, ms) => `${ms / 1000}.000,${line}`),
  'Unix milliseconds': stamped((line, _iso, ms) => `${ms}\t${line}`),
  GnssLogger: `# Raw,utcTimeMillis\n${stamped((line, _iso, ms) => `Raw,${ms},,18\nFix,GPS,0.0,0.0\nNMEA,${line},${ms}`)}`,
  'GnssLogger, with no checksums': stamped((line, _iso, ms) => `NMEA,${line.slice(0, -3)},${ms}`),
  'tag blocks': stamped((line, _iso, ms) => `\\s:bench,c:${ms / 1000}*00\\${line}`),
  'tag blocks on the first sentence of each epoch': stamped((line, _iso, ms) =>
    line.includes('GGA') ? `\\c:${ms}*00\\${line}` : line,
  ),
};

describe.for([1 << 18, 61])('read in chunks of %i bytes', (size) => {
  test.for(Object.keys(UNTIMED))(
    'a log with %s gives the epochs of the clean log, at their own pace',
    async (form) => {
      const { epochs, info, warnings } = await read(UNTIMED[form]!, size);
      expect(epochs.map(epochJson)).toEqual(EXPECTED);
      expect(epochs.map(({ t }) => t)).toEqual(times(SECONDS, (second) => second * 1000));
      expect([info.timed, warnings]).toEqual([false, []]);
    },
  );

  test.for(Object.keys(TIMED))(
    '%s gives the epochs of the clean log, at the pace of its stamps',
    async (form) => {
      const { epochs, info, noise } = await read(TIMED[form]!, size);
      expect(epochs.map(epochJson)).toEqual(EXPECTED);
      expect(epochs.map(({ t }) => t)).toEqual(times(SECONDS, (second) => second * 2000));
      expect(info).toMatchObject({ timed: true, startedAt: BENCH_START });
      expect(noise.replace(/^(Raw|Fix|# Raw|Roof).*\r?\n/gm, '')).toBe('');
    },
  );

  test('a PuTTY banner may land at any byte of a sentence, and is counted as noise', async () => {
    const start = CLEAN.indexOf('$GPGGA,101506');
    for (let at = start; at <= CLEAN.indexOf('\n', start); at++) {
      const { epochs, noise } = await read(CLEAN.slice(0, at) + BANNER + CLEAN.slice(at), size);
      expect(epochs.map(epochJson), `at ${at - start}`).toEqual(EXPECTED);
      expect(noise).toBe(BANNER);
    }
  });
});

test('the halves of two sentences on either side of a PuTTY banner are not joined', async () => {
  const [first, second] = [burst(0, { north: 500 }), burst(1, { east: 900 })];
  const { epochs } = await read(first.slice(0, 34) + BANNER + second.slice(34));
  expect(epochs.map(({ timeOfDay, altMsl }) => [timeOfDay, altMsl])).toEqual([[36_901_000, null]]);
});

test('a log with records of a session file pasted into it is still read as the log that it is', async () => {
  const { epochs } = await read(`${CLEAN}1.000 < a\\n\n2.000 < b\\n\n`);
  expect(epochs.map(epochJson)).toEqual(EXPECTED);
});

test('the exact bytes of a plain log keep a banner where it fell', async () => {
  const log = CLEAN.slice(0, 20) + BANNER + CLEAN.slice(20);
  expect((await playback(memorySource(log), { wants: 'bytes' })).received).toBe(log);
});

test('titles and rows of other kinds reach the pipeline as noise, and stamps do not', async () => {
  const { noise, received } = await read(`Roof test\r\n${TERA_TERM}[2026-03-10 10:15:20.000] lid on\r\n`);
  expect(noise).toBe('Roof test\r\nlid on\r\n');
  expect(received).toBe(`Roof test\r\n${CLEAN}lid on\r\n`);
});

describe('stamps', () => {
  const seconds = async (log: string) => (await read(log)).epochs.map(({ t }) => Math.round(t) / 1000);

  test('with no date run on over midnight, and date nothing', async () => {
    const log = stamped((line, iso) => `[${iso.slice(11, 19)}] ${line}`, Date.UTC(2026, 2, 10, 23, 59, 54));
    expect(await seconds(log)).toEqual([0, 2, 4, 6, 8, 10, 12, 14]);
    expect((await read(log)).info.startedAt).toBeNull();
  });

  test("go on from where they were when the host's clock is set back", async () => {
    const log = TERA_TERM.replace(/ 10:15:(08|1)/g, ' 09:15:$1');
    expect(await seconds(log)).toEqual([0, 2, 4, 6, 6, 8, 10, 12]);
  });

  test('are not thrown by a damaged one, even the first', async () => {
    expect(await seconds(TERA_TERM.replace('[2026', '[2006'))).toEqual([0, 2, 4, 6, 8, 10, 12, 14]);
    const middle = TERA_TERM.replace('2026-03-10 10:15:06.000] $GPGSA', '2062-03-10 10:15:06.000] $GPGSA');
    expect(await seconds(middle)).toEqual([0, 2, 4, 6, 8, 10, 12, 14]);
  });

  test('that gain a date, or lose it, run on by their time of day', async () => {
    for (const some of [/2026-03-10 (?=10:15:0[024])/g, /2026-03-10 (?=10:15:1)/g])
      expect(await seconds(TERA_TERM.replace(some, ''))).toEqual([0, 2, 4, 6, 8, 10, 12, 14]);
  });

  test('are not thrown by two damaged ones in a row', async () => {
    const log = TERA_TERM.replace(
      '2026-03-10 10:15:06.000] $GPGSA',
      '2026-08-10 10:15:06.000] $GPGSA',
    ).replace('2026-03-10 10:15:06.000] $GPGSV', '2006-03-10 10:15:06.000] $GPGSV');
    expect(await seconds(log)).toEqual([0, 2, 4, 6, 8, 10, 12, 14]);
  });

  test('of a computer that woke up in 1970 leave no gap when its clock is set', async () => {
    const log = TERA_TERM.replace(/2026-03-10 10:15:(0[024])/g, '1970-01-01 00:00:$1');
    expect(await seconds(log)).toEqual([0, 2, 4, 4, 6, 8, 10, 12]);
  });

  test('flag a week rollover, which a log with none cannot', async () => {
    const old = sentences('GPRMC,101500.000,A,1230.0000,N,03415.0000,W,0.00,,250706,,,A');
    expect((await read(`[2026-03-10 10:15:00.021] ${old}`)).epochs[0]!.rollovers).toBe(1);
    expect((await read(`[2006-07-25 10:15:00.021] ${old}`)).epochs[0]!.rollovers).toBe(0);
    expect((await read(old)).epochs[0]!.rollovers).toBe(0);
  });

  test("on a line of their own, as some phones write them, are GnssLogger's and no noise", async () => {
    const { epochs, noise, info } = await read(stamped((line, _iso, ms) => `NMEA,${line}\r\n,${ms}`));
    expect([epochs.map(epochJson), noise, info.timed]).toEqual([EXPECTED, '', true]);
  });
});

describe('a .gp2 log', () => {
  const gp2 = (frames: Uint8Array[]) =>
    frames
      .map((frame, at) => {
        const time = new Date(at * 250).toISOString().slice(11, 23);
        return `02/06/2014 ${time} (0) ${Buffer.from(frame).toString('hex').toUpperCase().replace(/../g, '$& ')}\r\n`;
      })
      .join('');

  test('gives its frames, and has the day first', async () => {
    const frames = times(3, (second) =>
      binaryMessage(2, 41, [1, 4, 6_378_137], [19, 1, 4], [24, 4, second * 100]),
    );
    const { received, info, epochs } = await read(gp2(frames));
    expect(joined(received)).toEqual(joined(...frames));
    expect(info.startedAt).toBe(Date.UTC(2014, 5, 2));
    expect(epochs.map(({ t, lat, lon }) => [t, lat, lon])).toEqual([0, 250, 500].map((t) => [t, 0, 0]));
  });

  test.skipIf(!hasCaptures)('of a real capture gives the epochs of that capture', async () => {
    const capture = readCapture('sirfstarv');
    const frames = Buffer.from(capture)
      .toString('latin1')
      .match(/\xa0\xa2.*?\xb0\xb3(?=\xa0\xa2|\s*$)/gs)!;
    const { epochs } = await read(gp2(frames.map((frame) => joined(frame))));
    expect(epochs.length).toBeGreaterThan(1);
    expect(epochs.map(epochJson)).toEqual(epochsOf(capture).map(epochJson));
  });
});

test('a gzip file that is cut short, or damaged at its end, gives what it holds with a warning', async () => {
  const log = logOf(times(2000, moment));
  const packed = gzipSync(log);
  const cut = await read(packed.subarray(0, packed.length / 2));
  expect(cut.epochs.length).toBeGreaterThan(800);
  expect(log.startsWith(cut.received)).toBe(true);
  expect(cut.warnings).toEqual([expect.stringContaining('cut short')]);

  const damaged = await read(joined(packed.subarray(0, -8), new Uint8Array(8)));
  expect(damaged.epochs.length).toBeGreaterThan(1500);
  expect(damaged.warnings).toEqual([expect.stringContaining('damaged')]);
});

test('a gzip file of which nothing can be unpacked is refused as damaged', async () => {
  await expect(read(gzipSync(CLEAN).fill(0xff, 10, 40))).rejects.toThrow('its gzip data is damaged');
});
