<script setup lang="ts">
import { ref } from 'vue';
import { formatBytes, formatCount } from '@shared/format';
import type { ArchiveChoice } from '@shared/ipc/state';
import { ask } from '../api';
import AppDialog from '../components/AppDialog.vue';
import { useApp } from '../stores/app';

const props = defineProps<{ archive: ArchiveChoice }>();
const app = useApp();
const chosen = ref([0]);

function answer(indexes: number[]): Promise<void> {
  return app.act(ask('openArchived', { id: props.archive.id, indexes }));
}
</script>

<template>
  <AppDialog :title="`Open from ${archive.name}`" :width="540" @close="answer([])" @submit="answer(chosen)">
    <fieldset class="choices">
      <legend>
        It holds {{ formatCount(archive.logs.length, 'log') }}. Each that you tick opens as a tab.
      </legend>
      <label v-for="({ name, bytes }, index) in archive.logs" :key="index" class="choice">
        <input v-model="chosen" type="checkbox" :value="index" />
        <b class="grow wrap">{{ name }}</b>
        <small>{{ formatBytes(bytes) }}</small>
      </label>
    </fieldset>
    <template #buttons>
      <button type="button" @click="chosen = archive.logs.map((_, index) => index)">Tick all</button>
      <span class="grow" />
      <button type="button" @click="answer([])">Cancel</button>
      <button class="primary" :disabled="chosen.length === 0">Open</button>
    </template>
  </AppDialog>
</template>
