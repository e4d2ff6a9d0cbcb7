<script setup lang="ts">
import { useVirtualizer } from '@tanstack/vue-virtual';
import { computed, useTemplateRef, watch } from 'vue';
import { formatDuration } from '@shared/format';
import type { ConsoleLine } from '@shared/console/console-line';
import { FAULTY_STATUSES } from '@shared/protocol/message';
import { inspect, lineText, STATUS_NAMES } from '@shared/console/inspect';

const ROW_PX = 21;
const ARROWS = { received: '←', sent: '→', event: '•' };

const props = defineProps<{ lines: ConsoleLine[]; asHex: boolean; follows: boolean }>();
const emit = defineEmits<{ leave: [] }>();
const selected = defineModel<ConsoleLine | null>({ required: true });
const list = useTemplateRef('list');

const virtual = useVirtualizer(
  computed(() => ({
    count: props.lines.length,
    getScrollElement: () => list.value,
    estimateSize: () => ROW_PX,
    overscan: 8,
  })),
);
const rows = computed(() =>
  virtual.value
    .getVirtualItems()
    .flatMap(({ index, start }) => (props.lines[index] ? { line: props.lines[index], start } : [])),
);
/** Hex says little, so a binary message also has its title. */
const nameOf = (line: ConsoleLine): string => inspect(line).title;
const isSelected = (line: ConsoleLine): boolean => line.index === selected.value?.index;

watch(
  [() => props.lines, () => props.follows, list],
  () => props.follows && list.value?.scrollTo({ top: list.value.scrollHeight }),
  { flush: 'post' },
);
defineExpose({ toEnd: () => list.value?.scrollTo({ top: list.value.scrollHeight }) });

function scrolled(): void {
  const { scrollTop, scrollHeight, clientHeight } = list.value!;
  if (props.follows && scrollHeight - scrollTop - clientHeight > 2 * ROW_PX) emit('leave');
}

function select(at: number): void {
  const within = Math.max(0, Math.min(props.lines.length - 1, at));
  emit('leave');
  selected.value = props.lines[within] ?? null;
  virtual.value.scrollToIndex(within);
}

function move(step: number): void {
  const at = props.lines.findIndex(isSelected);
  select(at < 0 ? props.lines.length - 1 : at + step);
}
</script>

<template>
  <div
    ref="list"
    class="scrolls grow mono list"
    role="listbox"
    tabindex="0"
    aria-label="Messages"
    :aria-activedescendant="rows.some(({ line }) => isSelected(line)) ? `line-${selected?.index}` : undefined"
    @scroll="scrolled"
    @keydown.up.prevent="move(-1)"
    @keydown.down.prevent="move(1)"
  >
    <div class="sheet" :style="{ height: `${lines.length * ROW_PX}px` }">
      <div
        v-for="{ line, start } in rows"
        :id="`line-${line.index}`"
        :key="line.index"
        class="line"
        :class="[`is-${line.kind}`, { bad: FAULTY_STATUSES.includes(line.status) }]"
        :style="{ top: `${start}px`, height: `${ROW_PX}px` }"
        role="option"
        :aria-selected="isSelected(line)"
        @click="select(lines.indexOf(line))"
      >
        <span class="muted"
          >{{ formatDuration(line.t) }}.{{ String(Math.floor(line.t % 1000)).padStart(3, '0') }}</span
        >
        <span :title="line.kind">{{ ARROWS[line.kind] }}</span>
        <span v-if="line.type.startsWith('MID')" class="clip type">{{ nameOf(line) }}</span>
        <span class="clip text">{{ lineText(line, asHex) }}</span>
        <span v-if="FAULTY_STATUSES.includes(line.status)">{{ STATUS_NAMES[line.status] }}</span>
      </div>
    </div>
  </div>
</template>

<style scoped>
.list {
  overflow-anchor: none;
  outline-offset: -2px;
}
.sheet {
  position: relative;
}
.line {
  position: absolute;
  right: 0;
  left: 0;
  display: flex;
  align-items: center;
  gap: 10px;
  padding: 0 12px;
  white-space: pre;
  cursor: default;
}
.line > span {
  flex: none;
}
.line > .text {
  flex: 1;
  white-space: pre;
}
.type {
  width: 34ch;
  white-space: pre;
}
.line:hover {
  background: var(--raised);
}
.line[aria-selected='true'] {
  background: var(--accent-soft);
}
.is-sent {
  color: var(--accent);
  font-weight: 600;
}
.is-event {
  color: var(--muted);
}
</style>
