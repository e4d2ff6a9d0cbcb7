<script setup lang="ts">
import { computed } from 'vue';
import { adviceFor } from '@shared/protocol/commands/advice';
import type { Command } from '@shared/protocol/commands/command';
import CallOut from '../components/CallOut.vue';
import { useApp } from '../stores/app';

const props = defineProps<{ commands: readonly Command[] }>();
const app = useApp();

// Each later command goes to a receiver that the one before has brought to its protocol.
const advice = computed(
  () =>
    new Set(
      props.commands.flatMap((command, at) =>
        adviceFor(command, at === 0 ? app.protocol : null, app.platform),
      ),
    ),
);
</script>

<template>
  <code v-for="({ wire, body, protocol }, at) in commands" :key="at" class="wire" data-testid="wire">
    <span v-if="protocol === 'binary'" class="muted">{{ body }}<br /></span>{{ wire }}
  </code>
  <CallOut v-for="text in advice" :key="text" tone="warn">{{ text }}</CallOut>
</template>
