import { DASH } from '../format';
import type { ConsoleLine } from './console-line';
import { bytesToHex, printable, textToBytes } from '../protocol/bytes';
import { guessIn } from '../protocol/commands/advice';
import { COMMANDS } from '../protocol/commands/command';
import { formatField } from '../protocol/commands/command-fields';
import { readCommand } from '../protocol/commands/read-command';
import { decodeAll } from '../protocol/decoder';
import { OUTPUT_MESSAGES, UNCONFIRMED, type MessageStatus } from '../protocol/message';
import { presentFields } from '../protocol/message-json';
import { labelText } from '../protocol/message-spec';
import { undecodedTitleOf } from '../protocol/sirf-binary/names';

export const STATUS_NAMES: Record<MessageStatus, string> = {
  ok: 'Checksum good',
  unchecked: 'No checksum',
  unknown: 'Not in the tables',
  'bad-checksum': 'Wrong checksum',
  malformed: 'Malformed',
  fragment: 'Cut short',
  noise: 'Noise',
  blank: 'Blank',
};

export interface Inspection {
  title: string;
  note: string | null;
  fields: { name: string; value: string }[];
}

/** A console line as it is listed. SiRF binary is in hexadecimal, but for its development text. */
export function lineText({ kind, type, data }: ConsoleLine, asHex: boolean): string {
  if (kind === 'event') return data;
  if (type === 'MID255' && !asHex) return printable(data.slice(5, -4));
  return asHex || data.startsWith('\xa0\xa2')
    ? bytesToHex(textToBytes(data), ' ')
    : printable(data.replace(/\r?\n$|\r$/, ''));
}

function valueText(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  // An ephemeris has terms of 1e-12, which eight decimals would show as zero.
  if (typeof value === 'number')
    return String(Number(Math.abs(value) < 1e-3 ? value.toPrecision(8) : value.toFixed(8)));
  if (typeof value === 'string') return printable(value) || DASH;
  if (typeof value !== 'object' || value === null) return DASH;
  const parts: unknown[] = Object.values(value);
  if (!Array.isArray(value)) return parts.map(valueText).join('  ');
  if (typeof parts[0] !== 'object') return parts.map(valueText).join(', ') || 'none';
  const rows = parts.map((part) => Object.values(part as object).map(valueText));
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) => row.map((cell, column) => cell.padStart(widthOf(column))).join('  ')).join('\n');
}

function inspectCommand(bytes: Uint8Array): Inspection {
  const command = readCommand(bytes);
  if (typeof command === 'string' || command.id === null)
    return { title: 'Unchecked command', note: typeof command === 'string' ? command : null, fields: [] };
  const { title, summary, fields } = COMMANDS[command.id];
  return {
    title: `${command.id}: ${title}`,
    note: [summary, guessIn(command)].filter(Boolean).join(' '),
    fields: fields.map((field) => {
      const value = command.values[field.name] ?? null;
      const label = field.kind === 'choice' && field.choices.find(([code]) => code === value)?.[1];
      return {
        name: field.label,
        value: label || `${formatField(field, value) || DASH} ${field.unit ?? ''}`.trim(),
      };
    }),
  };
}

/** Names each field of a line, from the tables. */
export function inspect({ kind, type, status, data }: ConsoleLine): Inspection {
  if (kind === 'event') return { title: 'Event', note: null, fields: [] };
  if (kind === 'sent') return inspectCommand(textToBytes(data));
  const [message] = decodeAll(textToBytes(data));
  const spec = OUTPUT_MESSAGES.get(type);
  const name = spec?.title ?? undecodedTitleOf(type);
  const title = name ? `${type}: ${name}` : type;
  if (!message?.fields || !spec || message.status !== status) {
    const note =
      status === 'unknown'
        ? 'It is well formed, and is kept as it came.'
        : message?.problem
          ? `It was not used: ${message.problem}.`
          : null;
    return { title, note, fields: [] };
  }
  const fields = Object.entries(presentFields(message)).map(([key, value]) => {
    return { name: labelText(spec.labels[key] ?? [key]), value: valueText(value) };
  });
  const notes = [spec.confirmedOn === null && UNCONFIRMED, spec.note].filter(Boolean);
  return { title, note: notes.join(' ') || null, fields };
}
