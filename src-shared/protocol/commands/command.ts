import { InvalidInput } from '../../errors';
import { bytesToHex, printable, textToBytes } from '../bytes';
import { binaryFrame, withChecksum } from '../envelope';
import { MAX_SENTENCE_BYTES } from '../framer';
import type { Protocol } from '../line';
import { protocolOfType } from '../message';
import { writeLayout } from '../sirf-binary/layout';
import { idBytesOf, MIDS_WITH_SUB_ID } from '../sirf-binary/messages';
import { payloadIn } from '../sirf-binary/slot';
import { BINARY_COMMANDS, type BinaryCommandId, type BinaryCommandValues } from './binary-commands';
import type { BinaryCommand } from './binary/declaration';
import { formatField, parseField } from './command-fields';
import type { CommandSpec, CommandValue, CommandValues } from './command-spec';
import { NMEA_COMMANDS } from './nmea-commands';

export type CommandId = keyof typeof NMEA_COMMANDS | BinaryCommandId;
export const COMMANDS: Record<CommandId, CommandSpec> = { ...NMEA_COMMANDS, ...BINARY_COMMANDS };
export const BINARY_COMMAND_IDS = (Object.keys(BINARY_COMMANDS) as BinaryCommandId[]).sort();
export const COMMAND_IDS = [...Object.keys(NMEA_COMMANDS), ...BINARY_COMMAND_IDS] as CommandId[];
const MAX_BODY_LENGTH = MAX_SENTENCE_BYTES - 6;
/** An almanac in hexadecimal is the longest. */
const MAX_BINARY_BODY_LENGTH = 2000;

type ValuesFor<Id extends CommandId> = Id extends BinaryCommandId
  ? Partial<BinaryCommandValues[Id]>
  : CommandValues;

export function isBinaryCommand(id: CommandId): id is BinaryCommandId {
  return protocolOfType(id) === 'binary';
}

/** A checked command, ready for the wire. */
export interface Command {
  /** Null for a sentence that the tables do not know. */
  id: CommandId | null;
  protocol: Protocol;
  values: CommandValues;
  /** The name and fields with commas between them, in either protocol. `parseCommand` reads it back. */
  body: string;
  /** The sentence, or the frame in hexadecimal. */
  wire: string;
  bytes: Uint8Array;
}

function nameOf(id: CommandId): string {
  return id === 'MSK' ? 'GPMSK' : id;
}

/** The body of a command with these values. Those left out take the table's initial value. */
export function commandBody(id: CommandId, values: CommandValues = {}): string {
  const fields = COMMANDS[id].fields.map((field) => {
    const given = values[field.name];
    const text = formatField(field, given === undefined ? field.initial : given);
    // A comma in a form's field would shift the fields after it.
    if (field.kind !== 'text' && text.includes(',')) parseField(field, text);
    return text;
  });
  return [nameOf(id), ...fields].join(',');
}

export function buildCommand<Id extends CommandId>(id: Id, values?: ValuesFor<Id>): Command {
  return parseCommand(commandBody(id, values));
}

/**
 * Checks and frames a body such as `PSRF103,00,01,00,01` or `MID166,0,41,1`. A whole sentence will do too.
 * With `unchecked`, a sentence that fails the tables is framed as it stands.
 */
export function parseCommand(input: string, unchecked = false): Command {
  const body = bodyOf(input);
  const id = COMMAND_IDS.find((known) => `${body},`.startsWith(`${nameOf(known)},`));
  try {
    if (!id)
      throw new InvalidInput(`${body.split(',')[0]} is not a known command. It can be sent unchecked.`);
    const values = parseValues(id, body.slice(nameOf(id).length));
    return isBinaryCommand(id) ? frameCommand(id, values, body) : sentenceCommand(id, values, body);
  } catch (error) {
    if (unchecked && protocolOfType(body) === 'nmea') return sentenceCommand(null, {}, body);
    throw error;
  }
}

/** The command in a binary payload, as a body; null where the tables know none of that length. */
export function bodyOfPayload(payload: Uint8Array): string | null {
  const prefix = [...payload.subarray(0, MIDS_WITH_SUB_ID.has(payload[0]!) ? 2 : 1)];
  const id = BINARY_COMMAND_IDS.find((known) => known === `MID${prefix.join(',')}`);
  if (!id) return null;
  const { layout, length }: BinaryCommand = BINARY_COMMANDS[id];
  if (payload.length < length) return null;
  const source = payloadIn(payload);
  const values = Object.entries(layout).map(
    ([name, { read }]) => [name, read(source, 0) as CommandValue] as const,
  );
  return commandBody(id, Object.fromEntries(values));
}

function bodyOf(input: string): string {
  const longest = protocolOfType(input) === 'binary' ? MAX_BINARY_BODY_LENGTH : MAX_BODY_LENGTH;
  if (input.length > longest) throw new InvalidInput(`A command can be at most ${longest} characters long.`);
  const [, body = '', stated] = /^ *\$?(.*?)(\*[0-9A-Fa-f]{2})? *$/s.exec(input) ?? [];
  const forbidden = /[^ -~]|[$*!\\]/.exec(body);
  if (forbidden)
    throw new InvalidInput(
      `A command is one sentence of printable ASCII, and cannot hold "${printable(forbidden[0])}".`,
    );
  if (body === '') throw new InvalidInput('The command is empty.');
  const right = withChecksum(body).slice(-3);
  if (stated && stated.toUpperCase() !== right) {
    throw new InvalidInput(
      `The checksum ${stated} is wrong: it should be ${right}. Leave it out to have it added.`,
    );
  }
  return body;
}

function parseValues(id: CommandId, tail: string): CommandValues {
  const { fields, check } = COMMANDS[id];
  const texts = tail === '' ? [] : fields[0]?.kind === 'text' ? [tail.slice(1)] : tail.slice(1).split(',');
  if (texts.length !== fields.length) {
    const names = fields.length > 0 ? ` (${fields.map((field) => field.label).join(', ')})` : '';
    throw new InvalidInput(
      `${id} takes ${fields.length} field${fields.length === 1 ? '' : 's'}${names}, not ${texts.length}.`,
    );
  }
  const values = Object.fromEntries(fields.map((field, at) => [field.name, parseField(field, texts[at]!)]));
  const problem = check?.(values);
  if (problem) throw new InvalidInput(problem);
  return values;
}

function sentenceCommand(id: CommandId | null, values: CommandValues, body: string): Command {
  const wire = withChecksum(body);
  return { id, protocol: 'nmea', values, body, wire, bytes: textToBytes(`${wire}\r\n`) };
}

function frameCommand(id: BinaryCommandId, values: CommandValues, body: string): Command {
  const { layout, length }: BinaryCommand = BINARY_COMMANDS[id];
  const payload = new Uint8Array(length);
  payload.set(idBytesOf(id));
  writeLayout(payloadIn(payload), 0, layout, values);
  const bytes = binaryFrame(payload);
  return { id, protocol: 'binary', values, body, wire: bytesToHex(bytes), bytes };
}
