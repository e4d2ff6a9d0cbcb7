<script setup lang="ts">
import { Copy, Pause, Play } from '@lucide/vue';
import { computed, nextTick, reactive, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { formatCount } from '@shared/format';
import type { ConsoleFilter } from '@shared/ipc/contract';
import type { ConsoleLine } from '@shared/console/console-line';
import { lineText } from '@shared/console/inspect';
import { ask } from '../api';
import EmptyState from '../components/EmptyState.vue';
import { useConsoleLines } from '../console/console-lines';
import { stable } from '../composables/stable';
import ConsoleList from '../console/ConsoleList.vue';
import MessageInspector from '../console/MessageInspector.vue';
import TrafficTable from '../monitor/TrafficTable.vue';
import { useApp } from '../stores/app';

const EVERYTHING: ConsoleFilter = { show: 'all', type: null, text: '' };
const SHOWN: Record<ConsoleFilter['show'], string> = {
  all: 'All',
  received: 'Received',
  sent: 'Sent',
  faults: 'Faults',
  text: 'Text',
};

const app = useApp();
const list = useTemplateRef('list');
const filter = reactive({ ...EVERYTHING });
const asHex = ref(false);
const selected = shallowRef<ConsoleLine | null>(null);
/** While the list is held, the index that it ends before. */
const heldAt = ref<number | null>(null);

const { lines, hasEarlier, isLoaded } = useConsoleLines(
  () => app.moment && { id: app.moment.id, filter, before: heldAt.value ?? app.moment.lines },
);
const types = stable(() => app.moment?.traffic.types.map(({ type }) => type) ?? []);
const isFiltered = computed(() => filter.show !== 'all' || filter.type !== null || filter.text !== '');

// A cursor that is moved by hand takes the console with it.
watch(
  () => app.moment && !app.moment.player.playing && app.moment.player.cursor,
  (cursor, before) => {
    if (cursor !== false && before !== false) heldAt.value = null;
  },
);
watch(
  lines,
  (now, before) =>
    heldAt.value !== null && now[0]?.index !== before[0]?.index && nextTick(() => list.value?.toEnd()),
);

function hold(): void {
  heldAt.value ??= app.moment?.lines ?? 0;
}

async function reveal({ t }: ConsoleLine): Promise<void> {
  await app.play({ kind: 'pause' });
  await app.play({ kind: 'seek', t });
  Object.assign(filter, EVERYTHING);
  heldAt.value = null;
}

function copyAll(): Promise<void> {
  return app.act(ask('copy', lines.value.map((line) => `${lineText(line, asHex.value)}\n`).join('')));
}
</script>

<template>
  <div class="view console">
    <div class="row tools">
      <button
        class="hold"
        :aria-pressed="heldAt !== null"
        @click="heldAt === null ? hold() : (heldAt = null)"
      >
        <component :is="heldAt === null ? Pause : Play" :size="14" aria-hidden="true" />
        {{ heldAt === null ? 'Pause list' : 'Resume list' }}
      </button>
      <div class="segments" role="group" aria-label="Lines to show">
        <button
          v-for="(name, show) in SHOWN"
          :key="show"
          :aria-pressed="filter.show === show"
          @click="filter.show = show"
        >
          {{ name }}
        </button>
      </div>
      <select v-model="filter.type" aria-label="Message type">
        <option :value="null">Every type</option>
        <option v-for="type in types" :key="type">{{ type }}</option>
      </select>
      <input
        v-model="filter.text"
        class="grow"
        type="search"
        maxlength="200"
        aria-label="Search"
        placeholder="Search everything up to the cursor"
      />
      <button :aria-pressed="asHex" @click="asHex = !asHex">Hex</button>
      <button
        :disabled="lines.length === 0"
        :title="`Copy the ${formatCount(lines.length, 'line')} in the list`"
        @click="copyAll"
      >
        <Copy :size="14" aria-hidden="true" />Copy
      </button>
    </div>
    <section class="card lines" aria-label="Console">
      <div v-if="hasEarlier" class="row small muted earlier">
        These are the last {{ formatCount(lines.length) }} lines.
        <button class="link" @click="heldAt = lines[0]!.index">Show earlier ones</button>
      </div>
      <ConsoleList
        v-if="lines.length > 0"
        ref="list"
        v-model="selected"
        :lines="lines"
        :as-hex="asHex"
        :follows="heldAt === null"
        @leave="hold"
      />
      <EmptyState
        v-else-if="isLoaded && isFiltered"
        title="No line matches"
        text="No line before the cursor matches this filter."
      >
        <button @click="Object.assign(filter, EVERYTHING)">Show everything</button>
      </EmptyState>
      <EmptyState
        v-else-if="isLoaded"
        title="Nothing has arrived yet"
        text="Each sentence and binary message appears here as it comes."
      />
    </section>
    <MessageInspector
      v-if="selected"
      :line="selected"
      :as-hex="asHex"
      @close="selected = null"
      @reveal="reveal(selected)"
    />
    <TrafficTable v-else-if="app.moment" :traffic="app.moment.traffic" />
  </div>
</template>

<style scoped>
.console {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr) clamp(300px, 26%, 440px);
  gap: var(--gap);
}
.tools {
  grid-column: 1 / -1;
}
.hold {
  width: 118px;
}
.lines {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}
.earlier {
  padding: 4px 12px;
  border-bottom: 1px solid var(--grid);
}
</style>
