<script setup lang="ts">
import { FolderOpen, Library, NotebookPen, Pencil, Trash } from '@lucide/vue';
import { computed, ref, shallowRef } from 'vue';
import { messageOf } from '@shared/errors';
import { DASH, formatBytes, formatCount, formatDuration, formatNumber, formatUtc } from '@shared/format';
import { MAX_NOTE_LENGTH } from '@shared/ipc/contract';
import type { LibraryEntry } from '@shared/ipc/state';
import { ask } from '../api';
import EmptyState from '../components/EmptyState.vue';
import IconButton from '../components/IconButton.vue';
import { useQuery } from '../composables/query';
import { useTicker } from '../composables/ticker';
import FormDialog from '../components/FormDialog.vue';
import { useApp } from '../stores/app';
import { useShell } from '../stores/shell';

const REFRESH_MS = 1500;
const MAX_ROWS = 300;

const app = useApp();
const shell = useShell();
const search = ref('');
const tick = useTicker(REFRESH_MS);
const editing = shallowRef<{ kind: 'name' | 'notes'; name: string } | null>(null);
const draft = ref('');

const listing = useQuery(
  () => tick.value,
  () => ask('library').catch(messageOf),
);
const rows = computed(() =>
  (Array.isArray(listing.value) ? listing.value : []).map((entry) => {
    const summary = typeof entry.summary === 'object' ? entry.summary : null;
    const receiver = entry.isRecording
      ? 'Being recorded'
      : typeof entry.summary === 'string'
        ? entry.summary
        : (summary?.receiver ?? 'Reading…');
    return { entry, summary, receiver, date: formatUtc(summary?.startedAt ?? entry.modifiedAt).slice(0, 16) };
  }),
);
const found = computed(() => {
  const words = search.value.toLowerCase().split(/\s+/);
  return rows.value.filter(({ entry, receiver, date }) =>
    words.every((word) => `${entry.name} ${entry.notes} ${receiver} ${date}`.toLowerCase().includes(word)),
  );
});

function edit(kind: 'name' | 'notes', { name, notes }: LibraryEntry): void {
  draft.value = kind === 'notes' ? notes : name.replace(/^.*[/\\]|\.skylog$/g, '');
  editing.value = { kind, name };
}

async function saveEdit(): Promise<void> {
  const { kind, name } = editing.value!;
  await (kind === 'name'
    ? ask('renameRecording', { name, to: draft.value })
    : ask('annotateRecording', { name, notes: draft.value }));
  tick.value++;
}

function trash({ name }: LibraryEntry): void {
  const proceed = (): Promise<unknown> => app.act(ask('trashRecording', { name })).then(() => tick.value++);
  shell.question = {
    title: 'Move to the trash?',
    lines: [`${name} goes to the system's trash, with its notes.`],
    yes: 'Move to the trash',
    proceed,
  };
}
</script>

<template>
  <div class="view stack">
    <div class="row">
      <input
        v-model.trim="search"
        class="search"
        type="search"
        aria-label="Search the recordings"
        placeholder="Search names, dates, receivers and notes"
      />
      <p class="grow clip muted small" :title="app.state?.recordingsFolder">
        {{ formatCount(rows.length, 'recording') }} in {{ app.state?.recordingsFolder }}
      </p>
      <button @click="app.act(ask('chooseLogs'))">Open another log…</button>
    </div>
    <section class="card grow scrolls sheet" aria-label="Recordings">
      <table v-if="found.length > 0">
        <thead>
          <tr>
            <th>Name and notes</th>
            <th class="date">Start (UTC)</th>
            <th class="receiver">Receiver</th>
            <th class="number narrow">Length</th>
            <th class="number narrow">Size</th>
            <th class="number narrow">Availability</th>
            <th class="actions"><span class="unseen">Actions</span></th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ entry, summary, receiver, date } in found.slice(0, MAX_ROWS)" :key="entry.name">
            <th scope="row">
              <button
                class="link name"
                :title="`Replay ${entry.name}`"
                @click="app.act(ask('openRecording', { name: entry.name }))"
              >
                <span class="clip">{{ entry.name }}</span>
              </button>
              <p v-if="entry.notes" class="clip muted small" :title="entry.notes">{{ entry.notes }}</p>
            </th>
            <td>{{ date }}</td>
            <td>
              <div class="row">
                <span v-if="summary?.simulated" class="pill simulated">Simulated</span>
                <span
                  class="clip"
                  :class="{ bad: entry.isRecording, warn: typeof entry.summary === 'string' }"
                  :title="receiver"
                  >{{ receiver }}</span
                >
              </div>
            </td>
            <td class="number">{{ summary ? formatDuration(summary.seconds * 1000) : DASH }}</td>
            <td class="number">{{ formatBytes(entry.bytes) }}</td>
            <td class="number">
              {{ formatNumber(summary?.availability == null ? null : summary.availability * 100, 1, '%') }}
            </td>
            <td class="number">
              <IconButton :icon="NotebookPen" label="Notes" @click="edit('notes', entry)" />
              <IconButton
                :icon="Pencil"
                label="Rename"
                :disabled="entry.isRecording"
                @click="edit('name', entry)"
              />
              <IconButton
                :icon="FolderOpen"
                label="Show in its folder"
                @click="app.act(ask('showRecording', { name: entry.name }))"
              />
              <IconButton
                :icon="Trash"
                label="Move to the trash"
                :disabled="entry.isRecording"
                @click="trash(entry)"
              />
            </td>
          </tr>
        </tbody>
      </table>
      <EmptyState
        v-else-if="typeof listing === 'string'"
        :title="listing"
        text="Choose another folder in Settings."
      />
      <EmptyState v-else-if="rows.length > 0" title="No recording matches" text="Try fewer words." />
      <EmptyState
        v-else-if="listing"
        :icon="Library"
        title="No recordings yet"
        text="A real port is recorded from its first byte. For the simulator, press Record."
      >
        <button class="primary" @click="shell.open('connect')">Connect…</button>
      </EmptyState>
      <p v-if="found.length > MAX_ROWS" class="padded muted small">
        These are the newest {{ MAX_ROWS }} of {{ formatCount(found.length) }}. Search to find the others.
      </p>
    </section>
    <FormDialog
      v-if="editing"
      :title="editing.kind === 'name' ? 'Rename the recording' : 'Notes'"
      verb="Save"
      :action="saveEdit"
      @close="editing = null"
    >
      <label class="field">
        <span>{{ editing.kind === 'name' ? 'Name' : 'What this recording shows' }}</span>
        <input v-if="editing.kind === 'name'" v-model="draft" maxlength="200" />
        <textarea v-else v-model="draft" rows="5" :maxlength="MAX_NOTE_LENGTH" />
      </label>
    </FormDialog>
  </div>
</template>

<style scoped>
.search {
  width: 320px;
}
.sheet {
  display: flex;
  flex-direction: column;
}
table {
  flex: none;
  table-layout: fixed;
}
tbody tr:hover {
  background: var(--raised);
}
.name {
  max-width: 100%;
}
th p {
  font-weight: 400;
}
.receiver {
  width: 23%;
}
.date {
  width: 140px;
}
.narrow {
  width: 88px;
}
.actions {
  width: 146px;
}
</style>
