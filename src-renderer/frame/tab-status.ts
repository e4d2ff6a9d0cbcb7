import type { Tab } from '@shared/ipc/state';
import { PROTOCOL_NAMES } from '@shared/protocol/line';

export interface TabStatus {
  text: string;
  tone: 'good' | 'warn' | 'bad' | 'muted';
}

export function tabStatus({ live, trackFile }: Tab): TabStatus {
  if (!live) return { text: trackFile ?? 'Replay', tone: 'muted' };
  const { link, line, protocol, asleep } = live.receiver;
  switch (link.kind) {
    case 'streaming':
      return {
        text: [line?.baud, protocol && PROTOCOL_NAMES[protocol], asleep && '· asleep']
          .filter(Boolean)
          .join(' '),
        tone: 'good',
      };
    case 'searching':
      return { text: `Trying ${line?.baud ?? 'speeds'}…`, tone: 'warn' };
    case 'listening':
      return { text: 'Listening…', tone: 'warn' };
    case 'silent':
      return { text: 'Silent', tone: 'warn' };
    case 'noise':
      return { text: 'Noise', tone: 'warn' };
    case 'lost':
    case 'closed':
      return { text: 'Link lost', tone: 'bad' };
  }
}
