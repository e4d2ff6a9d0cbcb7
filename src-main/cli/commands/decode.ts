import type { DatedEpoch } from '@shared/history/date-backfill';
import { epochJson } from '@shared/navigation/epoch';
import { messageJson } from '@shared/protocol/message-json';
import { asciiJson } from '@shared/pipeline/events';
import type { Observer } from '@shared/pipeline/pipeline';
import { decodeDated } from '../../logs/dated-source';
import { logSource } from '../../logs/log-source';
import { decodeSource } from '../../logs/record-source';
import { outputDrained, readOptions, showStatus, tell } from '../terminal/terminal';

function datedJson(epoch: DatedEpoch): object {
  return epoch.dateDerived ? { ...epochJson(epoch), dateDerived: true } : epochJson(epoch);
}

export async function decode(file: string, messages: boolean): Promise<void> {
  let text = '';
  let lines = 0;
  const add = (json: string): void => {
    text += `${json}\n`;
    lines++;
  };
  const flush = (): Promise<void> => {
    if (process.stdout.isTTY) showStatus('');
    if (text !== '') process.stdout.write(text);
    text = '';
    return outputDrained();
  };
  const observer: Observer = messages
    ? {
        message(_t, message, frame) {
          if (message.status !== 'noise' && message.status !== 'blank')
            add(asciiJson(messageJson(message, frame)));
        },
      }
    : { epoch: (epoch) => add(JSON.stringify(datedJson(epoch))) };

  process.stdout.on('error', () => process.exit());
  // Ctrl-C keeps its usual effect: there is nothing to tidy, and no handler could run while a pager holds up a write.
  const reading = readOptions('Decoding', new AbortController().signal);
  const wants = messages ? 'messages' : 'gps';
  const read = messages ? decodeSource : decodeDated;
  await read(logSource(file), () => observer, { ...reading, wants, ready: flush });
  await flush();
  if (lines === 0) tell('warning: The log has messages, but no epoch. See them with --messages.');
}
