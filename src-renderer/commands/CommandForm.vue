<script setup lang="ts">
import { buildCommand, COMMANDS, type CommandId } from '@shared/protocol/commands/command';
import type { CommandValues } from '@shared/protocol/commands/command-spec';
import { resetModeOf } from '@shared/protocol/commands/reset-command';
import { ask } from '../api';
import CallOut from '../components/CallOut.vue';
import { checked } from '../composables/attempt';
import { useCommandValues } from './command-values';
import { useApp } from '../stores/app';
import { useShell } from '../stores/shell';
import CommandFields from './CommandFields.vue';
import CommandPreview from './CommandPreview.vue';

const props = defineProps<{ id: CommandId; initial?: CommandValues }>();
const app = useApp();
const shell = useShell();
const values = useCommandValues(props.id, props.initial);
const command = checked(() => buildCommand(props.id, values.value));

function submit(): void {
  const [built, { tab }] = [command.value.value, app];
  if (!built || !tab) return;
  const proceed = (): Promise<void> =>
    app.act(ask('send', { id: tab.id, body: built.body, unchecked: false }));
  if (resetModeOf(built, app.platform) !== 'factory') void proceed();
  else
    shell.question = {
      title: 'Send a factory reset?',
      lines: ['It clears the almanac and every saved setting.'],
      yes: 'Send it',
      proceed,
    };
}
</script>

<template>
  <form class="stack" :aria-label="COMMANDS[id].title" @submit.prevent="submit">
    <p class="muted">{{ COMMANDS[id].summary }}</p>
    <CommandFields v-model="values" :fields="COMMANDS[id].fields" />
    <CommandPreview v-if="command.value" :commands="[command.value]" />
    <CallOut v-else tone="bad">{{ command.problem }}</CallOut>
    <div>
      <button class="primary" :disabled="!command.value">Send {{ id }}</button>
    </div>
  </form>
</template>
