import { derived, flag, text, textBetween, u8, when, type Field } from '../field';
import { message } from '../layout';
import type { Read } from '../slot';

const answered = {
  mid: u8(1, 'Message answered'),
  subId: when(({ end }, base) => end - base > 2, u8(2, 'Its sub-ID')),
};

/** From SiRFstarIV on, two lengths and two texts take the place of the one text. Gives where the second begins. */
const secondTextAt: Read<number | null> = ({ view, end }, base) => {
  if (end - base < 3) return null;
  const at = base + 3 + view.getUint8(base + 1);
  return at + view.getUint8(base + 2) === end ? at : null;
};

/** gpsd reads the text up to its NUL, and would take the checksum for a part of it. */
const onlyText = text(1, 'Version', '\0');
const version: Field<string> = {
  ...onlyText,
  read(payload, base) {
    const split = secondTextAt(payload, base);
    return split === null ? onlyText.read(payload, base) : textBetween(payload, base + 3, split);
  },
};

export const ANSWER_MESSAGES = {
  MID6: message({
    title: 'Software version',
    minimum: 1,
    confirmedOn: 'SiRFstarIV and V',
    note: 'From SiRFstarIV on, bytes 1 and 2 are the lengths of two texts that follow. No real frame confirms the older form, with one text.',
    fields: {
      text: version,
      customerText: derived("Maker's version", (payload, base) => {
        const split = secondTextAt(payload, base);
        return split === null ? null : textBetween(payload, split);
      }),
    },
  }),
  MID11: message({
    title: 'Command accepted',
    minimum: 2,
    confirmedOn: 'SiRFstarIV and V',
    fields: answered,
  }),
  MID12: message({ title: 'Command rejected', minimum: 2, confirmedOn: 'SiRFstarV', fields: answered }),
  MID18: message({
    title: 'OK to send',
    minimum: 2,
    confirmedOn: 'SiRFstarI',
    fields: { okToSend: flag(1, 'Awake and listening') },
  }),
};
