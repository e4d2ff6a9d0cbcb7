import { nextTick, onScopeDispose, shallowRef, watch, type ShallowRef } from 'vue';

/** An answer that takes longer than this is not waited for. */
const PATIENCE_MS = 40;
const underWay = new Set<Promise<unknown>>();

/** Resolves when the requests under way have been answered, so that what they change can be drawn once, in one frame. */
export async function afterAnswers(): Promise<void> {
  if (underWay.size === 0) return;
  await Promise.race([Promise.all(underWay), new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]);
  await nextTick();
}

/**
 * Keeps the answer to a question that changes. One request is under way at a time, and questions that came and
 * went meanwhile are never asked. A failed request leaves the last answer: its session has just been closed.
 */
export function useQuery<Question, Result>(
  question: () => Question | null,
  answer: (question: Question) => Promise<Result>,
): ShallowRef<Result | null> {
  const result: ShallowRef<Result | null> = shallowRef(null);
  let [isDue, isAsking, isAlive] = [false, false, true];

  async function refresh(): Promise<void> {
    isDue = true;
    if (isAsking) return;
    isAsking = true;
    const asking = askWhileDue();
    underWay.add(asking);
    await asking;
    underWay.delete(asking);
  }

  async function askWhileDue(): Promise<void> {
    while (isDue && isAlive) {
      isDue = false;
      const asked = question();
      result.value = asked === null ? null : await answer(asked).catch(() => result.value);
    }
    isAsking = false;
  }

  watch(() => JSON.stringify(question()), refresh, { immediate: true });
  onScopeDispose(() => (isAlive = false));
  return result;
}
