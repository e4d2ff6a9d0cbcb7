import { hex } from '@shared/protocol/bytes';
import type { Line } from '@shared/protocol/line';
import { asciiJson, type SessionEvent } from '@shared/pipeline/events';
import type { SessionInfo } from '@shared/pipeline/pipeline';
import { APP_VERSION } from '../../version';
import { VERSION } from './header';

const ESCAPES = Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  const short = { '\r': '\\r', '\n': '\\n', '\\': '\\\\' }[character];
  return short ?? (byte >= 0x20 && byte < 0x7f ? character : `\\x${hex(byte, 2)}`);
});

export function headerLine({ startedAt, source, simulated, timed }: SessionInfo, line: Line | null): string {
  const started = startedAt === null ? null : new Date(startedAt).toISOString();
  const header = { started, app: `Skybench ${APP_VERSION}`, port: source, line, simulated };
  return `#skylog ${VERSION} ${asciiJson(timed ? header : { ...header, timed })}\n`;
}

function stamp(t: number): string {
  return (Math.max(0, Math.round(t)) / 1000).toFixed(3);
}

export function bytesLine(
  t: number,
  kind: '<' | '>',
  bytes: Uint8Array,
  start = 0,
  end = bytes.length,
): string {
  let text = '';
  for (let at = start; at < end; at++) text += ESCAPES[bytes[at]!]!;
  // Editors add and remove spaces at the ends of lines.
  return `${stamp(t)} ${kind} ${bytes[end - 1] === 0x20 ? `${text.slice(0, -1)}\\x20` : text}\n`;
}

export function eventLine(t: number, event: SessionEvent): string {
  return `${stamp(t)} ! ${asciiJson(event)}\n`;
}
