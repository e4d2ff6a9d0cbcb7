import { z } from 'zod';
import { COORDINATE_FORMATS, UNIT_SYSTEMS } from '../format';
import { MAX_PLAN_BYTES, pointSchema } from '../plan/plan';
import { MAX_NAME_LENGTH } from '../plan/run-labels';

export const MAX_COMMAND_HISTORY = 50;

/** The settings that the window may change. None of them is a path. */
export const preferencesSchema = z.strictObject({
  theme: z.enum(['system', 'light', 'dark']),
  units: z.enum(UNIT_SYSTEMS),
  coordinates: z.enum(COORDINATE_FORMATS),
  recordsAutomatically: z.boolean(),
  referencePoints: z.array(z.object({ name: z.string().min(1).max(100), point: pointSchema })).max(1000),
  commandHistory: z.array(z.string().max(1024)).max(MAX_COMMAND_HISTORY),
  /** What the Lab's editor holds; empty for the first plan that is shipped. */
  planText: z.string().max(MAX_PLAN_BYTES),
  /** The Lab's bench: the text of a bench file, `sim`, or empty for none. */
  benchText: z.string().max(MAX_PLAN_BYTES),
  operator: z.string().max(MAX_NAME_LENGTH),
});

export type Preferences = z.output<typeof preferencesSchema>;

export const DEFAULT_PREFERENCES: Preferences = {
  theme: 'system',
  units: 'metric',
  coordinates: 'degrees',
  recordsAutomatically: true,
  referencePoints: [],
  commandHistory: [],
  planText: '',
  benchText: '',
  operator: '',
};
