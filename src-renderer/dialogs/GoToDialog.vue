<script setup lang="ts">
import { ref } from 'vue';
import { formatDuration, formatUtc, parseDuration, parseUtc } from '@shared/format';
import { ask } from '../api';
import { useApp } from '../stores/app';
import FormDialog from '../components/FormDialog.vue';

const app = useApp();
const { id, player, utcOffset } = app.moment!;
const utcNow = utcOffset === null ? null : player.cursor + utcOffset;
const kind = ref<'elapsed' | 'utc'>('elapsed');
const text = ref('');

async function go(): Promise<void> {
  if (kind.value === 'utc') {
    const from = utcOffset ?? 0;
    const utc = parseUtc(text.value, utcNow ?? 0, { from, to: from + (app.tab?.extent.to ?? 0) });
    if (utc === null) throw new Error('Give a time such as 10:15:00, or 2026-03-10 10:15:00.');
    return ask('player', { id, action: { kind: 'seek-utc', utc } });
  }
  const [t, end] = [parseDuration(text.value), app.tab?.extent.to ?? 0];
  if (t === null) throw new Error('Give a time such as 90, 1:30 or 2 d 0:01:30.');
  if (t > end + 1000) throw new Error(`The session is only ${formatDuration(end)} long.`);
  return ask('player', { id, action: { kind: 'seek', t } });
}
</script>

<template>
  <FormDialog title="Go to a time" verb="Go" :action="go">
    <div class="row">
      <label class="field grow">
        <span>Time</span>
        <input
          v-model.trim="text"
          :placeholder="kind === 'utc' ? formatUtc(utcNow ?? 0).slice(0, -4) : formatDuration(player.cursor)"
        />
      </label>
      <label class="field">
        <span>Counted as</span>
        <select v-model="kind">
          <option value="elapsed">Time from the start</option>
          <option value="utc" :disabled="utcNow === null">Receiver's UTC</option>
        </select>
      </label>
    </div>
  </FormDialog>
</template>
