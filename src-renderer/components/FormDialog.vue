<script setup lang="ts">
import AppDialog from './AppDialog.vue';
import CallOut from './CallOut.vue';
import { useAttempt } from '../composables/attempt';

/** A few fields and an action, or two. The dialog stays, with the reason, if the action fails. */
const props = defineProps<{
  title: string;
  verb: string;
  action: () => Promise<unknown>;
  other?: { verb: string; action: () => Promise<unknown> };
}>();
const emit = defineEmits<{ close: [] }>();
const { problem, busy, attempt } = useAttempt();

async function submit(action = props.action): Promise<void> {
  if (!busy.value && (await attempt(action))) emit('close');
}
</script>

<template>
  <AppDialog :title="title" @close="emit('close')" @submit="submit()">
    <slot />
    <CallOut v-if="problem" tone="bad">{{ problem }}</CallOut>
    <template #buttons>
      <template v-if="other"
        ><button type="button" @click="submit(other.action)">{{ other.verb }}</button><span class="grow"
      /></template>
      <button type="button" @click="emit('close')">Cancel</button>
      <button class="primary">{{ verb }}</button>
    </template>
  </AppDialog>
</template>
