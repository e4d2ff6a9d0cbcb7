import { bytesToText } from './bytes';
import { Framer, type Frame } from './framer';
import type { Decoded, Message, Undecoded } from './message';
import { LastFrame } from './last-frame';
import type { MessageSpec } from './message-spec';
import { FieldCursor } from './nmea/field-cursor';
import { SENTENCES } from './nmea/sentences';
import type { BinaryMessage } from './sirf-binary/layout';
import { BINARY_MESSAGES, MIDS_WITH_SUB_ID } from './sirf-binary/messages';

interface Address {
  type: string;
  talker: string;
  spec: MessageSpec<FieldCursor, object> | undefined;
}

/** A five-letter address, with its first four bytes, and its fifth and the comma, as numbers. */
interface UsualAddress {
  head: number;
  tail: number;
  address: Address;
}

const SENTENCE_SPECS = new Map<string, MessageSpec<FieldCursor, object>>(Object.entries(SENTENCES));
const BINARY_SPECS = new Map<string, BinaryMessage>(Object.entries(BINARY_MESSAGES));
/** By MID and sub-ID as one number, so that no string is made for a type that has been met before. */
const BINARY_TYPES = new Map<number, { type: string; spec: BinaryMessage | undefined }>();
const COMMA = 0x2c;
/** A size at which the usual sentences of the usual talkers each have a slot of their own. */
const ADDRESS_SLOTS = 283;
/** What GSW2 prints at start-up, and with development data on. */
const BARE_TEXT = /^(Version\b|Ack Input|[A-Z][A-Za-z0-9 /]{1,24}:( |$))/;

const NOISE = undecoded('NOISE', 'noise', 'not a message');
const BLANK = undecoded('BLANK', 'blank', null);

function undecoded(
  type: string,
  status: Undecoded['status'],
  problem: string | null,
  talker = '',
): Undecoded {
  return { type, status, talker, fields: null, problem };
}

/** The tables tie each type to its fields, which the compiler cannot follow through a look-up by name. */
function decoded(type: string, status: Decoded['status'], talker: string, fields: object): Decoded {
  return { type, status, talker, fields, problem: null } as Decoded;
}

/** Going through a property key gives the interned string, which compares by identity in the hot switches. */
function interned(text: string): string {
  return Object.keys({ [text]: 0 })[0]!;
}

function addressOf(text: string): Address | null {
  if (!/^[A-Z][A-Z0-9]{2,11}$/.test(text)) return null;
  const standard = text.length === 5 && text[0] !== 'P';
  const type = interned(standard ? text.slice(2) : text);
  const talker = standard ? interned(text.slice(0, 2)) : '';
  return { type, talker, spec: standard || text[0] === 'P' ? SENTENCE_SPECS.get(type) : undefined };
}

/** Turns frames into messages. It keeps no state that affects a result. */
export class Decoder {
  private readonly cursor = new FieldCursor();
  /** GSA has the most fields, and stays the same for minutes. */
  private readonly lastGsa = new LastFrame<object>();
  private readonly addresses = new Array<UsualAddress | null>(ADDRESS_SLOTS).fill(null);

  decode(frame: Frame): Message {
    const { words, start } = frame;
    if (frame.kind !== 'sentence' || start + 6 >= frame.bodyEnd) return this.decodeRarer(frame);
    // An address that has been met before is found by its bytes, so that no string is made for it.
    const head = words.getInt32(start + 1, true);
    const tail = words.getUint16(start + 5, true);
    const known = this.addresses[slotOf(head, tail)]!;
    return known !== null && known.head === head && known.tail === tail
      ? this.read(frame, known.address, start + 7)
      : this.decodeRarer(frame);
  }

  private decodeRarer(frame: Frame): Message {
    switch (frame.kind) {
      case 'sentence':
        return this.sentence(frame);
      case 'binary':
        return decodeBinary(frame);
      case 'fragment': {
        const address = addressOf(bytesToText(frame.bytes, frame.start + 1, addressEnd(frame)));
        return address ? undecoded(address.type, 'fragment', 'cut short', address.talker) : NOISE;
      }
      case 'noise':
        return NOISE;
      case 'blank':
        return BLANK;
    }
  }

  private sentence(frame: Frame): Message {
    const { bytes, start, bodyEnd } = frame;
    const head = bytesToText(bytes, start + 1, Math.min(bodyEnd, start + 32));
    if (head.startsWith('PSRFTXT')) {
      return this.read(frame, addressOf('PSRFTXT')!, start + (head[7] === ',' ? 9 : 8));
    }
    if (BARE_TEXT.test(head))
      return this.read(frame, { type: 'BANNER', talker: '', spec: SENTENCE_SPECS.get('BANNER') }, start + 1);
    const end = addressEnd(frame);
    const address = addressOf(bytesToText(bytes, start + 1, end));
    if (address && end === start + 6 && end < bodyEnd) this.remember(frame, address);
    if (address) return this.read(frame, address, end + 1);
    return frame.checksum === 'bad' && bodyEnd - start > 10
      ? undecoded('NOISE', 'bad-checksum', 'wrong checksum')
      : NOISE;
  }

  private remember({ words, start }: Frame, address: Address): void {
    const [head, tail] = [words.getInt32(start + 1, true), words.getUint16(start + 5, true)];
    this.addresses[slotOf(head, tail)] = { head, tail, address };
  }

  private read(frame: Frame, { type, talker, spec }: Address, firstField: number): Message {
    if (frame.checksum === 'bad') return undecoded(type, 'bad-checksum', 'wrong checksum', talker);
    if (spec === undefined) return undecoded(type, 'unknown', null, talker);

    const cursor = this.cursor;
    const checked = frame.checksum === 'good';
    const repeats = checked && type === 'GSA';
    const known = repeats ? this.lastGsa.recall(frame) : null;
    if (known !== null) return decoded(type, 'ok', talker, known);
    cursor.reset(frame, firstField, talker, checked);
    const fields = spec.read(cursor);
    if (cursor.fieldsRead < spec.minimum) {
      const problem = `it has ${cursor.fieldsRead} of its ${spec.minimum} fields`;
      return undecoded(type, checked ? 'malformed' : 'fragment', problem, talker);
    }
    if (cursor.problem !== null) return undecoded(type, 'malformed', cursor.problem, talker);
    if (repeats) this.lastGsa.keep(frame, fields);
    return decoded(type, checked ? 'ok' : 'unchecked', talker, fields);
  }
}

function slotOf(head: number, tail: number): number {
  return ((head ^ (tail << 5)) & 0x3fffffff) % ADDRESS_SLOTS;
}

function addressEnd({ bytes, start, bodyEnd }: Frame): number {
  let at = start + 1;
  while (at < bodyEnd && at < start + 16 && bytes[at] !== COMMA) at++;
  return at;
}

function binaryTypeOf(mid: number, subId: number | null): { type: string; spec: BinaryMessage | undefined } {
  const key = mid * 256 + (subId ?? 0);
  let known = BINARY_TYPES.get(key);
  if (!known) {
    const type = interned(subId === null ? `MID${mid}` : `MID${mid},${subId}`);
    BINARY_TYPES.set(key, (known = { type, spec: BINARY_SPECS.get(type) }));
  }
  return known;
}

function decodeBinary(frame: Frame): Message {
  const [start, end] = [frame.start + 4, frame.bodyEnd];
  const length = end - start;
  const mid = frame.bytes[start]!;
  const subId = !MIDS_WITH_SUB_ID.has(mid) ? null : length > 1 ? frame.bytes[start + 1]! : 0;
  const { type, spec } = binaryTypeOf(mid, subId);
  if (frame.checksum === 'bad') return undecoded(type, 'bad-checksum', 'wrong checksum');
  if (!spec) return undecoded(type, 'unknown', null);
  if (length < spec.minimum)
    return undecoded(type, 'malformed', `it has ${length} of its ${spec.minimum} bytes`);
  return decoded(type, 'ok', '', spec.read({ view: frame.words, start, end, block: 0 }));
}

/** Decodes bytes that are whole in themselves, such as one line of the console. */
export function decodeAll(bytes: Uint8Array): Message[] {
  const decoder = new Decoder();
  const messages: Message[] = [];
  const framer = new Framer((frame) => messages.push(decoder.decode(frame)));
  framer.push(bytes);
  framer.flush();
  return messages.filter((message) => message.status !== 'blank');
}
