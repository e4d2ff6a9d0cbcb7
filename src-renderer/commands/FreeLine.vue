<script setup lang="ts">
import { ref } from 'vue';
import { MAX_COMMAND_HISTORY } from '@shared/ipc/settings';
import { parseCommand } from '@shared/protocol/commands/command';
import { ask } from '../api';
import { checked } from '../composables/attempt';
import { useApp } from '../stores/app';
import CommandPreview from './CommandPreview.vue';

const props = defineProps<{ id: number }>();
const app = useApp();
const text = ref('');
const unchecked = ref(false);
const command = checked(() => parseCommand(text.value, unchecked.value));
let recalled = -1;

function recall(step: number): void {
  const history = app.preferences.commandHistory;
  recalled = Math.max(-1, Math.min(history.length - 1, recalled + step));
  text.value = history[recalled] ?? '';
}

async function send(): Promise<void> {
  const body = command.value.value?.body;
  if (!body) return;
  [text.value, recalled] = ['', -1];
  const others = app.preferences.commandHistory.filter((other) => other !== body);
  await app.act(ask('send', { id: props.id, body, unchecked: unchecked.value }));
  await app.prefer({ commandHistory: [body, ...others].slice(0, MAX_COMMAND_HISTORY) });
}
</script>

<template>
  <form class="stack padded" @submit.prevent="send">
    <template v-if="text">
      <CommandPreview v-if="command.value" :commands="[command.value]" />
      <p v-else class="muted small wrap" role="status">{{ command.problem }}</p>
    </template>
    <div class="row ends">
      <label class="field grow">
        <span>Any command (↑ recalls; the checksum is added)</span>
        <input
          v-model="text"
          class="mono"
          placeholder="PSRF103,00,01,00,01"
          @keydown.up.prevent="recall(1)"
          @keydown.down.prevent="recall(-1)"
        />
      </label>
      <button :disabled="!command.value">Send</button>
    </div>
    <label class="check small"
      ><input v-model="unchecked" type="checkbox" />Send it even if Skybench finds it invalid</label
    >
  </form>
</template>

<style scoped>
form {
  flex: none;
  gap: 7px;
  border-top: 1px solid var(--border);
}
</style>
