<script setup lang="ts">
import { computed, nextTick, ref } from 'vue';
import { FIGURES } from '@shared/analysis/figure-table';
import { MAX_PLAN_BYTES, type Step } from '@shared/plan/plan';
import { exampleLimit, STEP_GUIDE, withItem } from '@shared/plan/step-guide';
import CallOut from '../components/CallOut.vue';

const GROUPS = [...new Set(FIGURES.map(({ group }) => group))].map((name) => ({
  name,
  figures: FIGURES.filter(({ group }) => group === name),
}));

const props = defineProps<{ problem: string | null }>();
const text = defineModel<string>({ required: true });
const area = ref<HTMLTextAreaElement>();
const [caret, scrolled] = [ref(0), ref(0)];

const lines = computed(() => text.value.split('\n'));
const faultyLine = computed(() => Number(/^Line (\d+)/.exec(props.problem ?? '')?.[1] ?? 0));
const canAdd = computed(() => withItem(text.value, 'steps', 0, 0) !== null);
/** What the step or the figure on the caret's line means. */
const help = computed(() => {
  const line = lines.value[text.value.slice(0, caret.value).split('\n').length - 1] ?? '';
  const word = /^\s*-\s*["']?([\w.-]+)/.exec(line)?.[1] ?? '';
  const figure = FIGURES.find(({ key }) => key === word);
  if (Object.hasOwn(STEP_GUIDE, word)) return STEP_GUIDE[word as Step['kind']].help;
  return figure
    ? `${figure.group}, ${figure.label}${figure.unit && ` (${figure.unit})`}. ${figure.definition}`
    : 'Click on a step or a limit to see what it means.';
});

function follow(): void {
  caret.value = area.value?.selectionStart ?? 0;
}

async function select(from: number, to: number): Promise<void> {
  await nextTick();
  const element = area.value!;
  element.focus();
  element.setSelectionRange(from, to);
  const line = text.value.slice(0, from).split('\n').length;
  element.scrollTop = (line / lines.value.length) * element.scrollHeight - element.clientHeight / 2;
  follow();
}

async function add(list: 'steps' | 'limits', { target }: Event): Promise<void> {
  const menu = target as HTMLSelectElement;
  const key = menu.value;
  menu.value = '';
  const item =
    list === 'steps'
      ? { [key]: STEP_GUIDE[key as Step['kind']].example }
      : exampleLimit(FIGURES.find((figure) => figure.key === key)!);
  const changed = withItem(text.value, list, item, caret.value);
  if (!changed) return;
  text.value = changed.text;
  // A limit's number is the user's to type, so it is left selected.
  const number = typeof item === 'string' ? changed.text.indexOf('= 0', changed.from) + 2 : null;
  await select(number ?? changed.to, number === null ? changed.to : number + 1);
}

function showFault(): Promise<void> {
  const from = lines.value.slice(0, faultyLine.value - 1).reduce((sum, line) => sum + line.length + 1, 0);
  return select(from, from + (lines.value[faultyLine.value - 1]?.length ?? 0));
}
</script>

<template>
  <div class="grow editor mono">
    <div class="lines" aria-hidden="true" :style="{ transform: `translateY(${-scrolled}px)` }">
      <div v-for="line in lines.length" :key="line" :class="{ faulty: line === faultyLine }">
        <span>{{ line }}</span>
      </div>
    </div>
    <textarea
      ref="area"
      v-model="text"
      aria-label="The plan's text"
      wrap="off"
      spellcheck="false"
      :maxlength="MAX_PLAN_BYTES"
      :aria-invalid="faultyLine > 0"
      @scroll="scrolled = area?.scrollTop ?? 0"
      @keyup="follow"
      @click="follow"
    />
  </div>
  <CallOut v-if="problem && text" tone="bad">
    {{ problem }}
    <template v-if="faultyLine" #actions><button class="link" @click="showFault">Show</button></template>
  </CallOut>
  <p v-else class="muted small help">{{ help }}</p>
  <div class="row">
    <select class="grow" aria-label="Add a step" :disabled="!canAdd" @change="add('steps', $event)">
      <option value="" hidden>Add a step…</option>
      <option v-for="({ title }, kind) in STEP_GUIDE" :key="kind" :value="kind">{{ title }}</option>
    </select>
    <select class="grow" aria-label="Add a limit" :disabled="!canAdd" @change="add('limits', $event)">
      <option value="" hidden>Add a limit…</option>
      <optgroup v-for="{ name, figures } in GROUPS" :key="name" :label="name">
        <option v-for="{ key, label } in figures" :key="key" :value="key">{{ label }} ({{ key }})</option>
      </optgroup>
    </select>
  </div>
</template>

<style scoped>
.editor {
  --line: 20px;
  --gutter: 36px;
  position: relative;
  min-height: 80px;
  overflow: hidden;
  border: 1px solid var(--outline);
  border-radius: 6px;
  background: var(--raised);
  line-height: var(--line);
}
.editor:focus-within {
  border-color: var(--accent);
}
.lines {
  position: absolute;
  inset: 8px 0 auto;
  color: var(--muted);
}
.lines span {
  display: block;
  width: calc(var(--gutter) - 8px);
  text-align: right;
}
.faulty {
  background: var(--bad-soft);
  color: var(--bad);
}
textarea {
  position: absolute;
  inset: 0 0 0 var(--gutter);
  width: calc(100% - var(--gutter));
  height: 100%;
  padding: 8px 4px;
  border: 0;
  outline: 0;
  background: none;
  white-space: pre;
}
.help {
  flex: none;
  min-height: 34px;
}
select {
  width: 0;
}
</style>
