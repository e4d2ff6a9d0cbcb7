import type { AttenuatorEntry } from '@shared/bench/bench-file';
import { quoted, type Attenuator, type Model } from './instrument';
import type { InstrumentPort } from './instrument-port';
import { numberIn, scpiCommon } from './scpi';

type Models = { [Entry in AttenuatorEntry as Entry['kind']]: Model<Entry, InstrumentPort, Attenuator> };

/** Where the value goes in a `set` text: `{db}`, or as people write that in other tools. */
const PLACEHOLDER = /\$?\{[^}]*\}|%[\d.]*[sfdg]|<\w+>/;

const readWith = (port: InstrumentPort, question: string) => async (): Promise<number> =>
  numberIn(await port.ask(question), question);

export const ATTENUATORS: Models = {
  'mini-circuits': {
    baud: 9600,
    lineEnd: '\r\n',
    drive(port, { channel, password }) {
      if (password !== undefined) {
        port.greet = async () => {
          if ((await port.ask(`PWD=${password};`)) !== '1') throw new Error('It refused the password.');
        };
      }
      return {
        async set(db) {
          const answer = await port.ask(channel ? `:CHAN:${channel}:SETATT:${db}` : `:SETATT=${db}`);
          if (answer === '2')
            throw new Error(`It clamped ${db} dB to its maximum. Lower "max" in the bench file.`);
          if (answer !== '1') throw new Error(`It refused ${db} dB, and answered ${quoted(answer)}.`);
        },
        read: readWith(port, channel ? `:CHAN:${channel}:ATT?` : ':ATT?'),
        identify: async () => (await port.ask(':MN?')).replace(/^MN=/, ''),
      };
    },
  },

  'mini-circuits-rs232': {
    baud: 9600,
    lineEnd: '\r',
    drive: (port) => ({
      async set(db) {
        const answer = await port.ask(`B${db}E`);
        if (answer !== 'ACK') throw new Error(`It refused ${db} dB, and answered ${quoted(answer)}.`);
      },
      read: readWith(port, 'R'),
      identify: () => port.ask('M'),
    }),
  },

  scpi: {
    baud: 9600,
    lineEnd: '\n',
    drive: (port, { set, query }) => ({
      set: (db) =>
        port.send(PLACEHOLDER.test(set) ? set.replace(PLACEHOLDER, String(db)) : `${set.trimEnd()} ${db}`),
      read: readWith(port, query),
      ...scpiCommon(port),
    }),
  },
};
