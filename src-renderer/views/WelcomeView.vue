<script setup lang="ts">
import { FlaskConical, FolderOpen, Usb } from '@lucide/vue';
import { ask } from '../api';
import PortPicker from '../connect/PortPicker.vue';
import SimulatorPicker from '../connect/SimulatorPicker.vue';
import { useApp } from '../stores/app';

const RECENT_SHOWN = 4;
const app = useApp();
</script>

<template>
  <div class="view scrolls centred">
    <div class="welcome">
      <header>
        <h2 class="headline">Welcome to Skybench</h2>
        <p class="muted">Watch, command, record and evaluate SiRF GPS modules.</p>
      </header>
      <section class="card stack module">
        <h3 class="row"><Usb :size="18" aria-hidden="true" />Connect a module</h3>
        <PortPicker />
      </section>
      <section class="card stack">
        <h3 class="row"><FlaskConical :size="18" aria-hidden="true" />Try the simulator</h3>
        <p class="muted">A simulated module that obeys every command.</p>
        <SimulatorPicker />
      </section>
      <section class="card stack">
        <h3 class="row"><FolderOpen :size="18" aria-hidden="true" />Replay a log</h3>
        <div class="row">
          <p class="grow muted">Or drop one on this window.</p>
          <button @click="app.act(ask('chooseLogs'))">Open a log…</button>
        </div>
        <ul v-if="app.state?.recentFiles.length" aria-label="Recent files">
          <li v-for="(path, index) in app.state.recentFiles.slice(0, RECENT_SHOWN)" :key="path">
            <button class="link" :title="path" @click="app.act(ask('openRecent', { index }))">
              <span class="clip">{{ path.split(/[/\\]/).at(-1) }}</span>
            </button>
          </li>
        </ul>
      </section>
    </div>
  </div>
</template>

<style scoped>
.centred {
  display: flex;
}
.welcome {
  display: grid;
  grid-template-columns: 3fr 2fr;
  gap: 14px;
  width: 1000px;
  margin: auto;
  padding: 10px 10px 50px;
}
header {
  grid-column: 1 / -1;
  margin-bottom: 10px;
}
.headline {
  font-size: 26px;
  font-weight: 650;
  letter-spacing: -0.01em;
}
header p {
  font-size: 15px;
}
section {
  padding: 18px;
}
h3 {
  font-size: 15px;
}
h3 svg {
  color: var(--accent);
}
.module {
  grid-row: span 2;
}
.module > div,
.module :deep(.ports) {
  flex: 1 1 auto;
}
.link {
  max-width: 100%;
}
</style>
