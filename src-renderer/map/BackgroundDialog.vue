<script setup lang="ts">
import { reactive, ref } from 'vue';
import { formatBytes } from '@shared/format';
import { addressProblem } from '@shared/map/background';
import { ask } from '../api';
import CallOut from '../components/CallOut.vue';
import FormDialog from '../components/FormDialog.vue';
import { useQuery } from '../composables/query';
import { useApp } from '../stores/app';

const KINDS = {
  none: ['None', 'A grid. Skybench makes no network request.'],
  osm: ['OpenStreetMap', 'From the servers of the OpenStreetMap Foundation, under its tile usage policy.'],
  own: ['Another tile server', "Your lab's own, or one that you have a key for."],
};

const app = useApp();
const form = reactive({ address: '', credit: '', ...app.state!.mapBackground });
const clearings = ref(0);
const cacheBytes = useQuery(
  () => clearings.value,
  (count) => ask('tileCache', { clear: count > 0 }),
);

async function apply(): Promise<void> {
  const { kind, address, credit } = form;
  const problem = kind === 'own' && addressProblem(address);
  if (problem) throw new Error(problem);
  await ask('chooseBackground', kind === 'own' ? { kind, address, credit } : { kind });
}
</script>

<template>
  <FormDialog title="Map background" verb="Apply" :action="apply">
    <fieldset class="choices">
      <legend class="unseen">Background</legend>
      <label v-for="([name, text], kind) in KINDS" :key="kind" class="choice">
        <input v-model="form.kind" type="radio" name="background" :value="kind" />
        <span
          ><b>{{ name }}</b
          ><small>{{ text }}</small></span
        >
      </label>
    </fieldset>
    <template v-if="form.kind === 'own'">
      <label class="field">
        <span>Tile address</span>
        <input
          v-model.trim="form.address"
          class="mono"
          maxlength="2000"
          placeholder="https://HOST/{z}/{x}/{y}.png"
        />
      </label>
      <label class="field">
        <span>Credit to show on the map</span>
        <input v-model.trim="form.credit" maxlength="200" placeholder="As the server's terms ask" />
      </label>
    </template>
    <CallOut v-if="form.kind !== 'none'" tone="warn">
      Loading a background reveals to that server each area that you look at, and so where your receivers have
      been.
    </CallOut>
    <p v-if="cacheBytes" class="muted small">
      {{ formatBytes(cacheBytes) }} of tiles are kept on disk, and work offline.
      <button type="button" class="link" @click="clearings++">Delete them</button>
    </p>
  </FormDialog>
</template>
