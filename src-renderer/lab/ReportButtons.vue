<script setup lang="ts">
import { FileText } from '@lucide/vue';
import { ask } from '../api';
import { useApp } from '../stores/app';

defineProps<{ of: 'study' | 'plan'; disabled?: boolean }>();
const app = useApp();
</script>

<template>
  <button :disabled="disabled" @click="app.act(ask('saveReport', { of, format: 'html' }))">
    HTML report…
  </button>
  <button class="primary" :disabled="disabled" @click="app.act(ask('saveReport', { of, format: 'pdf' }))">
    <FileText :size="14" aria-hidden="true" />PDF report…
  </button>
</template>
