import { BAUD_RATES } from '../../line';
import { u16, u32, u8 } from '../../sirf-binary/field';
import { OFF_ON, plainChoices } from '../command-spec';
import { binaryNeeds8N1, LINE } from '../shared-fields';
import { asInNmea, command, oneOf, within, type InputField } from './declaration';

/** MID 129 holds its speed in 16 bits. */
export const FASTEST_SWITCH_TO_NMEA = 57600;

/** The places of MID 129 in their order, with the periods that it gives unless told otherwise. */
const SWITCH_RATES = { GGA: 1, GLL: 0, GSA: 1, GSV: 5, RMC: 1, VTG: 0, MSS: 0, EPE: 0, ZDA: 0, Spare: 0 };

const sentenceFields = Object.fromEntries(
  Object.entries(SWITCH_RATES).flatMap(([type, initial], place) => [
    [`rate${type}`, within(u8(2 + 2 * place, [`${type} rate`, 's']), [0, 255], { initial })],
    [`checksum${type}`, oneOf(u8(3 + 2 * place, `${type} checksum`), OFF_ON, 1)],
  ]),
) as Record<`${'rate' | 'checksum'}${keyof typeof SWITCH_RATES}`, InputField>;

export const PORT_COMMANDS = {
  MID129: command({
    title: 'Switch to NMEA',
    summary: 'Turns to NMEA at 8N1, with a period and a checksum switch for each sentence.',
    length: 24,
    confirmedBy: null,
    layout: {
      debug: oneOf(u8(1, 'Development data'), [
        [2, 'Keep'],
        [0, 'On'],
        [1, 'Off'],
      ]),
      ...sentenceFields,
      baud: oneOf(
        u16(22, 'Baud'),
        plainChoices(BAUD_RATES.filter((baud) => baud <= FASTEST_SWITCH_TO_NMEA)),
        4800,
      ),
    },
  }),

  MID134: command({
    title: 'Set binary port',
    summary: 'Changes the speed and stays in SiRF binary.',
    length: 9,
    confirmedBy: null,
    layout: {
      baud: asInNmea(LINE.baud, u32, 1),
      dataBits: asInNmea(LINE.dataBits, u8, 5),
      stopBits: asInNmea(LINE.stopBits, u8, 6),
      parity: asInNmea(LINE.parity, u8, 7),
    },
    check: binaryNeeds8N1,
  }),
};
