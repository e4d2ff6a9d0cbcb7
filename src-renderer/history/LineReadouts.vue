<script setup lang="ts">
import type { LineReadout } from './line-readout';

/** Without `named`, as for a lone line, only the values are shown. */
defineProps<{ readouts: readonly LineReadout[]; named: boolean }>();
</script>

<template>
  <div class="row wraps readouts">
    <span v-for="{ name, style, text } in readouts" :key="name" class="readout">
      <template v-if="named"><i class="line-key" :style />{{ name }}</template>
      <b class="reading">{{ text }}</b>
    </span>
  </div>
</template>

<style scoped>
/* Two lines fit in the header. */
.readouts {
  justify-content: flex-end;
  gap: 0 10px;
  line-height: 14px;
}
.readout {
  display: inline-flex;
  flex: none;
  align-items: center;
  gap: 4px;
  font-size: 11.5px;
  white-space: nowrap;
}
</style>
