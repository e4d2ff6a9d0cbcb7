import { midnightOf, timeOfDayOf } from '../../gnss/gps-time';
import { systemOfNumber, type System } from '../../gnss/satellite';
import type { FieldLabel, FieldsOf, MessageSpec } from '../message-spec';
import { SENTENCES } from '../nmea/sentences';
import type { Payload } from './payload';

function message<Fields>(spec: MessageSpec<Payload, Fields>): MessageSpec<Payload, Fields> {
  return spec;
}

export const UNCONFIRMED = 'No capture confirms this layout.';
const WEEK: FieldLabel = ['GPS week'];
const TOW: FieldLabel = ['Time of week', 's'];
const MODE_1: FieldLabel = [
  'Mode 1 (low three bits: 0 no fix, 1–3 and 5 2D, 4 and 6 3D, 7 dead reckoning; bit 7 DGPS)',
];
const GNSS_SYSTEMS: readonly System[] = ['gps', 'sbas', 'glonass', 'galileo', 'beidou'];
/** NMEA numbers GLONASS satellites from 65, and so do the epochs in either protocol. */
const GLONASS_SLOT_OFFSET = 64;

const GEODETIC_LABELS = {
  lat: ['Latitude', '°'],
  lon: ['Longitude', '°'],
  altEllipsoid: ['Height above the ellipsoid', 'm'],
  altMsl: ['Altitude above sea level', 'm'],
  validity: ['Validity bits'],
  mode1: MODE_1,
  week: WEEK,
  tow: TOW,
  date: ['Date', 'UTC'],
  time: ['Time of day', 'UTC'],
  datum: ['Datum'],
  speed: ['Speed', 'm/s'],
  course: ['Course, true', '°'],
  climb: ['Climb', 'm/s'],
  horizontalError: ['Horizontal error', 'm'],
  verticalError: ['Vertical error', 'm'],
  speedError: ['Speed error', 'm/s'],
  clockBias: ['Clock bias', 'm'],
  clockDrift: ['Clock drift', 'm/s'],
  satellitesUsed: ['Satellites used'],
  used: ['GPS satellites used', 'PRN'],
  hdop: ['HDOP'],
} as const;

function position(
  payload: Payload,
  at: number,
): { lat: number; lon: number; altEllipsoid: number; altMsl: number } {
  return {
    lat: payload.s32(at) / 1e7,
    lon: payload.s32(at + 4) / 1e7,
    altEllipsoid: payload.s32(at + 8) / 100,
    altMsl: payload.s32(at + 12) / 100,
  };
}

function answer(title: string): MessageSpec<Payload, { mid: number; subId: number | null }> {
  return message({
    title,
    minimum: 2,
    note: UNCONFIRMED,
    labels: { mid: ['Message answered'], subId: ['Its sub-ID'] },
    read: (payload) => ({ mid: payload.u8(1), subId: payload.length > 2 ? payload.u8(2) : null }),
  });
}

/** These MIDs name their layout in their second byte. */
export const MIDS_WITH_SUB_ID: ReadonlySet<number> = new Set([56, 67, 225, 232]);

/** The SiRF binary output messages, by MID and, after a comma, sub-ID. */
export const BINARY_MESSAGES = {
  MID2: message({
    title: 'Navigation',
    minimum: 41,
    note: 'The DOP is taken as HDOP, though SiRFstarI reports PDOP with a 3D fix.',
    labels: {
      x: ['ECEF X', 'm'],
      y: ['ECEF Y', 'm'],
      z: ['ECEF Z', 'm'],
      vx: ['Velocity X', 'm/s'],
      vy: ['Velocity Y', 'm/s'],
      vz: ['Velocity Z', 'm/s'],
      mode1: MODE_1,
      dop: ['DOP'],
      mode2: ['Mode 2'],
      week: ['GPS week, modulo 1024'],
      tow: TOW,
      satellitesUsed: ['Satellites used'],
      used: ['Satellites used', 'PRN'],
    },
    read: (payload) => ({
      x: payload.s32(1),
      y: payload.s32(5),
      z: payload.s32(9),
      vx: payload.s16(13) / 8,
      vy: payload.s16(15) / 8,
      vz: payload.s16(17) / 8,
      mode1: payload.u8(19),
      dop: payload.u8(20) / 5,
      mode2: payload.u8(21),
      week: payload.u16(22),
      tow: payload.u32(24) / 100,
      satellitesUsed: payload.u8(28),
      used: payload.blocks(29, 1, (at) => payload.u8(at) || null),
    }),
  }),

  MID4: message({
    title: 'Tracker',
    minimum: 8,
    labels: {
      week: ['GPS week, modulo 1024'],
      tow: TOW,
      satellites: ['System, PRN, azimuth (°), elevation (°), mean C/N0 (dB-Hz) and state of each'],
    },
    read: (payload) => ({
      week: payload.u16(1),
      tow: payload.u32(3) / 100,
      // SiRFstarV says 12 channels and sends 18, so the length decides.
      satellites: payload.blocks(8, 15, (at) => {
        const prn = payload.u8(at);
        let sum = 0;
        for (let sample = 5; sample < 15; sample++) sum += payload.u8(at + sample);
        if (prn === 0) return null;
        return {
          system: systemOfNumber(prn),
          prn,
          elevation: payload.u8(at + 2) / 2,
          azimuth: payload.u8(at + 1) * 1.5,
          snr: sum / 10 || null,
          state: payload.u16(at + 3),
        };
      }),
    }),
  }),

  MID6: message({
    title: 'Software version',
    minimum: 1,
    note: UNCONFIRMED,
    labels: { text: ['Version'], customerText: ["Maker's version"] },
    read: (payload) => {
      const split = 3 + payload.u8(1);
      return split + payload.u8(2) === payload.length
        ? { text: payload.text(3, split), customerText: payload.text(split) }
        : { text: payload.text(1), customerText: null };
    },
  }),

  MID7: message({
    title: 'Clock status',
    minimum: 20,
    note: UNCONFIRMED,
    labels: {
      week: WEEK,
      tow: TOW,
      satellitesUsed: ['Satellites used'],
      clockDrift: ['Clock drift', 'Hz'],
      clockBias: ['Clock bias', 'ns'],
      gpsTime: ['Estimated GPS time', 's'],
    },
    read: (payload) => ({
      week: payload.u16(1),
      tow: payload.u32(3) / 100,
      satellitesUsed: payload.u8(7),
      clockDrift: payload.u32(8),
      clockBias: payload.u32(12),
      gpsTime: payload.u32(16) / 1000,
    }),
  }),

  MID9: message({
    title: 'CPU load',
    minimum: 9,
    note: 'No capture confirms the units.',
    labels: {
      trackerMaximum: ['Tracker maximum', 'ms'],
      latency: ['Latency', 'ms'],
      average: ['Average', 'ms'],
      lastMillisecond: ['Last millisecond'],
    },
    read: (payload) => ({
      trackerMaximum: payload.u16(1) / 186,
      latency: payload.u16(3) / 186,
      average: payload.u16(5) / 186,
      lastMillisecond: payload.u16(7),
    }),
  }),

  MID11: answer('Command accepted'),
  MID12: answer('Command rejected'),

  MID13: message({
    title: 'Visible satellites',
    minimum: 2,
    labels: { satellites: ['System, PRN, azimuth (°) and elevation (°) of each'] },
    read: (payload) => ({
      satellites: payload
        .blocks(2, 5, (at) => {
          const prn = payload.u8(at);
          return prn
            ? {
                system: systemOfNumber(prn),
                prn,
                elevation: payload.s16(at + 3),
                azimuth: payload.s16(at + 1),
                snr: null,
              }
            : null;
        })
        .slice(0, payload.u8(1)),
    }),
  }),

  MID18: message({
    title: 'OK to send',
    minimum: 2,
    labels: SENTENCES.PSRF150.labels,
    read: (payload) => ({ okToSend: payload.u8(1) !== 0 }),
  }),

  MID41: message({
    title: 'Geodetic navigation',
    minimum: 91,
    note: 'Firmware before 2.3.2 leaves the date and mode at zero; the epoch then comes from MID 2.',
    labels: { ...GEODETIC_LABELS, mode2: ['Mode 2'] },
    read: (payload) => ({
      validity: payload.u16(1),
      mode1: payload.u8(4),
      mode2: payload.u8(3),
      week: payload.u16(5),
      tow: payload.u32(7) / 1000,
      date: payload.date(11),
      time: payload.timeAfterDate(11),
      used: payload.prnMask(19),
      ...position(payload, 23),
      datum: payload.u8(39),
      speed: payload.u16(40) / 100,
      course: payload.u16(42) / 100,
      climb: payload.s16(46) / 100,
      horizontalError: payload.u32(50) / 100,
      verticalError: payload.u32(54) / 100,
      speedError: payload.u16(62) / 100,
      clockBias: payload.s32(64) / 100,
      clockDrift: payload.s32(72) / 100,
      satellitesUsed: payload.u8(88),
      hdop: payload.u8(89) / 5,
    }),
  }),

  MID50: message({
    title: 'SBAS',
    minimum: 5,
    labels: {
      prn: ['SBAS satellite', 'PRN'],
      integrity: ['Integrity mode'],
      timeout: ['Time-out of corrections', 's'],
      flags: ['Flags'],
    },
    read: (payload) => ({
      prn: payload.u8(1) || null,
      integrity: payload.u8(2) === 1,
      timeout: payload.u8(3),
      flags: payload.u8(4),
    }),
  }),

  MID52: message({
    title: 'Time of the 1 PPS pulse',
    minimum: 15,
    labels: {
      time: ['Time of day'],
      date: ['Date'],
      isUtc: ['UTC, not GPS time'],
      leapSeconds: ['GPS − UTC', 's'],
      status: ['Status bits'],
    },
    read: (payload) => ({
      time: timeOfDayOf(payload.u8(1), payload.u8(2), payload.u8(3) * 1000),
      date: midnightOf(payload.u16(6), payload.u8(5), payload.u8(4)),
      isUtc: (payload.u8(14) & 7) === 7,
      leapSeconds: payload.s16(8),
      status: payload.u8(14),
    }),
  }),

  'MID56,1': message({
    title: SENTENCES.PSRF151.title,
    minimum: 13,
    note: UNCONFIRMED,
    labels: SENTENCES.PSRF151.labels,
    read: (payload) => ({
      weekValid: (payload.u8(2) & 1) !== 0,
      towValid: (payload.u8(2) & 2) !== 0,
      week: payload.u16(3),
      tow: payload.u32(5) / 10,
      ephemerisNeeded: payload.prnMask(9),
    }),
  }),

  'MID56,2': message({
    title: SENTENCES.PSRF152.title,
    minimum: 14,
    note: UNCONFIRMED,
    labels: SENTENCES.PSRF152.labels,
    read: (payload) => ({
      badPosition: payload.prnMask(2),
      badClock: payload.prnMask(6),
      unhealthy: payload.prnMask(10),
    }),
  }),

  'MID56,255': message({
    title: SENTENCES.PSRF154.title,
    minimum: 4,
    note: UNCONFIRMED,
    labels: { mid: ['Message acknowledged'], subId: ['Its sub-ID'] },
    read: (payload) => ({ mid: payload.u8(2), subId: payload.u8(3) }),
  }),

  'MID67,1': message({
    title: 'GNSS navigation',
    minimum: 126,
    labels: {
      ...GEODETIC_LABELS,
      leapSeconds: ['GPS − UTC', 's'],
      gdop: ['GDOP'],
      pdop: ['PDOP'],
      vdop: ['VDOP'],
      tdop: ['TDOP'],
      usedGlonass: ['GLONASS satellites used', 'slot + 64'],
    },
    read: (payload) => ({
      validity: payload.u32(2),
      mode1: payload.u8(9),
      week: payload.u16(10),
      tow: Math.round(payload.u32(12) + payload.u32(16) / 1e6) / 1000,
      date: payload.date(24),
      time: payload.timeAfterDate(24),
      leapSeconds: payload.u8(32),
      datum: payload.u8(33),
      clockBias: payload.double(34) / 100,
      clockDrift: payload.s32(46) / 100,
      ...position(payload, 54),
      speed: payload.u32(6) & 0x1000 ? null : payload.u16(70) / 100,
      course: payload.u16(72) / 100,
      climb: payload.s16(74) / 100,
      horizontalError: payload.u32(86) / 100,
      verticalError: payload.u32(90) / 100,
      speedError: payload.u16(94) / 100,
      gdop: payload.u8(96) / 5,
      pdop: payload.u8(97) / 5,
      hdop: payload.u8(98) / 5,
      vdop: payload.u8(99) / 5,
      tdop: payload.u8(100) / 5,
      satellitesUsed: payload.u8(101),
      used: payload.prnMask(102),
      usedGlonass: payload.prnMask(110).map((slot) => slot + GLONASS_SLOT_OFFSET),
    }),
  }),

  'MID67,16': message({
    title: 'GNSS satellites',
    minimum: 18,
    labels: {
      week: WEEK,
      tow: TOW,
      parts: ['Messages in the group'],
      part: ['This message'],
      inView: ['Satellites in view'],
      satellites: ['System, PRN, azimuth (°), elevation (°), C/N0 (dB-Hz) and use of each'],
    },
    read: (payload) => ({
      week: payload.u16(2),
      tow: payload.u32(4) / 1000,
      parts: payload.u8(16) >> 4,
      part: payload.u8(16) & 15,
      inView: payload.u8(17),
      satellites: payload.blocks(18, 12, (at) => {
        const number = payload.u8(at + 1);
        const named = GNSS_SYSTEMS[payload.u8(at) >> 5];
        if (payload.u16(at) === 0 || !named) return null;
        return {
          system: named === 'gps' ? systemOfNumber(number) : named,
          prn: named === 'glonass' ? number + GLONASS_SLOT_OFFSET : number,
          elevation: payload.s16(at + 4) / 10,
          azimuth: payload.u16(at + 2) / 10,
          snr: payload.u16(at + 6) / 10 || null,
          used: (payload.u32(at + 8) & 0x8000) !== 0,
        };
      }),
    }),
  }),

  'MID225,6': message({
    title: 'Start statistics',
    minimum: 39,
    note: UNCONFIRMED,
    labels: {
      ttffSinceReset: ['TTFF since the reset', 's'],
      ttffSinceAiding: ['TTFF since aiding', 's'],
      ttffFirstNavigation: ['Time to first navigation', 's'],
      navigationMode: ['Navigation mode'],
      positionMode: ['Position mode'],
      status: ['Status bits'],
      startMode: ['Start (0 cold, 1 warm, 2 hot, 3 fast)'],
    },
    read: (payload) => ({
      ttffSinceReset: payload.u16(2) / 10,
      ttffSinceAiding: payload.u16(4) / 10,
      ttffFirstNavigation: payload.u16(6) / 10,
      navigationMode: payload.u8(33),
      positionMode: payload.u8(34),
      status: payload.u16(35),
      startMode: payload.u8(37),
    }),
  }),

  MID255: message({
    title: 'Development text',
    minimum: 1,
    labels: { text: ['Text'] },
    read: (payload) => ({ text: payload.text(1) }),
  }),
};

export type BinaryFields = FieldsOf<typeof BINARY_MESSAGES>;
