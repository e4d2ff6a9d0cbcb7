import { u8 } from '../../sirf-binary/field';
import { codesOf, command, oneOf, within } from './declaration';

const RATE_MODES = ['Set one', 'Poll once', 'Set all', 'Set 2 and 4', 'Set 9 and 255', 'Set 7 and 28–31'];

export const POLL_COMMANDS = {
  MID132: command({
    title: 'Poll version',
    summary: 'Asks for MID 6.',
    length: 2,
    confirmedBy: 'SiRFstarIV and V answer it.',
    layout: {},
  }),

  MID144: command({
    title: 'Poll clock',
    summary: 'Asks for MID 7.',
    length: 2,
    confirmedBy: null,
    layout: {},
  }),

  MID152: command({
    title: 'Poll settings',
    summary: 'Asks for MID 19.',
    length: 2,
    confirmedBy: 'SiRFstarIV and V answer it.',
    layout: {},
  }),

  MID166: command({
    title: 'Poll or set a rate',
    summary: 'Asks for a message once, or sets its period.',
    length: 8,
    confirmedBy: null,
    guess: { what: 'the meaning of modes 2 and 3', applies: ({ mode }) => mode === 2 || mode === 3 },
    layout: {
      mode: oneOf(u8(1, 'Mode'), codesOf(RATE_MODES)),
      message: within(u8(2, 'MID'), [0, 255], { initial: 41 }),
      rate: within(u8(3, ['Rate', 's']), [0, 30], { initial: 1 }),
    },
  }),
};
