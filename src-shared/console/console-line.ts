import type { MessageStatus } from '../protocol/message';

export const LINE_KINDS = ['received', 'sent', 'event'] as const;

export interface ConsoleLine {
  index: number;
  t: number;
  kind: (typeof LINE_KINDS)[number];
  type: string;
  status: MessageStatus;
  /** The bytes, one character each; for an event, its description. */
  data: string;
}
