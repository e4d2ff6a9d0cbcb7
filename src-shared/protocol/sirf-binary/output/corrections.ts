import { converted, named, s16, s32, u32, u8, when, zeroAsNull } from '../field';
import { group, inParallelList, message, repeated } from '../layout';
import { DGPS_SOURCES } from '../setting-codes';
import type { Read } from '../slot';

const source = named(u8(1, 'Selected source'), DGPS_SOURCES);
const isBeacon: Read<boolean> = (payload) => source.read(payload, payload.start) === 'beacon';
const prn = u8(0, 'PRN');

export const CORRECTION_MESSAGES = {
  MID27: message({
    title: 'DGPS status',
    minimum: 52,
    confirmedOn: 'SiRFstarII',
    note: "The source is the one selected, even with no corrections. No real frame confirms the beacon's fields.",
    fields: {
      source,
      corrections: repeated(
        'Corrections',
        { at: 16, size: 3, count: 12, isFilled: prn.read },
        group({
          prn,
          correction: s16(1, ['Correction', 'm'], { scale: 0.01 }),
          age: when((payload, base) => !isBeacon(payload, base), inParallelList(1, u8(2, ['Age', 's']))),
        }),
      ),
      beacon: when(
        isBeacon,
        group(
          {
            frequency: u32(2, ['Frequency', 'Hz']),
            bitRate: u8(6, 'Bit rate'),
            status: u8(7, 'Status bits'),
            magnitude: s32(8, 'Magnitude'),
            strength: s16(12, ['Strength', 'dB']),
            snr: s16(14, ['SNR', 'dB']),
          },
          'Beacon',
        ),
      ),
    },
  }),

  MID50: message({
    title: 'SBAS',
    minimum: 5,
    length: 13,
    confirmedOn: 'SiRFstarII',
    fields: {
      prn: zeroAsNull(u8(1, ['SBAS satellite', 'PRN'])),
      integrity: converted(u8(2, 'Integrity mode'), (mode) => mode === 1, Number),
      timeout: u8(3, ['Time-out of corrections', 's']),
      flags: u8(4, 'Flags'),
    },
  }),
};
