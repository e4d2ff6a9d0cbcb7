<script setup lang="ts">
import logo from '../../assets/icon.svg';
import { ask } from '../api';
import AppDialog from '../components/AppDialog.vue';
import { useQuery } from '../composables/query';
import { useApp } from '../stores/app';

const emit = defineEmits<{ close: [] }>();
const app = useApp();
const about = useQuery(
  () => true,
  () => ask('about'),
);
</script>

<template>
  <AppDialog title="About Skybench" @close="emit('close')" @submit="emit('close')">
    <div class="row top">
      <img :src="logo" alt="" width="64" height="64" />
      <p>
        An evaluation suite for SiRF GPS modules, under the MIT licence. It makes no network request unless
        you switch on the map's background. SiRF is a trademark of its owner, who has no part in Skybench.
      </p>
    </div>
    <dl v-if="about" class="facts">
      <dt>Version</dt>
      <dd>{{ about.version }}</dd>
      <dt>Electron</dt>
      <dd>{{ about.electron }}</dd>
      <dt>System</dt>
      <dd>{{ about.system }}</dd>
    </dl>
    <template #buttons>
      <button type="button" @click="app.act(ask('showLog'))">Show the log file</button>
      <button class="primary">Done</button>
    </template>
  </AppDialog>
</template>

<style scoped>
.top {
  gap: 16px;
}
img {
  flex: none;
}
</style>
