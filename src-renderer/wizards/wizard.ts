import { computed, ref, watch, type ComputedRef, type Ref } from 'vue';
import type { ProcedureRequest } from '@shared/ipc/contract';
import type { ProcedureKind, ProcedureState } from '@shared/ipc/state';
import { ask } from '../api';
import { useAttempt } from '../composables/attempt';
import { useApp } from '../stores/app';

export interface Wizard<Step extends string> {
  id: number;
  step: Ref<Step | 'run'>;
  /** The receiver's latest procedure, if it is one of this wizard's. */
  procedure: ComputedRef<ProcedureState | null>;
  /** Why the last start was refused. */
  problem: Ref<string | null>;
  start: (request: ProcedureRequest) => Promise<void>;
}

/** A wizard's place. Procedures run in the main process, so one that is opened again finds its own under way. */
export function useWizard<Step extends string>(first: Step, kinds: readonly ProcedureKind[]): Wizard<Step> {
  const app = useApp();
  const id = app.tab!.id;
  const { problem, busy, attempt } = useAttempt();
  /** Keeps an earlier procedure's result from showing until the new one has been heard of. */
  const serial = ref(0);
  const procedure = computed(() => {
    const latest = app.live?.procedure;
    return latest && kinds.includes(latest.kind) && latest.serial >= serial.value ? latest : null;
  });
  const step = ref(procedure.value?.result === null ? 'run' : first) as Ref<Step | 'run'>;

  watch(step, () => (problem.value = null));

  async function start(request: ProcedureRequest): Promise<void> {
    if (
      !busy.value &&
      (await attempt(async () => (serial.value = await ask('startProcedure', { id, request }))))
    )
      step.value = 'run';
  }

  return { id, step, procedure, problem, start };
}
