import { ref, shallowRef, type Ref, type ShallowRef } from 'vue';
import { MAX_CONSOLE_LINES, type ConsoleFilter } from '@shared/ipc/contract';
import type { ConsoleLine } from '@shared/console/console-line';
import { ask } from '../api';
import { useQuery } from '../composables/query';

export interface ConsoleQuestion {
  id: number;
  filter: ConsoleFilter;
  /** The list ends before the line with this index. */
  before: number;
}

/** The last lines that pass a filter. While the end only moves on, it asks for the new lines alone. */
export function useConsoleLines(question: () => ConsoleQuestion | null): {
  lines: ShallowRef<ConsoleLine[]>;
  hasEarlier: Ref<boolean>;
  isLoaded: Ref<boolean>;
} {
  const lines = shallowRef<ConsoleLine[]>([]);
  const [hasEarlier, isLoaded] = [ref(false), ref(false)];
  let last = { key: '', before: 0 };

  useQuery(question, async ({ id, filter, before }) => {
    const key = JSON.stringify([id, filter]);
    const goesOn = key === last.key && before >= last.before;
    const page = await ask('consoleLines', { id, filter, from: goesOn ? last.before : 0, before });
    const joins = goesOn && page.complete;
    const all = joins ? [...lines.value, ...page.lines] : page.lines;
    last = { key, before };
    hasEarlier.value = (joins && hasEarlier.value) || !page.complete || all.length > MAX_CONSOLE_LINES;
    if (!joins || page.lines.length > 0) lines.value = all.slice(-MAX_CONSOLE_LINES);
    isLoaded.value = true;
  });
  return { lines, hasEarlier, isLoaded };
}
