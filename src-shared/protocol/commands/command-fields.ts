import { InvalidInput } from '../../errors';
import { hex, printable } from '../bytes';
import type { CommandField, CommandValue } from './command-spec';

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)$/;
const QUOTED = 40;

/** What a field accepts, in words. */
export function describeRange(field: CommandField): string {
  switch (field.kind) {
    case 'number': {
      const unit = field.unit ? ` ${field.unit}` : '';
      return `${field.decimals ? 'a number' : 'a whole number'} from ${field.min} to ${field.max}${unit}`;
    }
    case 'choice': {
      const choices = field.choices.map(([value, label]) =>
        String(value) === label ? label : `${value} (${label})`,
      );
      return `one of ${choices.join(', ')}`;
    }
    case 'flags':
      return '0x and eight hexadecimal digits';
    case 'text':
      return field.bytes ? `${2 * field.bytes} hexadecimal digits` : 'at least one character';
  }
}

/** Reads a field as it is written in a sentence, or refuses it with its name and range. */
export function parseField(field: CommandField, text: string): CommandValue {
  const number = DECIMAL.test(text) ? Number(text) : NaN;
  switch (field.kind) {
    case 'number':
      if (text === '' && field.optional) return null;
      if (number >= field.min && number <= field.max && (field.decimals > 0 || !text.includes('.')))
        return number;
      break;
    case 'choice': {
      const choice = field.choices.find(
        ([value]) => value === text || (value === number && /^\d+$/.test(text)),
      );
      if (choice) return choice[0];
      break;
    }
    case 'flags':
      if (/^0x[0-9a-f]{8}$/i.test(text)) return Number(text);
      break;
    case 'text':
      if (!field.bytes && text !== '') return text;
      if (field.bytes && text.length === 2 * field.bytes && /^[0-9a-f]+$/i.test(text))
        return text.toUpperCase();
  }
  const given =
    text === ''
      ? 'it is empty'
      : `not "${printable(text.slice(0, QUOTED))}${text.length > QUOTED ? '…' : ''}"`;
  throw new InvalidInput(
    `${field.label} must be ${describeRange(field)}${text === '' ? '; ' : ', '}${given}.`,
  );
}

export function formatField(field: CommandField, value: CommandValue): string {
  if (value === null || typeof value === 'string') return value ?? '';
  if (field.kind === 'flags') return value === value >>> 0 ? `0x${hex(value, 8)}` : String(value);
  if (field.kind === 'number' && field.decimals > 0) {
    // The manual's example writes a frequency as 318.0, and every other number in its shortest form.
    const fixed = value.toFixed(field.decimals);
    return field.unit === 'kHz' ? fixed : fixed.replace(/\.?0+$/, '').replace(/^-0$/, '0');
  }
  return String(value).padStart(value < 0 ? 0 : (field.pad ?? 0), '0');
}
