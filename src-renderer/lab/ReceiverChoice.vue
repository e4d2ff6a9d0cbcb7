<script setup lang="ts">
import { useApp } from '../stores/app';
import { useLab } from '../stores/lab';
import { useShell } from '../stores/shell';

defineProps<{ disabled: boolean }>();
const app = useApp();
const lab = useLab();
const shell = useShell();
</script>

<template>
  <fieldset class="row wraps" :disabled="disabled">
    <legend>Receivers</legend>
    <label v-for="{ id, title } in app.liveTabs" :key="id" class="check"
      ><input v-model="lab.receivers" type="checkbox" :value="id" /><span class="clip">{{
        title
      }}</span></label
    >
    <button type="button" class="link" @click="shell.open('connect')">
      {{ app.liveTabs.length > 0 ? 'Connect another…' : 'None is connected. Connect one…' }}
    </button>
  </fieldset>
</template>

<style scoped>
fieldset {
  gap: 4px 16px;
}
</style>
