import type { Notice } from '@shared/ipc/state';

/** A lasting warning about a log gets room of its own above the view. Other notices float over it. */
export function standsInStrip({ tab, tone, lasts }: Notice): boolean {
  return tab !== null && tone === 'warn' && lasts;
}
