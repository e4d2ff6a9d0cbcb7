<script setup lang="ts">
import { Copy, X } from '@lucide/vue';
import { computed } from 'vue';
import type { ConsoleLine } from '@shared/console/console-line';
import { FAULTY_STATUSES } from '@shared/protocol/message';
import { inspect, lineText, STATUS_NAMES } from '@shared/console/inspect';
import { ask } from '../api';
import IconButton from '../components/IconButton.vue';
import PanelCard from '../components/PanelCard.vue';
import { useApp } from '../stores/app';

const props = defineProps<{ line: ConsoleLine; asHex: boolean }>();
const emit = defineEmits<{ close: []; reveal: [] }>();
const app = useApp();
const inspection = computed(() => inspect(props.line));
const text = computed(() => lineText(props.line, props.asHex));
</script>

<template>
  <PanelCard title="Inspector">
    <template #aside><button class="link" @click="emit('reveal')">Go to this time</button></template>
    <template #tools>
      <IconButton :icon="Copy" label="Copy this line" @click="app.act(ask('copy', text))" />
      <IconButton :icon="X" label="Close the inspector" @click="emit('close')" />
    </template>
    <div class="scrolls stack body" tabindex="0">
      <div class="row">
        <h3 class="grow wrap">{{ inspection.title }}</h3>
        <span
          v-if="line.kind === 'received'"
          class="pill"
          :class="{ bad: FAULTY_STATUSES.includes(line.status), good: line.status === 'ok' }"
          >{{ STATUS_NAMES[line.status] }}</span
        >
      </div>
      <code class="wire raw" tabindex="0">{{ text }}</code>
      <p v-if="inspection.note" class="muted small wrap">{{ inspection.note }}</p>
      <dl class="small">
        <div v-for="({ name, value }, at) in inspection.fields" :key="at" class="row wraps">
          <dt class="muted">{{ name }}</dt>
          <dd class="mono">{{ value }}</dd>
        </div>
      </dl>
    </div>
  </PanelCard>
</template>

<style scoped>
.body {
  padding: 0 12px 12px;
  outline-offset: -2px;
}
.raw {
  max-height: 100px;
  overflow: auto;
}
dl > div {
  justify-content: space-between;
  gap: 0 10px;
  padding: 3px 0;
  border-top: 1px solid var(--grid);
}
dd {
  margin-left: auto;
  overflow-wrap: anywhere;
  text-align: right;
  white-space: pre-wrap;
}
</style>
