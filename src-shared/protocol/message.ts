import type { Protocol } from './line';
import type { FieldLabel } from './message-spec';
import { SENTENCES, type SentenceFields } from './nmea/sentences';
import type { Layout } from './sirf-binary/field';
import { BINARY_MESSAGES, type BinaryFields } from './sirf-binary/messages';

export type MessageFields = SentenceFields & BinaryFields;
export type MessageType = keyof MessageFields;

/** A message whose every field was read. `unchecked` means that it came with no checksum. */
export type Decoded<Type extends MessageType = MessageType> = {
  [T in Type]: {
    type: T;
    status: 'ok' | 'unchecked';
    talker: string;
    fields: MessageFields[T];
    problem: null;
  };
}[Type];

/** Anything else that was on the line. `unknown` is well formed, and no error. */
export interface Undecoded {
  type: string;
  status: 'unknown' | 'bad-checksum' | 'malformed' | 'fragment' | 'noise' | 'blank';
  talker: string;
  fields: null;
  problem: string | null;
}

export type Message = Decoded | Undecoded;
export type MessageStatus = Message['status'];

export const MESSAGE_STATUSES: readonly MessageStatus[] = [
  'ok',
  'unchecked',
  'unknown',
  'bad-checksum',
  'malformed',
  'fragment',
  'noise',
  'blank',
];
export const FAULTY_STATUSES: readonly MessageStatus[] = ['bad-checksum', 'malformed', 'fragment', 'noise'];

export interface MessageDescription {
  title: string;
  labels: Record<string, FieldLabel>;
  note?: string;
  /** SiRF binary: where each field lies, and the receivers whose real frames confirm that. */
  fields?: Layout;
  confirmedOn?: string | null;
}

export const UNCONFIRMED = 'No capture confirms this layout.';

export const OUTPUT_MESSAGES: ReadonlyMap<string, MessageDescription> = new Map(
  Object.entries({ ...SENTENCES, ...BINARY_MESSAGES }),
);

export function protocolOfType(type: string): Protocol {
  return type.startsWith('MID') ? 'binary' : 'nmea';
}

/** Whether a message shows that the line is set right, which noise does not do by chance. */
export function provesLine(message: Message, checksum: 'good' | 'bad' | 'none'): boolean {
  return message.fields === null ? message.status === 'unknown' && checksum === 'good' : true;
}

/** The text of a banner, a version reply or development data. */
export function textOf(message: Message): string | null {
  return message.fields !== null && 'text' in message.fields ? message.fields.text : null;
}

/** Whether a message is the first line of a start-up banner. */
export function isStartupBanner(message: Message): boolean {
  if (message.fields === null) return false;
  const isText = message.type === 'PSRFTXT' || message.type === 'BANNER';
  return isText && /^Version\b/i.test(message.fields.text);
}
