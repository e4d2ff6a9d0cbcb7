<script setup lang="ts">
import { computed } from 'vue';
import { formatCount, formatNumber } from '@shared/format';

const props = defineProps<{ types: readonly { type: string; count: number; perSecond: number | null }[] }>();
const order = new Intl.Collator('en', { numeric: true });
const sorted = computed(() => props.types.toSorted((a, b) => order.compare(a.type, b.type)));
</script>

<template>
  <table class="small">
    <thead>
      <tr>
        <th>Message</th>
        <th class="number">Count</th>
        <th class="number">Rate</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ type, count, perSecond } in sorted" :key="type">
        <th scope="row" class="mono">{{ type }}</th>
        <td class="number">{{ formatCount(count) }}</td>
        <td class="number">{{ formatNumber(perSecond || null, 2, '/s') }}</td>
      </tr>
      <slot />
    </tbody>
  </table>
</template>
