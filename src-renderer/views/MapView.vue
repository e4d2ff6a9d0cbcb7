<script setup lang="ts">
import {
  ImageDown,
  Layers,
  LocateFixed,
  MapPin,
  MapPinOff,
  Maximize,
  Ruler,
  ZoomIn,
  ZoomOut,
} from '@lucide/vue';
import { computed, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { formatDistance } from '@shared/charts/base';
import type { LatLon } from '@shared/gnss/geodesy';
import { legendOf } from '@shared/map/colouring';
import type { Pin } from '@shared/map/pin';
import { groundDistance } from '@shared/map/projection';
import type { Viewport } from '@shared/map/track-picture';
import { ask } from '../api';
import EmptyState from '../components/EmptyState.vue';
import IconButton from '../components/IconButton.vue';
import ReferencePicker from '../lab/ReferencePicker.vue';
import BackgroundDialog from '../map/BackgroundDialog.vue';
import { useMapData } from '../map/map-data';
import MapCanvas from '../map/MapCanvas.vue';
import MapSidebar from '../map/MapSidebar.vue';
import ReferenceDialog from '../map/ReferenceDialog.vue';
import { useApp } from '../stores/app';
import { useLab } from '../stores/lab';
import { useMap } from '../stores/map';
import { palette } from '../styles/theme';

type Tool = 'ruler' | 'reference';

const app = useApp();
const lab = useLab();
const { id, title, live } = app.tab!;
const canvas = useTemplateRef('canvas');
const view = shallowRef<Viewport | null>(null);
const data = useMapData(id, view);
const { extent, drawing } = data;
const follows = ref(useMap().places.get(id)?.follows ?? live !== null);
const tool = ref<Tool | null>(null);
const ruler = shallowRef<(LatLon & { metres: number })[]>([]);
const offered = shallowRef<LatLon | null>(null);
const choosesBackground = ref(false);

const legend = computed(
  () =>
    drawing.value &&
    legendOf(palette.value, drawing.value.colouring, drawing.value.track, app.preferences.units),
);
/** A scale is shown whole. Kinds of fix, and what has no value, are listed where they are in view. */
const keys = computed(() => {
  if (!legend.value || !drawing.value) return [];
  const { colouring, track } = drawing.value;
  const drawn = new Set(track.values.map((value) => legend.value!.classOf(value)));
  const hasScale = colouring !== 'fix' && track.high !== null;
  return legend.value.classes.filter((_, at, all) => drawn.has(at) || (hasScale && at < all.length - 1));
});
const hint = computed(() => {
  if (tool.value === 'reference') return 'Click the point to use as the reference.';
  const { length } = ruler.value;
  return length < 2
    ? 'Click the points to measure between.'
    : `Distance: ${formatDistance(ruler.value.at(-1)!.metres)}.`;
});

watch(tool, () => (ruler.value = []));

function take(chosen: Tool): void {
  tool.value = tool.value === chosen ? null : chosen;
  canvas.value?.focus();
}

function pick({ lat, lon }: LatLon): void {
  const [place, last] = [{ lat, lon }, ruler.value.at(-1)];
  if (tool.value === 'ruler')
    ruler.value = [
      ...ruler.value,
      { ...place, metres: last ? last.metres + groundDistance(last, place) : 0 },
    ];
  else [offered.value, tool.value] = [place, null];
}

function visit(pin: Pin): void {
  canvas.value?.show(pin);
  void app.play({ kind: 'seek', t: pin.t });
}

function press(event: KeyboardEvent): void {
  const actions: Partial<Record<string, () => unknown>> = {
    f: () => canvas.value?.fit(),
    c: () => (follows.value = !follows.value),
    r: () => take('ruler'),
    u: () => take('reference'),
    escape: () => (tool.value = null),
  };
  if (!event.ctrlKey && !event.metaKey && !event.altKey) actions[event.key.toLowerCase()]?.();
}

async function save(): Promise<void> {
  const others = drawing.value!.others.map(({ title, colour, isReference }) =>
    isReference ? { label: `${title} (reference)`, colour: palette.value.outline } : { label: title, colour },
  );
  const image = await canvas.value!.image({
    title: `${title} · ${legend.value!.title}`,
    keys: [...keys.value, ...others],
  });
  await ask('saveChart', { title: `Map of ${title}`, format: 'png', data: image });
}
</script>

<template>
  <div v-if="extent?.box" class="view map-view">
    <div class="row tools">
      <IconButton :icon="ZoomIn" label="Zoom in" keys="+" @click="canvas?.zoomBy(1)" />
      <IconButton :icon="ZoomOut" label="Zoom out" keys="-" @click="canvas?.zoomBy(-1)" />
      <IconButton :icon="Maximize" label="Show the whole track" keys="F" @click="canvas?.fit()" />
      <div class="segments" role="group" aria-label="Tools">
        <button :aria-pressed="follows" title="Keep the cursor in view (C)" @click="follows = !follows">
          <LocateFixed :size="14" aria-hidden="true" />Follow
        </button>
        <button :aria-pressed="tool === 'ruler'" title="Measure a distance (R)" @click="take('ruler')">
          <Ruler :size="14" aria-hidden="true" />Ruler
        </button>
        <button
          :aria-pressed="tool === 'reference'"
          title="Use a point as the reference (U, or a right click)"
          @click="take('reference')"
        >
          <MapPin :size="14" aria-hidden="true" />Pick a reference
        </button>
      </div>
      <p class="grow clip muted small advice">Click the track to move the cursor.</p>
      <ReferencePicker :mean="null" />
      <button @click="choosesBackground = true"><Layers :size="14" aria-hidden="true" />Background…</button>
      <IconButton
        :icon="ImageDown"
        label="Save the map as PNG"
        :disabled="!drawing"
        @click="app.act(save())"
      />
    </div>
    <MapCanvas
      :id="id"
      ref="canvas"
      :key="extent.projection"
      v-model:follows="follows"
      class="card"
      :data="data"
      :projection="extent.projection"
      :legend="legend"
      :ruler="ruler"
      :picks="tool !== null"
      @moved="view = $event"
      @picked="pick"
      @offered="offered = $event"
      @keydown="press"
      ><p v-if="tool" class="card small hint" role="status" data-testid="map-hint">
        {{ hint }} <span class="muted">Press Esc to stop.</span>
      </p></MapCanvas
    >
    <MapSidebar
      :data="data"
      :title="legend?.title ?? ''"
      :keys="keys"
      :has-reference="lab.reference !== null"
      @visit="visit"
    />
    <ReferenceDialog v-if="offered" :place="offered" @close="offered = null" />
    <BackgroundDialog v-if="choosesBackground" @close="choosesBackground = false" />
  </div>
  <div v-else class="view stack">
    <EmptyState
      v-if="extent"
      class="card"
      :icon="MapPinOff"
      :title="live ? 'The map appears with the first fix' : 'This log has no position'"
    />
  </div>
</template>

<style scoped>
.map-view {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr) 250px;
  gap: var(--gap);
}
.tools {
  grid-column: 1 / -1;
}
.hint {
  position: absolute;
  top: 24px;
  left: 50%;
  padding: 3px 12px;
  border-color: var(--accent);
  white-space: nowrap;
  pointer-events: none;
  translate: -50%;
}
@media (max-width: 1220px) {
  .advice {
    visibility: hidden;
  }
}
</style>
