<script setup lang="ts">
import type { ModuleError } from '@shared/diagnostics/error-history';
import { formatCount, formatDuration } from '@shared/format';
import EmptyState from '../components/EmptyState.vue';
import PanelCard from '../components/PanelCard.vue';
import { useApp } from '../stores/app';

defineProps<{ errors: ModuleError[] }>();
const app = useApp();
</script>

<template>
  <PanelCard title="The module's errors">
    <template #aside>MID 10, up to the cursor</template>
    <EmptyState v-if="errors.length === 0" class="muted" title="None had been reported by this time." />
    <div v-else class="scrolls grow" tabindex="0">
      <table class="small">
        <thead>
          <tr>
            <th scope="col" class="number">ID</th>
            <th scope="col">Error</th>
            <th scope="col" class="number">Times</th>
            <th scope="col" class="number">Latest</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ id, meaning, count, t, values } in errors" :key="id">
            <td class="number muted">{{ id }}</td>
            <th scope="row">
              {{ meaning ?? 'An error whose meaning is not known' }}
              <span v-if="values.length > 0" class="muted">Last values: {{ values.join(', ') }}</span>
            </th>
            <td class="number">{{ formatCount(count) }}</td>
            <td class="number">
              <button class="link" title="Move the cursor there" @click="app.play({ kind: 'seek', t })">
                {{ formatDuration(t) }}
              </button>
            </td>
          </tr>
        </tbody>
      </table>
    </div>
  </PanelCard>
</template>

<style scoped>
.scrolls {
  outline-offset: -2px;
}
tbody th {
  width: 100%;
  font-weight: 400;
}
tbody th span {
  display: block;
}
</style>
