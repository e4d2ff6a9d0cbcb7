import { midnightOf } from '../../gnss/gps-time';
import { MAX_PRN } from '../../gnss/satellite';
import type { FieldLabel, FieldsOf, MessageSpec } from '../message-spec';
import { letters, type FieldCursor } from './field-cursor';
import { systemOf } from './talkers';

function sentence<Fields>(spec: MessageSpec<FieldCursor, Fields>): MessageSpec<FieldCursor, Fields> {
  return spec;
}

function opaque(title: string): MessageSpec<FieldCursor, { payload: string }> {
  return sentence({
    title,
    minimum: 0,
    note: 'The layout is not published. The payload is carried, shown and recorded as it came.',
    labels: { payload: ['Payload'] },
    read: (cursor) => ({ payload: cursor.rest() }),
  });
}

function text(title: string, note: string): MessageSpec<FieldCursor, { text: string }> {
  return sentence({
    title,
    minimum: 0,
    note,
    labels: { text: ['Text'] },
    read: (cursor) => ({ text: cursor.rest().trim() }),
  });
}

/** Impossible coordinates are a placeholder in a void sentence, and a fault in any other. */
function placed<Fields extends { lat: number | null; lon: number | null }>(
  cursor: FieldCursor,
  fields: Fields,
  isVoid: boolean,
): Fields {
  if (cursor.offEarth) {
    if (!isVoid) cursor.fail('the position is not on Earth');
    fields.lat = fields.lon = null;
  }
  return fields;
}

const MODES = letters('ADEFMNPRS');
const MODES_OR_WEST = letters(`${MODES.all}W`);
const VALID_OR_VOID = letters('AV');
const NAVIGATION_STATES = letters('SCUV');
const SELECTIONS = letters('AM');
const TIME: FieldLabel = ['Time of day', 'UTC'];
const LAT: FieldLabel = ['Latitude', '°'];
const LON: FieldLabel = ['Longitude', '°'];
const DECIMALS: FieldLabel = ['Decimals of a minute in the position'];
const STATUS: FieldLabel = ['Status (A valid, V void)'];
const MODE: FieldLabel = ['Mode (A autonomous, D DGPS, E dead reckoning, N none)'];
const COURSE: FieldLabel = ['Course, true', '°'];
const KNOTS: FieldLabel = ['Speed', 'kn'];

/** Every NMEA output message. Fields named `time` are milliseconds since midnight, and `date` that midnight. */
export const SENTENCES = {
  GGA: sentence({
    title: 'Fix data',
    minimum: 14,
    note: 'Any quality but 0 is a fix. Heights in feet are given in metres.',
    labels: {
      time: TIME,
      lat: LAT,
      lon: LON,
      minuteDecimals: DECIMALS,
      quality: ['Quality (0 none, 1 GPS, 2 DGPS, 6 dead reckoning)'],
      satellitesUsed: ['Satellites used'],
      hdop: ['HDOP'],
      altMsl: ['Altitude above sea level', 'm'],
      geoidSeparation: ['Geoid above the ellipsoid', 'm'],
      dgpsAge: ['Age of corrections', 's'],
      dgpsStation: ['Reference station'],
    },
    read: (cursor) => {
      const fields = {
        time: cursor.time(),
        lat: cursor.latitude(),
        lon: cursor.longitude(),
        minuteDecimals: cursor.minuteDecimals,
        quality: cursor.integer(255),
        satellitesUsed: cursor.integer(255),
        hdop: cursor.amount(),
        altMsl: cursor.height(),
        geoidSeparation: cursor.height(),
        dgpsAge: cursor.number(),
        dgpsStation: cursor.integer(),
      };
      cursor.allowEndAfter(12, 14);
      return placed(cursor, fields, !fields.quality);
    },
  }),

  GLL: sentence({
    title: 'Position',
    minimum: 6,
    note: 'Before NMEA 2.0 it ends after the longitude, which is accepted with a checksum.',
    labels: { lat: LAT, lon: LON, minuteDecimals: DECIMALS, time: TIME, status: STATUS, mode: MODE },
    read: (cursor) => {
      const fields = {
        lat: cursor.latitude(),
        lon: cursor.longitude(),
        minuteDecimals: cursor.minuteDecimals,
        time: cursor.time(),
        status: cursor.letter(VALID_OR_VOID),
        mode: cursor.letter(MODES),
      };
      cursor.allowEndAfter(4, 6);
      return placed(cursor, fields, fields.status !== 'A');
    },
  }),

  GNS: sentence({
    title: 'Fix data of several systems',
    minimum: 12,
    labels: {
      time: TIME,
      lat: LAT,
      lon: LON,
      minuteDecimals: DECIMALS,
      modes: ['Mode of each system: GPS, GLONASS, Galileo and on'],
      satellitesUsed: ['Satellites used'],
      hdop: ['HDOP'],
      altMsl: ['Altitude above sea level', 'm'],
      geoidSeparation: ['Geoid above the ellipsoid', 'm'],
      dgpsAge: ['Age of corrections', 's'],
      dgpsStation: ['Reference station'],
      navigationStatus: ['Navigational status (NMEA 4.10)'],
    },
    read: (cursor) => {
      const fields = {
        time: cursor.time(),
        lat: cursor.latitude(),
        lon: cursor.longitude(),
        minuteDecimals: cursor.minuteDecimals,
        modes: cursor.letters(),
        satellitesUsed: cursor.integer(255),
        hdop: cursor.amount(),
        altMsl: cursor.number(),
        geoidSeparation: cursor.number(),
        dgpsAge: cursor.number(),
        dgpsStation: cursor.integer(),
        navigationStatus: cursor.letter(NAVIGATION_STATES),
      };
      return placed(cursor, fields, /^N*$/.test(fields.modes ?? ''));
    },
  }),

  GSA: sentence({
    title: 'DOP and satellites used',
    minimum: 17,
    labels: {
      selection: ['2D or 3D chosen (A automatically, M manually)'],
      fixType: ['Fix (1 none, 2 2D, 3 3D)'],
      used: ['Satellites used', 'PRN'],
      pdop: ['PDOP'],
      hdop: ['HDOP'],
      vdop: ['VDOP'],
      tdop: ['TDOP (SiRF TriG)'],
      systemId: ['System id (NMEA 4.10)'],
    },
    read: (cursor) => {
      const selection = cursor.letter(SELECTIONS);
      const fixType = cursor.integer(3);
      const used = cursor.integers(12, MAX_PRN);
      const pdop = cursor.amount();
      const hdop = cursor.amount();
      const vdop = cursor.amount();
      // The field after VDOP is one digit where it names a system, and a decimal where it is TDOP.
      const systemId = cursor.bytesLeft === 1 ? cursor.hexadecimal() : null;
      return { selection, fixType, used, pdop, hdop, vdop, tdop: cursor.amount(), systemId };
    },
  }),

  GSV: sentence({
    title: 'Satellites in view',
    minimum: 3,
    labels: {
      parts: ['Sentences in the group'],
      part: ['This sentence'],
      inView: ['Satellites in view'],
      satellites: ['System, PRN, elevation (°), azimuth (°) and C/N0 (dB-Hz) of each'],
      signalId: ['Signal id (NMEA 4.10)'],
    },
    read: (cursor) => {
      const { parts, part, inView } = cursor.partNumbers();
      const satellites = cursor.usualSatellites();
      let signalId: number | null = null;
      while (cursor.hasMore) {
        if (cursor.bytesLeft <= 1 && cursor.fieldsLeft === 1) {
          signalId = cursor.hexadecimal();
          break;
        }
        const prn = cursor.integer(MAX_PRN);
        const elevation = cursor.number();
        const azimuth = cursor.roundAmount(360);
        if (prn && !cursor.hasMore) cursor.fail('its last satellite is cut short');
        const snr = cursor.roundAmount(99);
        if (elevation !== null && Math.abs(elevation) > 90) cursor.fail('an elevation is over 90°');
        if (prn)
          satellites.push({
            system: systemOf(cursor.talker, prn),
            prn,
            elevation,
            azimuth,
            snr: snr || null,
          });
      }
      if (!part || (parts && part > parts)) cursor.fail('its part number is missing or too high');
      else if (!cursor.checked && satellites.length < Math.min(4, (inView ?? 0) - 4 * (part - 1))) {
        cursor.fail('it has fewer satellites than it announces');
      }
      return { parts, part: part ?? 0, inView, satellites, signalId };
    },
  }),

  MSS: sentence({
    title: 'Beacon signal',
    minimum: 0,
    note: 'Empty on platforms without a beacon receiver.',
    labels: {
      signalStrength: ['Signal strength', 'dB'],
      snr: ['Signal-to-noise ratio', 'dB'],
      frequency: ['Frequency', 'kHz'],
      bitRate: ['Bit rate', 'bit/s'],
      channel: ['Channel'],
    },
    read: (cursor) => {
      const fields = {
        signalStrength: cursor.number(),
        snr: cursor.number(),
        frequency: cursor.amount(),
        bitRate: cursor.amount(),
        channel: cursor.integer(),
      };
      if (cursor.fieldsRead < 4 && (fields.signalStrength !== null || !cursor.checked))
        cursor.fail('it has too few fields');
      return fields;
    },
  }),

  RMC: sentence({
    title: 'Recommended minimum data',
    minimum: 11,
    labels: {
      time: TIME,
      status: STATUS,
      lat: LAT,
      lon: LON,
      minuteDecimals: DECIMALS,
      speedKnots: KNOTS,
      course: COURSE,
      date: ['Date', 'UTC'],
      magneticVariation: ['Magnetic variation, east positive', '°'],
      mode: MODE,
      navigationStatus: ['Navigational status (NMEA 4.10)'],
    },
    read: (cursor) => {
      const fields = {
        time: cursor.time(),
        status: cursor.letter(VALID_OR_VOID),
        lat: cursor.latitude(),
        lon: cursor.longitude(),
        minuteDecimals: cursor.minuteDecimals,
        speedKnots: cursor.amount(),
        course: cursor.number(),
        date: cursor.date(),
        magneticVariation: cursor.number(),
        mode: cursor.letter(MODES_OR_WEST),
        navigationStatus: null as string | null,
      };
      // The letter after the variation is its direction, but some modules leave that out and go on with the mode.
      if (fields.mode === 'W' && fields.magneticVariation) fields.magneticVariation *= -1;
      if (fields.mode === null || fields.mode === 'W' || fields.mode === 'E')
        fields.mode = cursor.letter(MODES);
      fields.navigationStatus = cursor.letter(NAVIGATION_STATES);
      cursor.allowEndAfter(9, 11);
      return placed(cursor, fields, fields.status !== 'A');
    },
  }),

  VTG: sentence({
    title: 'Course and speed',
    minimum: 8,
    labels: {
      course: COURSE,
      courseMagnetic: ['Course, magnetic', '°'],
      speedKnots: KNOTS,
      speedKmh: ['Speed', 'km/h'],
      mode: MODE,
    },
    note: 'Before NMEA 2.0 it has four numbers and no units, which is accepted with a checksum.',
    read: (cursor) => {
      const course = cursor.number();
      // The letter of a unit spares counting the fields.
      if (!cursor.checked || cursor.atLetter || cursor.fieldsLeft !== 3) {
        cursor.skip();
        return {
          course,
          courseMagnetic: cursor.measure(),
          speedKnots: cursor.measure(),
          speedKmh: cursor.measure(),
          mode: cursor.letter(MODES),
        };
      }
      const fields = {
        course,
        courseMagnetic: cursor.number(),
        speedKnots: cursor.number(),
        speedKmh: cursor.number(),
        mode: null,
      };
      cursor.allowEndAfter(4, 8);
      return fields;
    },
  }),

  ZDA: sentence({
    title: 'Time of the last 1 PPS pulse',
    minimum: 6,
    labels: {
      time: TIME,
      day: ['Day'],
      month: ['Month'],
      year: ['Year'],
      date: ['Date', 'UTC'],
      zoneHours: ['Local zone', 'h'],
      zoneMinutes: ['Local zone', 'min'],
    },
    read: (cursor) => {
      const time = cursor.time();
      const day = cursor.integer();
      const month = cursor.integer();
      const year = cursor.integer();
      const date =
        day && month && year ? (midnightOf(year, month, day) ?? cursor.fail('there is no such date')) : null;
      return { time, day, month, year, date, zoneHours: cursor.number(), zoneMinutes: cursor.number() };
    },
  }),

  TXT: text('Text', 'Free text of any talker.'),
  PSRF140: opaque('Extended ephemeris data'),

  PSRF150: sentence({
    title: 'OK to send',
    minimum: 1,
    labels: { okToSend: ['Awake and listening'] },
    read: (cursor) => ({ okToSend: (cursor.integer(1) ?? cursor.fail('the flag is empty')) === 1 }),
  }),

  PSRF151: sentence({
    title: 'GPS time and ephemeris needed',
    minimum: 4,
    note: 'The time of week is read in tenths of a second, as specified. One SiRF TriG module counts tens of seconds.',
    labels: {
      weekValid: ['Week is valid'],
      towValid: ['Time of week is valid'],
      week: ['GPS week'],
      tow: ['Time of week', 's'],
      ephemerisNeeded: ['Ephemeris needed', 'PRN'],
    },
    read: (cursor) => {
      const flags = cursor.integer(3);
      const week = cursor.integer();
      const tenths = cursor.amount();
      return {
        weekValid: flags === null ? null : (flags & 1) !== 0,
        towValid: flags === null ? null : (flags & 2) !== 0,
        week,
        tow: tenths === null ? null : tenths / 10,
        ephemerisNeeded: cursor.prnMask(),
      };
    },
  }),

  PSRF152: sentence({
    title: 'Extended ephemeris integrity',
    minimum: 3,
    labels: {
      badPosition: ['Bad position', 'PRN'],
      badClock: ['Bad clock', 'PRN'],
      unhealthy: ['Unhealthy', 'PRN'],
    },
    read: (cursor) => ({
      badPosition: cursor.prnMask(),
      badClock: cursor.prnMask(),
      unhealthy: cursor.prnMask(),
    }),
  }),

  PSRF154: sentence({
    title: 'Extended ephemeris acknowledgement',
    minimum: 1,
    labels: { acknowledged: ['Message acknowledged'] },
    read: (cursor) => ({ acknowledged: cursor.integer() }),
  }),

  PSRF155: opaque('Extended ephemeris data'),
  PSRF156: opaque('Extended ephemeris traffic (SiRFstarIV)'),
  PSRF195: text('Software version', 'The answer to PSRF125 (SiRFstarIV).'),
  PSRF225: opaque('Reserved'),

  PSRFEPE: sentence({
    title: 'Estimated errors',
    minimum: 7,
    labels: {
      time: TIME,
      status: STATUS,
      hdop: ['HDOP'],
      horizontalError: ['Horizontal error', 'm'],
      verticalError: ['Vertical error', 'm'],
      speedError: ['Speed error', 'm/s'],
      headingError: ['Heading error', '°'],
    },
    read: (cursor) => ({
      time: cursor.time(),
      status: cursor.letter(VALID_OR_VOID),
      hdop: cursor.amount(),
      horizontalError: cursor.amount(),
      verticalError: cursor.amount(),
      speedError: cursor.amount(),
      headingError: cursor.amount(),
    }),
  }),

  PSRFTXT: text('Start-up or development text', 'With or without a comma after the name.'),
  BANNER: text(
    'Start-up or development text (GSW2)',
    'Lines with no address, such as `$Version 231.000.000_A2` or `$Ack Input105.`',
  ),
};

export type SentenceFields = FieldsOf<typeof SENTENCES>;
