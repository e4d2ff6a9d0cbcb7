<script setup lang="ts">
import {
  computed,
  onBeforeUnmount,
  onMounted,
  ref,
  shallowRef,
  useTemplateRef,
  watch,
  watchEffect,
} from 'vue';
import { WALKING_SPEED } from '@shared/analysis/motion';
import { formatCoordinate, formatDuration } from '@shared/format';
import type { LatLon } from '@shared/gnss/geodesy';
import { serverOf } from '@shared/map/background';
import type { Legend } from '@shared/map/colouring';
import { isPolar, mapAngle, project, unproject, type Projection, type Spot } from '@shared/map/projection';
import { nearestPoint, type Viewport } from '@shared/map/track-picture';
import { useSize } from '../composables/size';
import { stable } from '../composables/stable';
import { useApp } from '../stores/app';
import { useMap } from '../stores/map';
import { palette, theme } from '../styles/theme';
import type { MapData } from './map-data';
import { mapImage, type MapCaption } from './map-image';
import { PAN_KEYS, ZOOM_KEYS } from './map-keys';
import { scaleBarOf } from './scale-bar';
import { TrackMap } from './track-map';

const SNAP_PX = 12;
const PAN_PX = { coarse: 80, fine: 4 };
/** A live map opens on a few hundred metres, in which a receiver can be seen to move. */
const LIVE_ZOOM = 18;

const props = defineProps<{
  id: number;
  data: MapData;
  projection: Projection;
  legend: Legend | null;
  ruler: (LatLon & { metres: number })[];
  /** Whether a click gives a place, and does not move the cursor. */
  picks: boolean;
}>();
const emit = defineEmits<{ moved: [view: Viewport]; picked: [place: LatLon]; offered: [place: LatLon] }>();
const follows = defineModel<boolean>('follows', { required: true });
const app = useApp();
const store = useMap();
const element = useTemplateRef('element');
const { width, height } = useSize(element);
const map = shallowRef<TrackMap | null>(null);
const view = shallowRef<Viewport | null>(null);
const pointer = shallowRef<Spot | null>(null);
const usesKeys = ref(false);

const spotAt = ({ lat, lon }: LatLon): Spot => project(props.projection, lat, lon);
const server = stable(() =>
  app.state && !isPolar(props.projection) ? serverOf(app.state.mapBackground) : null,
);
const scale = computed(() => view.value && scaleBarOf(props.projection, view.value));
const middle = computed(() => {
  const box = view.value?.box;
  return box ? { x: (box.left + box.right) / 2, y: (box.top + box.bottom) / 2 } : null;
});
const cursor = stable(() => {
  const { lastKnown, epoch, staleMs } = app.moment ?? {};
  const { lat = null, lon = null, course = null, speed = null } = lastKnown ?? epoch ?? {};
  if (lat === null || lon === null) return null;
  // At rest, a receiver's course is noise.
  const isOld = Boolean(lastKnown) || staleMs !== null;
  const hasHeading = !isOld && course !== null && (speed ?? Infinity) >= WALKING_SPEED;
  const angle = hasHeading ? mapAngle(props.projection, lon, course) : null;
  return { ...spotAt({ lat, lon }), angle, isOld };
});

function onTrack(spot: Spot | null): ReturnType<typeof nearestPoint> {
  const drawing = props.data.drawing.value;
  return (
    spot && drawing && view.value && nearestPoint(drawing.track, spot, SNAP_PX * view.value.unitsPerPixel)
  );
}

const aim = computed(() => (usesKeys.value ? middle.value : pointer.value));
const aimedFix = computed(() => onTrack(aim.value));
const readout = computed(() => {
  if (!aim.value) return null;
  const { lat, lon } = unproject(props.projection, aimedFix.value ?? aim.value);
  const { coordinates } = app.preferences;
  const time = aimedFix.value ? `${formatDuration(aimedFix.value.t)} · ` : '';
  return `${time}${formatCoordinate(lat, 'NS', coordinates)}, ${formatCoordinate(lon, 'EW', coordinates)}`;
});

function placeAt(spot: Spot): LatLon {
  return unproject(props.projection, onTrack(spot) ?? spot);
}

function click(spot: Spot): void {
  const fix = onTrack(spot);
  if (props.picks) emit('picked', placeAt(spot));
  else if (fix) void app.play({ kind: 'seek', t: fix.t });
}

async function fit(): Promise<void> {
  follows.value = false;
  const box = await props.data.everything();
  if (box) map.value?.fit(box, props.projection);
}

function press(event: KeyboardEvent): void {
  const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
  const [pan, zoom] = [PAN_KEYS[key], ZOOM_KEYS[key]];
  if (ctrlKey || metaKey || altKey || !(pan ?? zoom ?? key === 'Enter')) return;
  event.preventDefault();
  if (pan) {
    const pixels = shiftKey ? PAN_PX.fine : PAN_PX.coarse;
    follows.value = false;
    map.value?.panBy(pan[0] * pixels, pan[1] * pixels);
  } else if (zoom) map.value?.zoomBy(zoom);
  else if (middle.value) click(middle.value);
  usesKeys.value = true;
}

function placeFirst(shown: TrackMap): void {
  const [kept, { box }] = [store.places.get(props.id), props.data.extent.value!];
  if (kept?.projection === props.projection) shown.goTo(kept.centre, kept.zoom);
  else if (app.live && cursor.value) shown.goTo(cursor.value, LIVE_ZOOM);
  else if (box) shown.fit(box, props.projection);
}

onMounted(() => {
  const shown = new TrackMap(element.value!, {
    moved: (moved) => emit('moved', (view.value = moved)),
    dragged: () => (follows.value = false),
    pointed(spot) {
      pointer.value = spot;
      if (spot) usesKeys.value = false;
    },
    clicked: click,
    rightClicked: (spot) => emit('offered', placeAt(spot)),
    pinClicked: (pin) => (props.picks ? emit('picked', pin) : void app.play({ kind: 'seek', t: pin.t })),
  });
  shown.setLook(palette.value, props.projection);
  shown.setBackground(server.value !== null);
  placeFirst(shown);
  map.value = shown;
});
onBeforeUnmount(() => {
  const place = map.value?.place;
  if (place) store.places.set(props.id, { ...place, projection: props.projection, follows: follows.value });
  map.value?.remove();
  map.value = null;
});

watch([width, height], () => map.value?.resize());
watch(palette, () => map.value?.setLook(palette.value, props.projection));
watch(server, () => map.value?.setBackground(server.value !== null));
watch([cursor, follows], () => follows.value && cursor.value && map.value?.keepInView(cursor.value));
watch([map, props.data.drawing, () => props.legend, server], ([shown, drawing, legend]) => {
  if (drawing?.projection === props.projection && legend) shown?.drawTracks(drawing, legend, palette.value);
});
watchEffect(() => map.value?.drawCursor(cursor.value, palette.value));
watchEffect(() =>
  map.value?.drawRuler(
    props.ruler.map((point) => ({ ...point, ...spotAt(point) })),
    palette.value,
  ),
);
watchEffect(() => {
  const point = props.data.referencePoint.value;
  map.value?.drawReference(point && spotAt(point), palette.value);
});
watchEffect(() => {
  const pins = store.showsPins ? props.data.pins.value : [];
  map.value?.drawPins(
    pins.map((pin) => ({ ...pin, ...spotAt(pin) })),
    palette.value,
  );
});

defineExpose({
  fit,
  focus: () => element.value?.focus(),
  zoomBy: (steps: number) => map.value?.zoomBy(steps),
  show: (place: LatLon) => map.value?.keepInView(spotAt(place)),
  image: (caption: Pick<MapCaption, 'title' | 'keys'>) =>
    mapImage(element.value!.getBoundingClientRect(), map.value!.canvases, palette.value, {
      ...caption,
      scale: scale.value!,
      credit: server.value?.credit ?? null,
    }),
});
</script>

<template>
  <div class="frame" :class="[theme, { picks, aims: aimedFix }]">
    <div
      ref="element"
      class="map"
      role="application"
      tabindex="0"
      aria-label="Map"
      aria-description="Arrow keys move the map, plus and minus zoom, and Enter clicks at its middle."
      @keydown="press"
      @focus="usesKeys = element?.matches(':focus-visible') ?? false"
      @blur="usesKeys = false"
    />
    <span v-if="usesKeys" class="cross" />
    <slot />
    <div class="row ends edge">
      <p v-if="scale" class="note scale" data-testid="scale-bar">
        <i :style="{ width: `${scale.pixels}px` }" />{{ scale.label }}
      </p>
      <!-- On the left, where no notice covers it. -->
      <p v-if="server" class="note credit wrap">{{ server.credit }}</p>
      <p v-else-if="isPolar(projection)" class="note credit">Polar view: no background reaches this far</p>
      <span class="grow" />
      <p v-if="readout" class="note" data-testid="map-readout" :role="usesKeys ? 'status' : undefined">
        {{ readout }}
      </p>
    </div>
  </div>
</template>

<style scoped>
.frame {
  position: relative;
  overflow: hidden;
  isolation: isolate;
}
.frame > .map {
  position: absolute;
  inset: 0;
  z-index: 0;
  background: var(--surface);
  font: inherit;
}
.frame:has(.map:focus-visible) {
  border-color: var(--accent);
  box-shadow: 0 0 0 1px var(--accent);
}
.aims > .map {
  cursor: pointer;
}
.picks > .map {
  cursor: crosshair;
}
.map :deep(.map-grid) {
  position: absolute;
}
.map :deep(.map-symbol canvas) {
  display: block;
}
/* A quiet background leaves the colours to the track. */
.map :deep(.leaflet-tile) {
  filter: saturate(0.55);
}
.dark :deep(.leaflet-tile) {
  filter: invert(1) hue-rotate(180deg) saturate(0.35) brightness(0.9);
}
.map :deep(.leaflet-tooltip) {
  max-width: 420px;
  padding: 2px 8px;
  overflow: hidden;
  border-color: var(--outline);
  border-radius: 6px;
  background: var(--surface);
  color: var(--text);
  font-size: 12px;
  text-overflow: ellipsis;
}
.cross,
.edge {
  position: absolute;
  pointer-events: none;
}
.cross {
  inset: calc(50% - 11px);
  background:
    linear-gradient(var(--accent), var(--accent)) center / 2px 100% no-repeat,
    linear-gradient(var(--accent), var(--accent)) center / 100% 2px no-repeat;
}
.edge {
  inset: auto 6px 6px;
}
.note {
  flex: none;
  padding: 1px 7px;
  border-radius: 4px;
  background: var(--surface);
  font-size: 11.5px;
}
.credit {
  flex: 0 1 auto;
}
.scale i {
  display: inline-block;
  height: 7px;
  margin-right: 6px;
  border: 1.5px solid var(--text);
  border-top: 0;
}
</style>
