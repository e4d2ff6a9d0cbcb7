import type { BenchSetting } from './bench-events';
import type { SessionEvent } from './events';

/** How the bench stands after an event: the same object if nothing has changed, and null while no bench is known. */
export function settingAfter(before: BenchSetting | null, event: SessionEvent): BenchSetting | null {
  const { level = null, isPowered = null } = before ?? {};
  if (event.type === 'attenuation' && (event.db !== level?.db || event.dbm !== level.dbm))
    return { level: { db: event.db, dbm: event.dbm }, isPowered };
  if (event.type === 'power' && event.on !== isPowered) return { level, isPowered: event.on };
  return event.type === 'bench-setting' ? event.setting : before;
}
