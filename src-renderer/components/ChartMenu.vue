<script setup lang="ts">
import { ImageDown } from '@lucide/vue';
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuTrigger,
} from 'reka-ui';
import IconButton from './IconButton.vue';

defineProps<{ title: string; disabled: boolean }>();
const emit = defineEmits<{ save: [format: 'png' | 'svg'] }>();
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger as-child :disabled="disabled">
      <IconButton :icon="ImageDown" :label="`Save ${title} as an image`" />
    </DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent class="card chart-menu" align="end">
        <DropdownMenuItem @select="emit('save', 'png')">Save as PNG…</DropdownMenuItem>
        <DropdownMenuItem @select="emit('save', 'svg')">Save as SVG…</DropdownMenuItem>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>

<style>
.chart-menu {
  z-index: 20;
  padding: 4px;
  box-shadow: var(--shadow);
}
.chart-menu > * {
  padding: 5px 12px;
  border-radius: 5px;
  outline: none;
  cursor: pointer;
}
.chart-menu > [data-highlighted] {
  background: var(--accent-soft);
}
</style>
