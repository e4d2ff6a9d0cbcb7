import { copyFileSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import Store from 'electron-store';
import { z } from 'zod';
import { messageOf } from '@shared/errors';
import { DEFAULT_PREFERENCES, preferencesSchema, type Preferences } from '@shared/ipc/settings';
import { backgroundSchema } from '@shared/map/background';

const MAX_RECENT_FILES = 10;

const settingsSchema = preferencesSchema.extend({
  version: z.int(),
  recordingsFolder: z.string().nullable(),
  recentFiles: z.array(z.string()),
  /** No preference, since the page may not choose a server by itself. */
  mapBackground: backgroundSchema,
  window: z
    .object({
      x: z.int(),
      y: z.int(),
      width: z.int().positive(),
      height: z.int().positive(),
      maximised: z.boolean(),
    })
    .nullable(),
});

type Values = z.output<typeof settingsSchema>;

const DEFAULTS: Values = {
  ...DEFAULT_PREFERENCES,
  version: 1,
  recordingsFolder: null,
  recentFiles: [],
  mapBackground: { kind: 'none' },
  window: null,
};

/** The settings in `settings.json`. A damaged value costs that value, and keys from a later version are kept. */
export class Settings {
  values = DEFAULTS;
  private store: Store | null = null;

  constructor(
    folder: string,
    private readonly complain: (text: string) => void,
  ) {
    try {
      this.load(join(folder, 'settings.json'));
      this.store = new Store({ cwd: folder, name: 'settings', clearInvalidConfig: true });
    } catch (error) {
      complain(`Settings cannot be read or saved: ${messageOf(error)}`);
    }
  }

  /** The part that the window may see and change. */
  get preferences(): Preferences {
    const {
      theme,
      units,
      coordinates,
      recordsAutomatically,
      referencePoints,
      commandHistory,
      planText,
      benchText,
      operator,
    } = this.values;
    return {
      theme,
      units,
      coordinates,
      recordsAutomatically,
      referencePoints,
      commandHistory,
      planText,
      benchText,
      operator,
    };
  }

  change(changes: Partial<Values>): void {
    const given = Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined));
    this.values = { ...this.values, ...given };
    try {
      this.store?.set(this.values);
    } catch (error) {
      this.complain(`Settings cannot be saved: ${messageOf(error)}`);
    }
  }

  addRecentFile(path: string): void {
    const others = this.values.recentFiles.filter((other) => other !== path);
    this.change({ recentFiles: [path, ...others].slice(0, MAX_RECENT_FILES) });
  }

  private load(path: string): void {
    if (!existsSync(path)) return;
    const stored = parseObject(readFileSync(path, 'utf8'));
    const known = Object.entries<z.ZodType>(settingsSchema.shape).filter(([key]) => stored && key in stored);
    const good = known.filter(([key, schema]) => schema.safeParse(stored?.[key]).success);
    this.values = settingsSchema.parse({
      ...DEFAULTS,
      ...Object.fromEntries(good.map(([key]) => [key, stored?.[key]])),
    });
    if (stored && good.length === known.length) return;
    const copy = path.replace(/json$/, `damaged-${Date.now()}.json`);
    copyFileSync(path, copy);
    if (!stored) rmSync(path);
    this.complain(
      `The settings file was damaged. What could not be read is back at its default, and the file is kept as ${copy}.`,
    );
    queueMicrotask(() => this.change({}));
  }
}

function parseObject(text: string): Record<string, unknown> | null {
  try {
    return z.record(z.string(), z.unknown()).parse(JSON.parse(text));
  } catch {
    return null;
  }
}
