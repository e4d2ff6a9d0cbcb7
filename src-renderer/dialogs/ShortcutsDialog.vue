<script setup lang="ts">
import { MENU_ITEMS, VIEW_ITEMS, type MenuItem } from '@shared/ipc/menu-items';
import AppDialog from '../components/AppDialog.vue';
import { PLAYER_KEYS } from '../frame/player-keys';
import { MAP_KEYS } from '../map/map-keys';

const emit = defineEmits<{ close: [] }>();
const command = navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl';
const items: MenuItem[] = [...VIEW_ITEMS, ...Object.values(MENU_ITEMS)];
const GROUPS = {
  Application: items.flatMap(({ label, keys }) =>
    keys ? { shown: keys.replace('CmdOrCtrl', command), does: label.replace('…', '') } : [],
  ),
  Timeline: PLAYER_KEYS,
  'On the map': MAP_KEYS,
};
</script>

<template>
  <AppDialog title="Keyboard shortcuts" :width="1020" @close="emit('close')" @submit="emit('close')">
    <div class="groups">
      <section v-for="(keys, name) in GROUPS" :key="name" class="stack">
        <h3>{{ name }}</h3>
        <dl class="facts">
          <template v-for="{ shown, does } in keys" :key="shown">
            <dt>
              <kbd>{{ shown }}</kbd>
            </dt>
            <dd>{{ does }}</dd>
          </template>
        </dl>
      </section>
    </div>
    <template #buttons><button class="primary">Done</button></template>
  </AppDialog>
</template>

<style scoped>
.groups {
  display: grid;
  grid-template-columns: repeat(3, auto);
  gap: 24px;
}
kbd {
  padding: 1px 6px;
  border: 1px solid var(--border);
  border-radius: 4px;
  background: var(--raised);
  color: var(--text);
}
</style>
