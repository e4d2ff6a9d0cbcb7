import * as z from 'zod';
import { InvalidInput } from '../../errors';
import { fieldsOf } from '../../protocol/sirf-binary/encode';
import { ALMANAC_RECORD_BYTES, EPHEMERIS_BYTES } from '../../protocol/sirf-binary/output/orbits';
import { parseVersionedFile } from '../versioned-file';
import { isGpsAlmanac, isGpsEphemeris, type Orbits } from './orbits';

type Records = { prn: number; data: string }[];

function records(bytes: number): z.ZodType<Records> {
  const data = z
    .string()
    .regex(new RegExp(`^[0-9A-Fa-f]{${2 * bytes}}$`), `It must be ${2 * bytes} hexadecimal digits.`);
  return z
    .array(z.object({ prn: z.int().min(1).max(32), data }))
    .refine((list) => new Set(list.map(({ prn }) => prn)).size === list.length, 'A satellite is there twice.')
    .default([]);
}

const fileSchema = z.object({ almanac: records(ALMANAC_RECORD_BYTES), ephemeris: records(EPHEMERIS_BYTES) });

export function parseOrbitsFile(text: string): Orbits {
  const file = parseVersionedFile(text, 'orbits', fileSchema);
  const almanac = file.almanac.map((record) => fieldsOf('MID14', record));
  const ephemeris = file.ephemeris.map((record) => fieldsOf('MID15', record));
  // MID 149 has no PRN of its own: the module takes it from the data's first two bytes.
  const unsound = [
    ...almanac.filter((record) => !isGpsAlmanac(record)),
    ...ephemeris.filter(
      (record) => !isGpsEphemeris(record) || parseInt(record.data.slice(0, 4), 16) !== record.prn,
    ),
  ][0];
  if (unsound)
    throw new InvalidInput(`The data of PRN ${unsound.prn} are empty, damaged, or another satellite's.`);
  if (almanac.length + ephemeris.length === 0)
    throw new InvalidInput('It holds no almanac and no ephemeris.');
  return { almanac, ephemeris };
}

export function orbitsFile({ almanac, ephemeris }: Orbits, savedAt: number, firmware: string | null): string {
  if (almanac.length + ephemeris.length === 0)
    throw new Error('The module holds no almanac and no ephemeris, so there is nothing to save.');
  const bare = (list: Records): Records => list.map(({ prn, data }) => ({ prn, data }));
  const saved = new Date(savedAt).toISOString();
  return `${JSON.stringify({ orbits: 1, saved, firmware, almanac: bare(almanac), ephemeris: bare(ephemeris) }, null, 2)}\n`;
}
