import { describe, expect, test } from 'vitest';
import { textToBytes } from '@shared/protocol/bytes';
import { Decoder } from '@shared/protocol/decoder';
import { firmwareOf } from '@shared/protocol/firmware';
import { Framer } from '@shared/protocol/framer';
import { isStartupBanner } from '@shared/protocol/message';
import { messageJson } from '@shared/protocol/message-json';
import { SENTENCES } from '@shared/protocol/nmea/sentences';
import { lines, messagesOf, sentences, statusesOf } from '../../support/decode';

const degrees = (whole: number, minutes: number) =>
  expect.closeTo(whole + Math.sign(whole) * (minutes / 60), 10);
const timeOfDay = (hour: number, minute: number, ms: number) => (hour * 60 + minute) * 60_000 + ms;
const gps = (prn: number, elevation: number, azimuth: number, snr: number) => ({
  system: 'gps',
  prn,
  elevation,
  azimuth,
  snr,
});
const made = (body: string) => sentences(body).trimEnd();

const PLACE = {
  lat: degrees(37, 23.2475),
  lon: degrees(-121, 58.3416),
  time: timeOfDay(16, 12, 29_487),
  status: 'A',
  minuteDecimals: 4,
};
const RMC = {
  ...PLACE,
  speedKnots: 0.13,
  course: 309.62,
  date: Date.UTC(1998, 4, 12),
  magneticVariation: null,
  navigationStatus: null,
};
const VTG = { course: 309.62, courseMagnetic: null, speedKnots: 0.13, speedKmh: 0.2 };
const MSS = { signalStrength: 55, snr: 27, frequency: 318, bitRate: 100 };

/** The manual's examples, with its misprints mended, in the forms of NMEA 2.2 and 3.0. */
const EXAMPLES: [type: string, text: string, fields: object][] = [
  [
    'GGA',
    '$GPGGA,002153.000,3342.6618,N,11751.3858,W,1,10,1.2,27.0,M,-34.2,M,,0000*5E',
    {
      time: timeOfDay(0, 21, 53_000),
      lat: degrees(33, 42.6618),
      lon: degrees(-117, 51.3858),
      quality: 1,
      satellitesUsed: 10,
      hdop: 1.2,
      altMsl: 27,
      geoidSeparation: -34.2,
      dgpsAge: null,
      dgpsStation: 0,
      minuteDecimals: 4,
    },
  ],
  [
    'GNS',
    '$GNGNS,101500.000,1230.0000,N,03415.0000,W,AA,10,0.9,15.0,10.0,,*41',
    {
      time: timeOfDay(10, 15, 0),
      lat: 12.5,
      lon: -34.25,
      modes: 'AA',
      navigationStatus: null,
      satellitesUsed: 10,
      hdop: 0.9,
      altMsl: 15,
      geoidSeparation: 10,
      dgpsAge: null,
      dgpsStation: null,
      minuteDecimals: 4,
    },
  ],
  ['GLL', '$GPGLL,3723.2475,N,12158.3416,W,161229.487,A,A*41', { ...PLACE, mode: 'A' }],
  ['GLL', made('GPGLL,3723.2475,N,12158.3416,W,161229.487,A'), { ...PLACE, mode: null }],
  [
    'GSA',
    '$GPGSA,A,3,07,02,26,27,09,04,15,,,,,,1.8,1.0,1.5*33',
    {
      selection: 'A',
      fixType: 3,
      used: [7, 2, 26, 27, 9, 4, 15],
      pdop: 1.8,
      hdop: 1,
      vdop: 1.5,
      tdop: null,
      systemId: null,
    },
  ],
  [
    'GSV',
    '$GPGSV,2,1,07,07,79,048,42,02,51,062,43,26,36,256,42,27,27,138,42*71',
    {
      parts: 2,
      part: 1,
      inView: 7,
      signalId: null,
      satellites: [gps(7, 79, 48, 42), gps(2, 51, 62, 43), gps(26, 36, 256, 42), gps(27, 27, 138, 42)],
    },
  ],
  [
    'GSV',
    '$GPGSV,2,2,07,09,23,313,42,04,19,159,41,15,12,041,42*41',
    {
      parts: 2,
      part: 2,
      inView: 7,
      signalId: null,
      satellites: [gps(9, 23, 313, 42), gps(4, 19, 159, 41), gps(15, 12, 41, 42)],
    },
  ],
  ['MSS', '$GPMSS,55,27,318.0,100,1*57', { ...MSS, channel: 1 }],
  ['MSS', made('GPMSS,55,27,318.0,100'), { ...MSS, channel: null }],
  [
    'MSS',
    made('GPMSS,,,,,'),
    { signalStrength: null, snr: null, frequency: null, bitRate: null, channel: null },
  ],
  ['RMC', '$GPRMC,161229.487,A,3723.2475,N,12158.3416,W,0.13,309.62,120598,,*10', { ...RMC, mode: null }],
  ['RMC', made('GPRMC,161229.487,A,3723.2475,N,12158.3416,W,0.13,309.62,120598,,,D'), { ...RMC, mode: 'D' }],
  ['VTG', '$GPVTG,309.62,T,,M,0.13,N,0.2,K,A*03', { ...VTG, mode: 'A' }],
  ['VTG', made('GPVTG,309.62,T,,M,0.13,N,0.2,K'), { ...VTG, mode: null }],
  [
    'ZDA',
    '$GPZDA,181813,14,10,2003,00,00*4F',
    {
      time: timeOfDay(18, 18, 13_000),
      day: 14,
      month: 10,
      year: 2003,
      date: Date.UTC(2003, 9, 14),
      zoneHours: 0,
      zoneMinutes: 0,
    },
  ],
  ['PSRF150', '$PSRF150,1*3E', { okToSend: true }],
  ['PSRF150', '$PSRF150,0*3F', { okToSend: false }],
  [
    'PSRF151',
    '$PSRF151,3,1324,2377590,0x40000001*65',
    { weekValid: true, towValid: true, week: 1324, tow: 237759, ephemerisNeeded: [1, 31] },
  ],
  [
    'PSRF151',
    made('PSRF151,1,1324,,0x00000000'),
    { weekValid: true, towValid: false, week: 1324, tow: null, ephemerisNeeded: [] },
  ],
  [
    'PSRF152',
    '$PSRF152,0x10000041,0x00000002,0x80000000*4B',
    { badPosition: [1, 7, 29], badClock: [2], unhealthy: [32] },
  ],
  ['PSRF154', '$PSRF154,110*3B', { acknowledged: 110 }],
  ...['PSRF140', 'PSRF155', 'PSRF156', 'PSRF225'].map((type): [string, string, object] => [
    type,
    made(`${type},6,0A,,ff`),
    { payload: '6,0A,,ff' },
  ]),
  [
    'PSRFEPE',
    made('PSRFEPE,101500.250,A,1.4,8.25,20.5,0.4,90.0'),
    {
      time: timeOfDay(10, 15, 250),
      status: 'A',
      hdop: 1.4,
      horizontalError: 8.25,
      verticalError: 20.5,
      speedError: 0.4,
      headingError: 90,
    },
  ],
  [
    'PSRFEPE',
    made('PSRFEPE,101500.250,V,,,,,'),
    {
      time: timeOfDay(10, 15, 250),
      status: 'V',
      hdop: null,
      horizontalError: null,
      verticalError: null,
      speedError: null,
      headingError: null,
    },
  ],
  ['PSRF195', made('PSRF195,GSD4e_4.1.2-P5 F+'), { text: 'GSD4e_4.1.2-P5 F+' }],
  ['PSRFTXT', made('PSRFTXT,WAAS Enable'), { text: 'WAAS Enable' }],
  ['PSRFTXT', made('PSRFTXTCHNL: 8'), { text: 'CHNL: 8' }],
  ['BANNER', made('Ack Input105.'), { text: 'Ack Input105.' }],
  ['BANNER', made('HW Type: S2AR'), { text: 'HW Type: S2AR' }],
  ['TXT', made('GNTXT,01,01,02,ANTENNA OK'), { text: '01,01,02,ANTENNA OK' }],
];

describe.each(EXAMPLES)('%s %s', (type, text, fields) => {
  test('gives every field', () => {
    expect(messagesOf(lines(text))).toEqual([expect.objectContaining({ type, status: 'ok', fields })]);
  });

  test('gives the same without its checksum', () => {
    expect(messagesOf(lines(text.slice(0, -3)))).toEqual([
      expect.objectContaining({ type, status: 'unchecked', fields }),
    ]);
  });
});

test('every sentence in the table has an example', () => {
  expect(new Set(EXAMPLES.map(([type]) => type))).toEqual(new Set(Object.keys(SENTENCES)));
});

test('a misprinted checksum is refused', () => {
  expect(messagesOf(lines('$PSRF150,1*3F'))).toMatchObject([
    { type: 'PSRF150', status: 'bad-checksum', fields: null },
  ]);
});

test.each([
  ['GNGSA,A,3,05,,,,,,,,,,,,1.9,1.0,1.6,4', { systemId: 4, tdop: null }],
  ['GNGSA,A,3,05,,,,,,,,,,,,1.9,1.0,1.6,2.5', { systemId: null, tdop: 2.5 }],
  ['GBGSV,1,1,01,08,55,120,36,B', { signalId: 11, satellites: [{ system: 'beidou', prn: 8 }] }],
  ['GAGSV,1,1,00,7', { signalId: 7, satellites: [] }],
  [
    'GPGSV,1,1,03,46,30,200,40,193,60,100,00,70,-2,010,',
    { satellites: [{ system: 'sbas' }, { system: 'qzss', snr: null }, { system: 'glonass', elevation: -2 }] },
  ],
  [
    'GNRMC,101500.00,A,1230.0,S,03415.0,E,1.0,2.0,100326,3.5,W,R,V',
    { lat: -12.5, lon: 34.25, magneticVariation: -3.5, mode: 'R', navigationStatus: 'V' },
  ],
  ['GPRMC,101500.00,A,1230.0,S,03415.0,E,1.0,2.0,100326,3.5,E,E', { magneticVariation: 3.5, mode: 'E' }],
  [
    'GPRMC,101500.00,V,36000.0000,N,72000.0000,E,,,100326,,',
    { lat: null, lon: null, date: Date.UTC(2026, 2, 10) },
  ],
])('later forms and quirks are read: %s', (body, fields) => {
  expect(messagesOf(sentences(body))).toMatchObject([{ status: 'ok', fields }]);
});

test.each([
  'GPGGA,101500,12x0.0,N,03415.0,W,1,07,1.2,15.0,M,10.0,M,,',
  'GPGGA,101500,1230.0,Q,03415.0,W,1,07,1.2,15.0,M,10.0,M,,',
  'GPGGA,101500,9130.0,N,03415.0,W,1,07,1.2,15.0,M,10.0,M,,',
  'GPGGA,101500,1275.0,N,03415.0,W,1,07,1.2,15.0,M,10.0,M,,',
  'GPGGA,251500,1230.0,N,03415.0,W,1,07,1.2,15.0,M,10.0,M,,',
  'GPGGA,101560,1230.0,N,03415.0,W,1,07,1.2,15.0,M,10.0,M,,',
  'GPGGA,101500,1230.0,N,03415.0,W,1,7.5,1.2,15.0,M,10.0,M,,',
  'GPGGA,101500,1230.0,N,03415.0,W,1,07,1.2.3,15.0,M,10.0,M,,',
  'GPGGA,101500,1230.0,N,03415.0,W,1,07,-1.2,15.0,M,10.0,M,,',
  'GPGGA,101500,1230.0,N,03415.0,W,1,07,1.2,1e3,M,10.0,M,,',
  'GPGGA,101500,1230.0,N,03415.0,W,1,07,1.2,-,M,10.0,M,,',
  'GPRMC,101500,A,1230.0,N,03415.0,W,0,0,300226,,',
  'GPZDA,101500,31,04,2026,00,00',
  'GPGSV,1,2,01,24,40,015,37',
  'GPGSV,1,1,01,24,91,015,37',
  'GPGSV,1,1,01,24,40,361,37',
  'GPGSV,1,1,01,24,40,015,100',
  'GPGSV,1,1,01,24,40',
  'PSRF150,2',
  'PSRF152,0x1,0xG,0x1',
  'PSRF152,0x1,0x100000000,0x1',
])('one impossible field condemns the whole sentence: %s', (body) => {
  expect(messagesOf(sentences(body))).toMatchObject([{ status: 'malformed', fields: null }]);
});

test('with no checksum, a short mask or a missing satellite shows that a sentence was cut', () => {
  expect(statusesOf(lines('$PSRF151,3,1324,2377590,0x4000', '$GPGSV,1,1,02,24,40,015,37'))).toEqual([
    'malformed',
    'malformed',
  ]);
});

test.each([
  ['$PSRFTXTVersion GSW3.2.4 ', 'GSW3.2.4'],
  ['$PSRFTXT,Version:GSW3.1.1TO_3.1.00.07-C23P1.00', 'GSW3.1.1TO_3.1.00.07-C23P1.00'],
  ['$Version 231.000.000_A2', '231.000.000_A2'],
])('the banner %s marks a start and names the firmware', (text, firmware) => {
  const [message] = messagesOf(lines(text));
  expect([isStartupBanner(message!), firmwareOf(message!)]).toEqual([true, firmware]);
});

test("a version reply names the firmware but marks no start, and a maker's build does neither", () => {
  const messages = messagesOf(sentences('PSRF195,GSD4e_4.1.2', 'PSRFTXT,Version2:F-GPS-03'));
  expect(messages.map((message) => [isStartupBanner(message), firmwareOf(message)])).toEqual([
    [false, 'GSD4e_4.1.2'],
    [false, null],
  ]);
});

test('as JSON, a message has its raw text, and its time and date as text', () => {
  const text = '$GPZDA,181813,14,10,2003,00,00*4F';
  const found: object[] = [];
  new Framer((frame) => found.push(messageJson(new Decoder().decode(frame), frame))).push(
    textToBytes(lines(text)),
  );
  expect(found).toMatchObject([
    { type: 'ZDA', status: 'ok', raw: text, fields: { time: '18:18:13.000', date: '2003-10-14' } },
  ]);
});
