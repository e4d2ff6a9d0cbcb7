import { writeLayout, type BinaryMessage, type Given } from './layout';
import { BINARY_MESSAGES, idBytesOf, type BinaryFields, type BinaryType } from './messages';
import { payloadIn } from './slot';

const LONGEST_PAYLOAD = 2047;
const scratch = new Uint8Array(LONGEST_PAYLOAD);

/** The payload of an output message, as a receiver would send it. */
export function encodePayload<Type extends BinaryType>(
  type: Type,
  values: Given<BinaryFields[Type]> & object,
): Uint8Array {
  const { fields, minimum, length = minimum, constants = [] }: BinaryMessage = BINARY_MESSAGES[type];
  const payload = payloadIn(scratch.fill(0));
  scratch.set(idBytesOf(type));
  for (const [field, value] of constants) field.write(payload, 0, value);
  return scratch.slice(0, Math.max(length, writeLayout(payload, 0, fields, values)));
}

/** All the fields of a message that has these values: what a decoder would make of it. */
export function fieldsOf<Type extends BinaryType>(
  type: Type,
  values: Given<BinaryFields[Type]> & object,
): BinaryFields[Type] {
  return BINARY_MESSAGES[type].read(payloadIn(encodePayload(type, values))) as BinaryFields[Type];
}
