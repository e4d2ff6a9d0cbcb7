<script setup lang="ts">
import { ref } from 'vue';
import { ask } from '../api';
import { useApp } from '../stores/app';

/** Options as docs/simulator.md has them. Any others can be typed as a port. */
const SCENES = {
  'On a roof': 'sim',
  Driving: 'sim:name=Driving,speed=14,seed=2',
  'With a weak antenna': 'sim:name=Weak antenna,antenna=-12,seed=3',
  'Beside a wall': 'sim:name=Beside a wall,faults=wall,seed=4',
  'In SiRF binary at 57600': 'sim:name=Binary,protocol=binary,baud=57600,seed=5',
  'GSW2 with trickle power': 'sim:name=Trickle,platform=gsw2,trickle=3,seed=6',
  'With faults': 'sim:name=Faulty,faults=corrupt+dropouts+jumps+jamming+restarts,seed=7',
};

const emit = defineEmits<{ connected: [] }>();
const app = useApp();
const port = ref('sim');

async function start(): Promise<void> {
  await app.act(ask('connect', { port: port.value, baud: 'auto', framing: '8N1' }));
  emit('connected');
}
</script>

<template>
  <div class="row">
    <select v-model="port" class="grow" aria-label="Simulated scene">
      <option v-for="(address, name) in SCENES" :key="name" :value="address">{{ name }}</option>
    </select>
    <button type="button" @click="start">Start the simulator</button>
  </div>
</template>
