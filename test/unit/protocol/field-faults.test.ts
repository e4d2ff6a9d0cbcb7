import { describe, expect, test } from 'vitest';
import { epochJson, isoTimeOf } from '@shared/navigation/epoch';
import { hasDirection, satelliteName } from '@shared/gnss/satellite';
import { parseCommand } from '@shared/protocol/commands/command';
import { epochsOf, figuresOf, lines, messagesOf, sentences, statusesOf } from '../../support/decode';

// Each of these kinds of fault has been reported against other NMEA tools.

const GGA_0 = '$GPGGA,101500.000,1230.0000,N,03415.0000,W,1,07,1.2,10.0,M,10.0,M,,0000*7C';
const GGA_1 = '$GPGGA,101501.000,1230.0000,N,03415.0000,W,1,07,1.2,15.0,M,10.0,M,,*78';
const RMC_0 = '$GPRMC,101500.000,A,1230.0000,N,03415.0000,W,0.00,,100326,,,A*62';
const QUARTER_PAST_TEN = (10 * 3600 + 15 * 60) * 1000;

const skyAfter = (...texts: string[]) => epochsOf(lines(GGA_0, ...texts))[0]!.sky;
const prnsAfter = (...texts: string[]) => skyAfter(...texts).satellites.map(({ prn }) => prn);
const timesOf = (log: string) => epochsOf(log).map((epoch) => isoTimeOf(epoch));

describe('fields', () => {
  test('an empty field is null, never zero, and the rest of its sentence counts', () => {
    const [blank, fixed] = epochsOf(
      lines(
        '$GPGGA,101500.000,,,,,0,00,,,M,,M,,*7D',
        '$GPRMC,101501.000,A,1230.0000,N,03415.0000,W,0.00,,100326,,,A*63',
      ),
    );
    expect(blank).toMatchObject({
      timeOfDay: QUARTER_PAST_TEN,
      valid: false,
      lat: null,
      hdop: null,
      altMsl: null,
    });
    expect(fixed).toMatchObject({ valid: true, lat: 12.5, lon: -34.25, speed: 0, course: null });
  });

  test('the zeros of a void sentence stay out of the track and the figures', () => {
    const log = lines(RMC_0, '$GPRMC,101501.000,V,0000.0000,N,00000.0000,E,0.00,0.00,100326,,,N*74');
    expect(epochsOf(log)[1]).toMatchObject({ valid: false, fix: 'none', lat: null, lon: null });
    expect(figuresOf(log)).toMatchObject({ epochs: 2, fixes: 1, precision: { count: 1 } });
  });

  test('a valid fix at 0, 0 is a fix', () => {
    const [epoch] = epochsOf(sentences('GPRMC,101501.000,A,0000.0000,N,00000.0000,E,0.00,0.00,100326,,,A'));
    expect(epoch).toMatchObject({ valid: true, lat: 0, lon: 0 });
  });

  test.each([
    '$GPGGA,101500.000,0030.0000,S,00115.0000,W,1,07,1.2,15.0,M,10.0,M,,*61',
    '$GPGGA,101501.000,30.0000,S,115.0000,W,1,07,1.2,15.0,M,10.0,M,,*60',
    '$GPGGA,101502.000,00030.0000,S,00115.0000,W,1,07,1.2,15.0,M,10.0,M,,*53',
  ])('the padding of the degrees does not move the position: %s', (text) => {
    expect(epochsOf(lines(text))[0]).toMatchObject({ lat: -0.5, lon: -1.25 });
  });
});

describe('time', () => {
  test('the date advances once at midnight', () => {
    const log = lines(
      '$GPGGA,235959.000,1230.0000,N,03415.0000,W,1,07,1.2,15.0,M,10.0,M,,*7D',
      '$GPRMC,235959.000,A,1230.0000,N,03415.0000,W,0.00,,311225,,,A*66',
      '$GPGGA,000000.000,1230.0000,N,03415.0000,W,1,07,1.2,15.0,M,10.0,M,,*7C',
      '$GPRMC,000000.000,A,1230.0000,N,03415.0000,W,0.00,,010126,,,A*65',
      '$GPGGA,000001.000,1230.0000,N,03415.0000,W,1,07,1.2,15.0,M,10.0,M,,*7D',
    );
    expect(timesOf(log)).toEqual([
      '2025-12-31T23:59:59.000Z',
      '2026-01-01T00:00:00.000Z',
      '2026-01-01T00:00:01.000Z',
    ]);
    expect(epochsOf(log).map(({ t }) => t)).toEqual([0, 1000, 2000]);
  });

  const EARLY = lines('$GPRMC,101500.000,A,1230.0000,N,03415.0000,W,0.00,,250706,,,A*62');

  test('a date 1024 weeks behind its reception is kept and flagged, and the right one offered', () => {
    const [epoch] = epochsOf([[0, EARLY]], Date.UTC(2026, 2, 10, 10, 15));
    expect(epochJson(epoch!)).toMatchObject({
      time: '2006-07-25T10:15:00.000Z',
      correctedTime: '2026-03-10T10:15:00.000Z',
    });
  });

  test('a log that is really old is not shifted', () => {
    expect(epochsOf([[0, EARLY]], Date.UTC(2006, 6, 25, 10, 15))[0]!.rollovers).toBe(0);
    expect(epochsOf(EARLY)[0]!.rollovers).toBe(0);
  });

  test('a step back of a few seconds is a time step and not a new day', () => {
    const log = lines(
      '$GPRMC,101502.000,A,1230.0000,N,03415.0000,W,0.00,,100326,,,A*60',
      '$GPRMC,101503.000,A,1230.0000,N,03415.0000,W,0.00,,100326,,,A*61',
      '$GPRMC,101501.000,A,1230.0000,N,03415.0000,W,0.00,,100326,,,A*63',
    );
    expect(timesOf(log)).toEqual(['02', '03', '01'].map((second) => `2026-03-10T10:15:${second}.000Z`));
    expect(epochsOf(log).map(({ t }) => t)).toEqual([0, 1000, 2000]);
    expect(figuresOf(log).findings).toMatchObject([{ kind: 'time-step', t: 2000 }]);
  });

  test('second 60 is an epoch of its own, one second from either neighbour', () => {
    const log = lines(
      '$GPRMC,235959.000,A,1230.0000,N,03415.0000,W,0.00,,311216,,,A*66',
      '$GPRMC,235960.000,A,1230.0000,N,03415.0000,W,0.00,,311216,,,A*6C',
      '$GPRMC,000000.000,A,1230.0000,N,03415.0000,W,0.00,,010117,,,A*67',
    );
    expect(timesOf(log)).toEqual([
      '2016-12-31T23:59:59.000Z',
      '2016-12-31T23:59:60.000Z',
      '2017-01-01T00:00:00.000Z',
    ]);
    expect(epochsOf(log).map(({ t }) => t)).toEqual([0, 1000, 2000]);
    expect(figuresOf(log)).toMatchObject({ availability: 1, findings: [] });
  });

  test('years pivot at 80, and the power-on date does not date the session', () => {
    const log = lines(
      '$GPRMC,000012.000,V,,,,,,,060180,,,N*41',
      '$GPRMC,101500.000,A,1230.0000,N,03415.0000,W,0.00,,150699,,,A*66',
      RMC_0,
    );
    expect(timesOf(log).map((time) => time?.slice(0, 10))).toEqual([
      '1980-01-06',
      '1999-06-15',
      '2026-03-10',
    ]);
    expect(epochsOf(log).map(({ dateTrusted }) => dateTrusted)).toEqual([false, true, true]);
    expect(figuresOf(log).utc?.from).toBe(Date.UTC(1999, 5, 15, 10, 15));
  });
});

describe('satellites', () => {
  test.each([
    ['$GPGSV,1,1,01,24,40,015,37*4A', [24]],
    ['$GPGSV,1,1,01,24,40,015,37,,,,,,,,,,,,*4A', [24]],
    ['$GPGSV,1,1,00*79', []],
  ])('a short or padded GSV gives only its real satellites: %s', (text, prns) => {
    expect(statusesOf(lines(text))).toEqual(['ok']);
    expect(prnsAfter(text)).toEqual(prns);
  });

  test('a satellite may have a signal and no direction, or a direction and no signal', () => {
    const { satellites } = skyAfter('$GPGSV,1,1,02,11,,,33,14,52,130,*4B');
    expect(satellites).toMatchObject([
      { prn: 11, elevation: null, azimuth: null, snr: 33 },
      { prn: 14, elevation: 52, azimuth: 130, snr: null },
    ]);
    expect(satellites.map(hasDirection)).toEqual([false, true]);
  });

  test("one talker's empty group leaves another's satellites", () => {
    expect(prnsAfter('$GPGSV,1,1,01,24,40,015,37*4A', '$GLGSV,1,1,00*65')).toEqual([24]);
  });

  test('later parts may leave the totals blank', () => {
    expect(
      prnsAfter(
        '$GPGSV,2,1,05,02,61,040,44,05,33,110,39,07,20,200,31,09,48,290,42*7C',
        '$GPGSV,,2,,24,40,015,37*79',
      ),
    ).toEqual([2, 5, 7, 9, 24]);
  });

  const FIRST_PART = '$GPGSV,3,1,09,02,61,040,44,05,33,110,39,07,20,200,31,09,48,290,42*71';
  const LAST_PART = '$GPGSV,3,3,09,24,40,015,37*42';

  test('a group with a lost part is marked incomplete, is no report, and does not leak into the next', () => {
    const [holed, next] = epochsOf(
      lines(GGA_0, FIRST_PART, LAST_PART, GGA_1, '$GPGSV,1,1,01,24,40,015,37*4A'),
    );
    expect(holed!.sky.satellites).toHaveLength(5);
    expect(holed).toMatchObject({ sky: { missing: 4 }, skyReports: [] });
    expect(next!.sky).toMatchObject({ satellites: [{ prn: 24 }], missing: 0 });
  });

  test('the satellites of a lost part keep their last signal', () => {
    const middle = sentences('GPGSV,3,2,09,11,10,010,30,12,10,020,30,13,10,030,30,14,10,040,30');
    const [, holed] = epochsOf(
      lines(GGA_0, FIRST_PART) + middle + lines(LAST_PART, GGA_1, FIRST_PART, LAST_PART),
    );
    expect(holed!.sky.satellites.filter(({ snr }) => snr === 30).map(({ prn }) => prn)).toEqual([
      11, 12, 13, 14,
    ]);
  });

  test('the signal id of NMEA 4.10 is no PRN, and each signal keeps its C/N0', () => {
    expect(
      skyAfter('$GPGSV,1,1,02,08,55,120,43,10,30,250,38,1*64', '$GPGSV,1,1,01,08,55,120,36,8*52').satellites,
    ).toMatchObject([
      {
        prn: 8,
        snr: 43,
        signals: [
          { id: 1, snr: 43 },
          { id: 8, snr: 36 },
        ],
      },
      { prn: 10, snr: 38 },
    ]);
  });

  test('the satellites of several GSA add up, and are counted afresh in each epoch', () => {
    const glonass = '$GNGSA,A,3,66,75,,,,,,,,,,,1.9,1.0,1.6,2*3E';
    const [first, second] = epochsOf(
      lines(
        GGA_0,
        '$GNGSA,A,3,02,05,07,09,,,,,,,,,1.9,1.0,1.6,1*36',
        glonass,
        '$GNGSA,A,3,05,11,,,,,,,,,,,1.9,1.0,1.6,3*38',
        GGA_1,
        glonass,
      ),
    );
    expect(first!.used.map(satelliteName)).toEqual(['G02', 'G05', 'G07', 'G09', 'R66', 'R75', 'E05', 'E11']);
    expect(first).toMatchObject({ satellitesUsed: 8, pdop: 1.9, hdop: 1.0, vdop: 1.6 });
    expect(second!.used.map(satelliteName)).toEqual(['R66', 'R75']);
  });
});

describe('framing', () => {
  test('a checksum is read in either case, and sent in upper case', () => {
    expect(statusesOf(lines(GGA_0.replace('*7C', '*7c')))).toEqual(['ok']);
    expect(parseCommand('$PSRF105,1*3e').wire).toBe('$PSRF105,1*3E');
  });

  test('a checksum of zero is a checksum', () => {
    expect(statusesOf(lines('$GPVTG,8.0,T,,M,0.0,N,0.0,K,D*00', '$GPVTG,9.0,T,,M,0.0,N,0.0,K,D*00'))).toEqual(
      ['ok', 'bad-checksum'],
    );
  });

  const BARE_GGA = GGA_1.slice(0, -3);

  test('whole sentences with no checksum are decoded, and counted as unchecked', () => {
    const log = lines('$GPGSV,1,1,01,24,40,015,3', BARE_GGA);
    expect(statusesOf(log)).toEqual(['unchecked', 'unchecked']);
    expect(figuresOf(log)).toMatchObject({ fixes: 1, link: { unchecked: 2 } });
  });

  test.each([
    ['too few fields', lines(BARE_GGA.slice(0, 50))],
    ['the next $ for its end', BARE_GGA + lines(RMC_0)],
    ['the end of the file for its end', BARE_GGA],
  ])('a sentence with no checksum and %s is a fragment', (_, log) => {
    expect(messagesOf(log)[0]).toMatchObject({ type: 'GGA', status: 'fragment', fields: null });
  });

  test('a sentence that cuts into another is decoded, wherever the reads are split', () => {
    const log = lines(`$GPRMC,101500.000,A,1230.00${GGA_1}`);
    for (let split = 0; split <= log.length; split++) {
      const figures = figuresOf([
        [0, log.slice(0, split)],
        [0, log.slice(split)],
      ]);
      expect(figures).toMatchObject({ epochs: 1, fixes: 1, link: { fragments: 1, messages: 1 } });
    }
  });

  test('a sentence with too few fields changes nothing, though its checksum is right', () => {
    const log = lines(RMC_0, '$GPRMC,101501.000,A,1230.00*12');
    expect(statusesOf(log)).toEqual(['ok', 'malformed']);
    expect(epochsOf(log)).toEqual(epochsOf(lines(RMC_0)));
  });

  test('a sentence of over 82 characters is decoded', () => {
    const [message] = messagesOf(
      lines('$GPGGA,101500.000,1230.0000000,N,03415.0000000,W,2,12,0.85,12345.678,M,-10.123,M,12.0,0123*4C'),
    );
    expect(message!.fields).toMatchObject({
      lat: 12.5,
      altMsl: 12345.678,
      geoidSeparation: -10.123,
      dgpsAge: 12,
      dgpsStation: 123,
    });
  });

  test('proprietary sentences are named whole, and an unknown one is no error', () => {
    const log = lines('$PSRF150,1*3E', '$PSRFTXT,bench unit*27', '$PXYZQ,7*41');
    expect(messagesOf(log)).toMatchObject([
      { type: 'PSRF150', status: 'ok' },
      { type: 'PSRFTXT', status: 'ok', fields: { text: 'bench unit' } },
      { type: 'PXYZQ', status: 'unknown' },
    ]);
    expect(figuresOf(log).link).toMatchObject({
      messages: 3,
      checksumErrors: 0,
      malformed: 0,
      noiseBytes: 0,
    });
  });
});
