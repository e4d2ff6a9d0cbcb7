<script setup lang="ts">
import { onMounted, type Component } from 'vue';
import type { DialogName, View } from '@shared/ipc/menu-items';
import AboutDialog from './dialogs/AboutDialog.vue';
import ArchiveDialog from './dialogs/ArchiveDialog.vue';
import ConnectDialog from './dialogs/ConnectDialog.vue';
import ExportDialog from './dialogs/ExportDialog.vue';
import GoToDialog from './dialogs/GoToDialog.vue';
import MarkDialog from './dialogs/MarkDialog.vue';
import QuestionDialog from './dialogs/QuestionDialog.vue';
import SelfCheckDialog from './dialogs/SelfCheckDialog.vue';
import SettingsDialog from './dialogs/SettingsDialog.vue';
import ShortcutsDialog from './dialogs/ShortcutsDialog.vue';
import AlertStrip from './frame/AlertStrip.vue';
import NoticeStack from './frame/NoticeStack.vue';
import { handlePlayerKey } from './frame/player-keys';
import PlayerBar from './frame/PlayerBar.vue';
import TopBar from './frame/TopBar.vue';
import ViewRail from './frame/ViewRail.vue';
import { useApp } from './stores/app';
import { useShell } from './stores/shell';
import ConsoleView from './views/ConsoleView.vue';
import ControlView from './views/ControlView.vue';
import HistoryView from './views/HistoryView.vue';
import LabView from './views/LabView.vue';
import MapView from './views/MapView.vue';
import MonitorView from './views/MonitorView.vue';
import ReceiverView from './views/ReceiverView.vue';
import SessionsView from './views/SessionsView.vue';
import WelcomeView from './views/WelcomeView.vue';
import EphemerisWizard from './wizards/EphemerisWizard.vue';
import PortWizard from './wizards/PortWizard.vue';
import ResetWizard from './wizards/ResetWizard.vue';

const VIEWS: Record<View, Component> = {
  monitor: MonitorView,
  history: HistoryView,
  map: MapView,
  receiver: ReceiverView,
  control: ControlView,
  lab: LabView,
  console: ConsoleView,
  sessions: SessionsView,
};
const DIALOGS: Record<DialogName, Component> = {
  connect: ConnectDialog,
  export: ExportDialog,
  settings: SettingsDialog,
  shortcuts: ShortcutsDialog,
  about: AboutDialog,
  'self-check': SelfCheckDialog,
  mark: MarkDialog,
  'go-to': GoToDialog,
  reset: ResetWizard,
  port: PortWizard,
  ephemeris: EphemerisWizard,
};

const app = useApp();
const shell = useShell();

onMounted(() => {
  window.skybench.onMenu((action) => shell.perform(action));
  window.addEventListener('keydown', handlePlayerKey);
});
</script>

<template>
  <div class="app">
    <TopBar class="top" />
    <ViewRail />
    <main>
      <AlertStrip />
      <div class="grow stage">
        <component
          :is="VIEWS[shell.view]"
          v-if="app.tab || shell.view === 'sessions'"
          :key="`${shell.view} ${app.tab?.id}`"
        />
        <WelcomeView v-else />
      </div>
    </main>
    <PlayerBar
      v-if="app.tab && app.moment"
      :key="app.tab.id"
      class="bottom"
      :tab="app.tab"
      :moment="app.moment"
    />
    <NoticeStack />
    <component :is="DIALOGS[shell.dialog]" v-if="shell.dialog" @close="shell.dialog = null" />
    <ArchiveDialog v-else-if="app.state?.archive" :key="app.state.archive.id" :archive="app.state.archive" />
    <QuestionDialog v-if="shell.question" :question="shell.question" @close="shell.question = null" />
  </div>
</template>

<style scoped>
.app {
  display: grid;
  grid-template: auto minmax(0, 1fr) auto / auto minmax(0, 1fr);
  height: 100%;
}
.top,
.bottom {
  grid-column: 1 / -1;
}
main {
  display: flex;
  flex-direction: column;
}
.stage {
  min-height: 0;
}
</style>
