import type { Frame } from '@shared/protocol/framer';
import { bytesToText } from '@shared/protocol/bytes';
import type { Message } from '@shared/protocol/message';

export const COMMENT_TYPE = 'COMMENT';
/** The titles that people and PuTTY put into logs. A receiver's noise is never a clean line of this kind. */
const COMMENT = /^(#([ \t][ -~\t]*)?|(=~)+= PuTTY log [ -~]*)\r?\n$/;

/** A message as the console files it. A comment in a log is text, and no fault. */
export function filedAs(message: Message, { bytes, start, end }: Frame): Pick<Message, 'type' | 'status'> {
  return message.status === 'noise' && COMMENT.test(bytesToText(bytes, start, end))
    ? { type: COMMENT_TYPE, status: 'unchecked' }
    : message;
}
