import { formatDate, formatTimeOfDay } from '../gnss/gps-time';
import { bytesToHex, bytesToText } from './bytes';
import type { Frame } from './framer';
import type { Decoded, Message } from './message';

/** A message's fields as people and programs get them: times of day and dates are text. */
export function presentFields(message: Decoded): Record<string, unknown> {
  const fields: Record<string, unknown> = { ...message.fields };
  if (typeof fields.time === 'number') fields.time = formatTimeOfDay(fields.time);
  if (typeof fields.date === 'number') fields.date = formatDate(fields.date);
  return fields;
}

/** One line of `decode --messages`. */
export function messageJson(message: Message, frame: Frame): object {
  const bytes = frame.bytes.subarray(frame.start, frame.end);
  const [type, subId] = message.type.split(',');
  return {
    type,
    ...(subId && { subId: Number(subId) }),
    ...(message.talker && { talker: message.talker }),
    status: message.status === 'fragment' ? 'malformed' : message.status,
    ...(message.status === 'fragment' && { fragment: true }),
    ...(message.problem && { problem: message.problem }),
    raw: frame.kind === 'binary' ? bytesToHex(bytes) : bytesToText(bytes).replace(/[\r\n]+$/, ''),
    fields: message.fields === null ? {} : presentFields(message),
  };
}
