import fc from 'fast-check';
import { expect, test } from 'vitest';
import { blankEpoch, epochJson, type Epoch } from '@shared/navigation/epoch';
import { satelliteKey } from '@shared/gnss/satellite';
import { Framer, MAX_PAYLOAD_BYTES, MAX_SENTENCE_BYTES } from '@shared/protocol/framer';
import { sentenceBodies } from '@shared/navigation/epoch-sentences';
import { History } from '@shared/history/history';
import { frameOf } from '../../support/binary';
import { analyse, epochsOf, joined, sentences, statusesOf } from '../../support/decode';

const SEEDED = { seed: 20260310, numRuns: 300 };

const BODIES = [
  'GPGGA,101500.000,1230.0000,N,03415.0000,W,1,07,1.2,15.0,M,10.0,M,,',
  'GPRMC,235959.000,A,1230.0000,N,03415.0000,W,0.00,,100326,,,A',
  'GPGLL,1230.0000,N,03415.0000,W,000001,A,A',
  'GNGSA,A,3,02,05,07,09,,,,,,,,,1.9,1.0,1.6,1',
  'GPGSV,2,1,05,02,61,040,44,05,33,110,39,07,20,200,31,09,48,290,42',
  'GPGSV,2,2,05,24,40,015,37',
  'GLGSV,1,1,01,66,40,015,37,1',
  'GPVTG,8.0,T,,M,0.0,N,0.0,K,D',
  'GPZDA,181813,14,10,2003,00,00',
  'PSRFTXT,Version GSW3.2.4',
];
const oddField = fc.constantFrom(
  '',
  '0',
  '1',
  '2',
  '-1',
  '90',
  '360',
  '0.5',
  '999999',
  '235960',
  '010180',
  '311279',
  'V',
  'E',
  '9'.repeat(18),
);
/** Sentences with a right checksum and some odd fields, which get past the framer to the epoch rules. */
const oddSentence = fc
  .tuple(fc.constantFrom(...BODIES), fc.array(fc.tuple(fc.nat(), oddField), { maxLength: 2 }))
  .map(([body, changes]) => {
    const fields = body.split(',');
    for (const [at, text] of changes) fields[1 + (at % (fields.length - 1))] = text;
    return joined(sentences(fields.join(',')));
  });
const oddFrame = fc
  .tuple(
    fc.constantFrom('\x02', '\x04', '\x0d', '\x29', '\x34', '\x43\x01', '\x43\x10', '\xff'),
    fc.uint8Array({ minLength: 40, maxLength: 140, size: 'max' }),
  )
  .map(([mid, rest]) => frameOf(joined(mid, rest)));
const whole = fc.oneof({ arbitrary: oddSentence, weight: 4 }, oddFrame);
const piece = fc.oneof(
  { arbitrary: whole, weight: 4 },
  fc.tuple(whole, fc.nat()).map(([bytes, cut]) => bytes.subarray(0, cut % bytes.length)),
  fc.uint8Array(),
  fc
    .constantFrom('$', '*', '\r', '\n', ' ', '\xa0', '\xa0\xa2\x00\x09', '\xb0\xb3', 'x'.repeat(1020))
    .map((text) => joined(text)),
);
const stream = fc.array(piece, { maxLength: 30, size: 'max' }).map((pieces) => joined(...pieces));
const readSizes = fc.array(fc.oneof(fc.constant(1), fc.integer({ min: 1, max: 1500 })), { minLength: 1 });

function split(bytes: Uint8Array, sizes: number[]): Uint8Array[] {
  const reads = [];
  for (let at = 0; at < bytes.length;)
    reads.push(bytes.subarray(at, (at += sizes[reads.length % sizes.length]!)));
  return reads;
}

function framesOf(reads: Uint8Array[]) {
  const frames: { kind: string; checksum: string; body: number; text: string }[] = [];
  const framer = new Framer(({ kind, checksum, bytes, start, bodyEnd, end }) => {
    frames.push({
      kind,
      checksum,
      body: bodyEnd - start,
      text: Buffer.from(bytes.subarray(start, end)).toString('latin1'),
    });
  });
  for (const read of reads) {
    // Callers push part of a buffer, and reuse it afterwards.
    const buffer = joined('$A', read, '*\n');
    framer.push(buffer, 2, 2 + read.length);
    buffer.fill(0);
  }
  framer.flush();
  return frames;
}

test('the frames are the same however the reads are split', () => {
  fc.assert(
    fc.property(stream, readSizes, (bytes, sizes) => {
      expect(framesOf(split(bytes, sizes))).toEqual(framesOf([bytes]));
    }),
    SEEDED,
  );
});

test('the frames cover the input exactly', () => {
  fc.assert(
    fc.property(stream, readSizes, (bytes, sizes) => {
      expect(
        framesOf(split(bytes, sizes))
          .map(({ text }) => text)
          .join(''),
      ).toBe(Buffer.from(bytes).toString('latin1'));
    }),
    SEEDED,
  );
});

test.each([
  ['a sentence', '$GP', MAX_SENTENCE_BYTES],
  ['noise', '', MAX_SENTENCE_BYTES],
  ['a binary frame', '\xa0\xa2\x07\xff', MAX_PAYLOAD_BYTES + 8],
])('%s without an end is let go of, not held', (_, start, bound) => {
  let held = 0;
  const framer = new Framer((frame) => (held -= frame.end - frame.start));
  for (const read of split(joined(start, 'A'.repeat(20_000)), [100])) {
    held += read.length;
    framer.push(read);
    expect(held).toBeLessThanOrEqual(bound);
  }
});

test('any bytes give epochs in order of time and on Earth, and figures that are numbers', () => {
  fc.assert(
    fc.property(stream, (bytes) => {
      const history = new History();
      let before = -Infinity;
      for (const epoch of epochsOf(bytes)) {
        expect(epoch.t).toBeGreaterThan(before);
        before = epoch.t;
        expect(epoch.lat !== null && Math.abs(epoch.lat) <= 90 && Math.abs(epoch.lon!) <= 180).toBe(
          epoch.valid,
        );
        epochJson(epoch);
        history.add(epoch);
      }
      JSON.stringify(analyse(bytes).figures(), (key, value: unknown) => {
        if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`${key} is ${value}`);
        return value;
      });
    }),
    SEEDED,
  );
});

test('no change of one character in a body gets past the checksum', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...BODIES),
      fc.nat(),
      fc.integer({ min: 1, max: 255 }),
      (body, place, flip) => {
        const bytes = joined(sentences(body));
        bytes[1 + (place % body.length)]! ^= flip;
        expect(statusesOf(bytes)).not.toContain('ok');
      },
    ),
    SEEDED,
  );
});

const steps = (min: number, max: number, perUnit: number) =>
  fc.integer({ min: min * perUnit, max: max * perUnit }).map((count) => count / perUnit);
const satellite = fc.record(
  {
    system: fc.constantFrom('gps' as const, 'galileo' as const, 'beidou' as const),
    prn: steps(1, 32, 1),
    elevation: steps(0, 90, 1),
    azimuth: steps(0, 359, 1),
    snr: fc.option(steps(1, 60, 1)),
  },
  { noNullPrototype: true },
);
const keyOf = ({ system, prn }: Epoch['sky']['satellites'][number]) => satelliteKey(system, prn);

test('an epoch that is encoded as NMEA decodes to itself', () => {
  const exact = fc.record({
    date: fc.integer({ min: 4018, max: 40_000 }).map((day) => day * 86_400_000),
    timeOfDay: fc.nat(86_400_999),
    fix: fc.constantFrom('2d' as const, '3d' as const),
    dgps: fc.boolean(),
    altMsl: steps(-400, 18_000, 10),
    course: fc.option(steps(0, 359, 100)),
    pdop: steps(1, 40, 10),
    hdop: steps(1, 40, 10),
    vdop: steps(1, 40, 10),
  });
  const rounded = fc.record({
    lat: steps(-90, 90, 1e7),
    lon: steps(-180, 180, 1e7),
    speed: steps(0, 500, 1000),
  });
  fc.assert(
    fc.property(
      exact,
      rounded,
      fc.uniqueArray(satellite, { selector: keyOf, maxLength: 12 }),
      fc.boolean(),
      (values, near, satellites, withMode) => {
        const used = satellites.map(keyOf);
        const epoch: Epoch = {
          ...blankEpoch(0, 0),
          ...values,
          ...near,
          valid: true,
          used,
          sky: { satellites, missing: 0 },
        };
        const bodies = (['GGA', 'GLL', 'GSA', 'GSV', 'RMC', 'VTG'] as const).flatMap((type) =>
          sentenceBodies(type, epoch, { withMode, minuteDecimals: 6 }),
        );
        const decoded = epochsOf(sentences(...bodies));
        expect(decoded).toMatchObject([
          {
            ...values,
            lat: expect.closeTo(near.lat, 7),
            lon: expect.closeTo(near.lon, 7),
            speed: expect.closeTo(near.speed, 2),
          },
        ]);
        expect(new Set(decoded[0]!.sky.satellites)).toEqual(new Set(satellites));
        expect(new Set(decoded[0]!.used)).toEqual(new Set(used));
      },
    ),
    SEEDED,
  );
});
