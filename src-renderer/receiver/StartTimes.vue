<script setup lang="ts">
import { computed } from 'vue';
import type { Start } from '@shared/diagnostics/start-history';
import { describeStart } from '@shared/diagnostics/start-text';

const props = defineProps<{ start: Start }>();
const words = computed(() => describeStart(props.start));
</script>

<template>
  <section class="card row padded start" aria-label="Start">
    <div class="grow">
      <h2>{{ words.title }}</h2>
      <p class="small" :class="start.isUnconfirmed ? 'warn' : 'muted'">{{ words.remark }}</p>
    </div>
    <dl class="row">
      <div v-for="{ name, text, isTime } in words.times" :key="name">
        <dt class="muted small">{{ name }}</dt>
        <dd :class="{ muted: !isTime }">{{ text }}</dd>
      </div>
    </dl>
  </section>
</template>

<style scoped>
.start {
  flex: none;
  gap: 20px;
  padding-block: 7px;
}
dl {
  flex: none;
  gap: 0;
}
dl > div {
  min-width: 92px;
  padding: 0 12px;
  border-left: 1px solid var(--grid);
}
dd {
  font-size: 15px;
  font-weight: 600;
}
dd.muted {
  font-weight: 400;
}
</style>
