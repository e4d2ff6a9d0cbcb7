import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SkylogEncoder } from '@main/logs/skylog/encoder';
import { burst, times } from '../../support/bench-log';
import { frameOf } from '../../support/binary';
import { epochsOf, joined, sentences } from '../../support/decode';
import { memorySource, playback } from '../../support/playback';

const FIXTURE = readFileSync(new URL('../../fixtures/version-1.skylog', import.meta.url), 'latin1');
const HEADER = '#skylog 1 {}\n';
const read = (text: string) => playback(memorySource(text));
const gga = (second: number) => burst(second).split('\r\n')[0]!;
const records = (count: number, step = 1) =>
  times(count, (at) => `${at * step}.250 < ${gga(at * step)}\\r\\n\n`);

function encode(reads: (readonly [number, Uint8Array])[], flushAfter: (at: number) => boolean = () => false) {
  let text = '';
  const encoder = new SkylogEncoder(0, (line) => (text += line));
  reads.forEach(([t, bytes], at) => {
    encoder.received(t, bytes, 0, bytes.length);
    if (flushAfter(at)) encoder.flush();
  });
  encoder.flush();
  return text;
}

describe('the kept file of version 1', () => {
  test('gives its header, its epochs at their receive times, its commands and its events', async () => {
    const { info, epochs, sent, events, received, warnings } = await read(FIXTURE);
    expect(info).toEqual({
      timed: true,
      startedAt: Date.UTC(2026, 2, 10, 10, 15),
      source: 'COM3',
      simulated: false,
    });
    expect(epochs.map(({ t, lat, lon }) => [t, lat, lon])).toEqual(
      [150, 1400, 9150].map((t) => [t, -0.5, -1.25]),
    );
    expect(sent).toEqual([[1500, '$PSRF105,1*3E\r\n']]);
    expect(events.map(([, { type }]) => type).join(' ')).toBe(
      'connected line firmware platform datum command lost connected reset trial procedure mark',
    );
    expect(events.at(-1)).toEqual([12_000, { type: 'mark', note: 'Antenna at 45°', backMs: 2500 }]);
    expect(received).toContain('*60\r\n\x00\\\xfe\xa0\xa2\x00\x06\xff$A\r\nB\x01\xbd\xb0\xb3$GPGGA');
    expect(warnings).toEqual([]);
  });

  test('cut at any byte, gives every received byte before the cut', async () => {
    const whole = (await read(FIXTURE)).received;
    let before = 0;
    for (let cut = FIXTURE.indexOf('\n'); cut <= FIXTURE.length; cut++) {
      const { received, warnings } = await playback(memorySource(FIXTURE.slice(0, cut)), { wants: 'bytes' });
      expect([received, warnings]).toEqual([whole.slice(0, received.length), []]);
      // One more character of the file is one more byte at most, so nothing waits for the end of its line.
      expect([0, 1]).toContain(received.length - before);
      before = received.length;
    }
    expect(before).toBe(whole.length);
  });

  test.for([
    ['its line ends were turned into CR LF', FIXTURE.replaceAll('\n', '\r\n')],
    ['its line ends were turned into CR', FIXTURE.replaceAll('\n', '\r')],
    ['its lines were padded', FIXTURE.replaceAll('\n', '  \n')],
    ['a crash left zeros at its end', FIXTURE + '\0'.repeat(4096)],
    ['its header is damaged', FIXTURE.replace('"app":', '\xff\xff')],
    ['its first line is gone', FIXTURE.slice(FIXTURE.indexOf('\n') + 1)],
    [
      'it has a comment and an event of a later release',
      `${FIXTURE}# note\n13.000 ! {"type":"weather","rain":1}\n`,
    ],
  ])('reads the same when %s', async ([, text]) => {
    const [changed, original] = [await read(text!), await read(FIXTURE)];
    expect({ ...changed, info: null }).toEqual({ ...original, info: null });
  });
});

test('a newer version is refused, and both versions are named', async () => {
  await expect(read(FIXTURE.replace('#skylog 1', '#skylog 2'))).rejects.toThrow(
    /version 2.*reads version 1.*newer/,
  );
});

test('a record may be far longer than a message', async () => {
  const long = burst(0).repeat(100);
  expect((await read(`${HEADER}0.000 < ${long.replaceAll('\r\n', '\\r\\n')}\n`)).received).toBe(long);
});

test('a record may be decades from the start, which is taken as a clock being set', async () => {
  const { epochs } = await read(
    HEADER +
      records(3)
        .join('')
        .replace(/^[12]\./gm, '100000000$&'),
  );
  expect(epochs.map(({ t }) => t)).toEqual([250, expect.closeTo(250), 1250]);
});

describe('a damaged line', () => {
  test.for([
    ['its stamp', '5.2x0 < '],
    ['its kind', '5.250 ? '],
    ['an escape', '5.250 < \\q'],
    ['a byte', '5.250 < \x00'],
  ])('costs that line alone, when the damage is in %s', async ([, start]) => {
    const { epochs, warnings, noise } = await read(HEADER + records(10).join('').replace('5.250 < ', start!));
    expect(epochs.map(({ t }) => t)).toEqual(
      [0, 1, 2, 3, 4, 6, 7, 8, 9].map((second) => second * 1000 + 250),
    );
    expect(warnings).toEqual(['1 damaged line was skipped']);
    expect(noise).toContain('GPGGA,101505');
  });

  test('is not among the received bytes when those are asked for exactly', async () => {
    const { received } = await playback(memorySource(`${HEADER}0.100 < a\n0.2x0 > b\n0.300 < c\n`), {
      wants: 'bytes',
    });
    expect(received).toBe('ac');
  });

  test.for([
    { step: 1, line: 5, stamp: '95.250' },
    { step: 1, line: 5, stamp: '8.250' },
    { step: 1, line: 5, stamp: '0.250' },
    { step: 1, line: 0, stamp: '7000.250' },
    { step: 1, line: 9, stamp: '99999999.250' },
    { step: 10, line: 5, stamp: '950.250' },
    { step: 10, line: 5, stamp: '5.250' },
  ])('moves no other line in time, when stamp $line reads $stamp', async ({ step, line, stamp }) => {
    const lines = records(10, step).map((text, at) => (at === line ? text.replace(/\S+/, stamp) : text));
    const seen = (await read(HEADER + lines.join(''))).epochs.map(({ t }) => t);
    const right = times(10, (at) => at * step * 1000 + 250);
    expect(seen.toSpliced(line, 1)).toEqual(right.toSpliced(line, 1));
    expect(seen[line]).toBeLessThanOrEqual(right[line]!);
  });

  test('of any one byte costs at most the two lines that it touches', async () => {
    const body = records(6).join('');
    for (let at = 0; at < body.length; at += 3) {
      const { epochs } = await read(HEADER + body.slice(0, at) + '\xff' + body.slice(at + 1));
      expect(epochs.length).toBe(
        body[at] === '\n' && at < body.length - 1 ? 4 : at >= body.length - 1 ? 6 : 5,
      );
    }
  });
});

test('a real silence stays a gap, and two files that were joined play one after the other', async () => {
  const [a, b, c] = records(3) as [string, string, string];
  const gap = await read(HEADER + a + b.replace('1.250', '3600.250') + c.replace('2.250', '3601.250'));
  expect(gap.epochs.map(({ t }) => t)).toEqual([250, 3_600_250, 3_601_250]);
  const twice = await read((HEADER + a + b + c).repeat(2));
  expect(twice.epochs.map(({ t }) => Math.round(t))).toEqual([250, 1250, 2250, 2250, 3250, 4250]);
});

describe('writing', () => {
  test('gives each message a line of printable ASCII, at the time of its last byte', () => {
    const stream = joined(sentences('PSRF150,1'), frameOf(Uint8Array.of(0x0b, 0x5c)));
    expect(encode([...stream].map((byte, at) => [at * 2, Uint8Array.of(byte)]))).toBe(
      '0.028 < $PSRF150,1*3E\\r\\n\n0.048 < \\xA0\\xA2\\x00\\x02\\x0B\\\\\\x00g\\xB0\\xB3\n',
    );
  });

  test('keeps every byte, and every epoch at its live time, however reads and flushes fall', async () => {
    const piece = fc.oneof(
      { weight: 4, arbitrary: fc.nat(9).map((second) => joined(burst(second))) },
      fc.nat(9).map((second) => joined(burst(second).replaceAll('\n', ''))),
      fc.nat(60).map((length) => joined(gga(3).slice(0, length))),
      fc.constant(joined('\xa0\xa2\x00\xf0')),
      fc.uint8Array({ minLength: 1, maxLength: 40 }).map(frameOf),
      fc.uint8Array({ maxLength: 40 }),
    );
    const read = fc.record({
      size: fc.integer({ min: 1, max: 150 }),
      wait: fc.nat(1500),
      flush: fc.boolean(),
    });
    await fc.assert(
      fc.asyncProperty(fc.array(piece), fc.array(read, { minLength: 1 }), async (pieces, pattern) => {
        const stream = joined(...pieces);
        const reads: [number, Uint8Array][] = [];
        for (let at = 0, t = 0; at < stream.length;) {
          const { size, wait } = pattern[reads.length % pattern.length]!;
          reads.push([(t += wait), stream.subarray(at, (at += size))]);
        }
        const text = encode(reads, (at) => pattern[at % pattern.length]!.flush);
        const replay = await playback(memorySource(HEADER + text, 97), { wants: 'bytes' });
        expect(text).toMatch(/^[ -~\n]*$/);
        expect(joined(replay.received)).toEqual(stream);
        expect(replay.epochs).toEqual(epochsOf(reads));
      }),
      { seed: 4, numRuns: 300 },
    );
  });
});
