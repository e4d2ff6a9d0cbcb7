import * as z from 'zod';

export const MAX_NAME_LENGTH = 100;
export const MAX_RUN_NOTES_LENGTH = 2000;

const name = (what: string): z.ZodString =>
  z
    .string()
    .trim()
    .max(MAX_NAME_LENGTH, `${what} can have at most ${MAX_NAME_LENGTH} characters.`)
    .regex(/^\P{Cc}*$/u, `${what} is one line of text.`);

/** Who tested what. Empty text is none. */
export const runLabelsSchema = z.object({
  /** A name or serial number for each receiver, in their order. */
  units: z
    .array(name("A unit's name"))
    .refine(
      (units) => units.every((unit, at) => !unit || units.indexOf(unit) === at),
      'Two units of one run cannot have the same name.',
    ),
  operator: name("The operator's name"),
  notes: z
    .string()
    .trim()
    .max(MAX_RUN_NOTES_LENGTH, `Notes can have at most ${MAX_RUN_NOTES_LENGTH} characters.`),
});

export type RunLabels = z.output<typeof runLabelsSchema>;

export const NO_LABELS: RunLabels = { units: [], operator: '', notes: '' };

/** The serial numbers that follow these: `SN-009` and `SN-010` give `SN-011` and `SN-012`. Other names become empty. */
export function nextUnits(units: readonly string[]): string[] {
  const parts = units.map((unit) => /^(.*?)(\d{1,15})$/.exec(unit));
  return parts.map((part, at) => {
    if (!part) return '';
    const [, stem, digits = ''] = part;
    const kin = parts.map((other) => (other && other[1] === stem ? Number(other[2]) : null));
    const number = Math.max(...kin.map(Number)) + kin.slice(0, at + 1).filter((each) => each !== null).length;
    return stem + String(number).padStart(digits.length, '0');
  });
}
