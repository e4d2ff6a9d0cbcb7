import { computed, type ComputedRef, type Ref, type ShallowRef } from 'vue';
import { seriesColour } from '@shared/charts/palette';
import type { LatLon } from '@shared/gnss/geodesy';
import type { ArgumentOf, ReplyOf } from '@shared/ipc/contract';
import type { Tab } from '@shared/ipc/state';
import type { Colouring } from '@shared/map/colouring';
import type { Pin } from '@shared/map/pin';
import { boxAt, emptyBox, project, widen, type Box, type Projection } from '@shared/map/projection';
import type { TrackPicture, Viewport } from '@shared/map/track-picture';
import { ask } from '../api';
import { useQuery } from '../composables/query';
import { stable } from '../composables/stable';
import { useApp } from '../stores/app';
import { useLab } from '../stores/lab';
import { useMap } from '../stores/map';

/** How often a live session's findings are asked for. */
const FINDINGS_MS = 15_000;
/** Leaflet's canvas reaches this share beyond the view, and a short drag shows it. */
const PADDING = 0.1;
/** Those of the series' colours that the colours of fixes do not resemble come first. */
const OVERLAY_COLOURS = [3, 0, 7, 1, 6, 4, 5, 2];

export interface Overlay {
  id: number;
  title: string;
  colour: string;
  isReference: boolean;
  isShown: boolean;
}

export interface Drawing {
  projection: Projection;
  unitsPerPixel: number;
  colouring: Colouring;
  track: ReplyOf<'mapTrack'>;
  range: TrackPicture | null;
  others: (Overlay & { picture: TrackPicture })[];
}

export interface MapData {
  extent: ShallowRef<ReplyOf<'mapExtent'> | null>;
  overlays: ComputedRef<Overlay[]>;
  referencePoint: ComputedRef<(LatLon & { name: string }) | null>;
  colouring: ComputedRef<Colouring>;
  drawing: ShallowRef<Drawing | null>;
  pins: ComputedRef<Pin[]>;
  /** The box round all that is shown. */
  everything: () => Promise<Box | null>;
}

function padded({ box, unitsPerPixel }: Viewport): Viewport {
  const [x, y] = [(box.right - box.left) * PADDING, (box.bottom - box.top) * PADDING];
  return {
    box: { left: box.left - x, top: box.top - y, right: box.right + x, bottom: box.bottom + y },
    unitsPerPixel,
  };
}

/** Asks the main process for what the map of a tab shows in a view. */
export function useMapData(id: number, view: Ref<Viewport | null>): MapData {
  const [app, lab, map] = [useApp(), useLab(), useMap()];
  const growthOf = (tab: Tab | null | undefined, ms = 1000): number =>
    tab?.live ? Math.floor(tab.extent.to / ms) : 0;
  const growth = computed(() => [growthOf(app.tab), app.moment?.player.following && app.moment.epochKey]);

  const reference = stable((): ArgumentOf<'mapTrack'>['reference'] => lab.reference);
  const referencePoint = stable(() =>
    reference.value?.kind === 'point' ? { ...reference.value.point, name: reference.value.name } : null,
  );
  const colouring = computed(() => (map.colouring === 'error' && !reference.value ? 'fix' : map.colouring));
  const overlays = stable(() =>
    app.tabs
      .filter((tab) => tab.id !== id)
      .map((tab, at): Overlay => {
        const isReference = reference.value?.kind === 'track' && reference.value.id === tab.id;
        const colour = seriesColour(OVERLAY_COLOURS[at % OVERLAY_COLOURS.length]!);
        return {
          id: tab.id,
          title: tab.title,
          colour,
          isReference,
          isShown: isReference || map.overlays.includes(tab.id),
        };
      }),
  );
  const shown = computed(() => overlays.value.filter(({ isShown }) => isShown));

  const extent = useQuery(
    () => growth.value,
    () => ask('mapExtent', { id, projection: null }),
  );
  const drawing = useQuery(
    () =>
      extent.value &&
      view.value && {
        base: {
          projection: extent.value.projection,
          view: padded(view.value),
          colouring: null,
          reference: null,
          range: null,
        },
        look: { colouring: colouring.value, reference: colouring.value === 'error' ? reference.value : null },
        range: app.tab?.selection,
        others: shown.value,
        key: [
          growth.value,
          shown.value.map((other) => growthOf(app.tabs.find((tab) => tab.id === other.id))),
        ],
      },
    async ({ base, look, range, others }): Promise<Drawing> => ({
      projection: base.projection,
      unitsPerPixel: base.view.unitsPerPixel,
      colouring: look.colouring,
      track: await ask('mapTrack', { ...base, ...look, id }),
      range: range ? await ask('mapTrack', { ...base, range, id }) : null,
      others: await Promise.all(
        others.map(async (other) => ({
          ...other,
          picture: await ask('mapTrack', { ...base, id: other.id }),
        })),
      ),
    }),
  );

  const hasTrack = computed(() => Boolean(extent.value?.box));
  const marks = useQuery(
    () => (hasTrack.value ? (app.moment?.landmarksKey ?? null) : null),
    () => ask('mapPins', { id, kind: 'mark' }),
  );
  const findings = useQuery(
    () => (hasTrack.value ? growthOf(app.tab, FINDINGS_MS) : null),
    () => ask('mapPins', { id, kind: 'finding' }),
  );
  const pins = stable(() => [...(marks.value ?? []), ...(findings.value ?? [])].sort((a, b) => a.t - b.t));

  async function everything(): Promise<Box | null> {
    if (!extent.value?.box) return null;
    const { projection } = extent.value;
    const [all, point] = [emptyBox(), referencePoint.value];
    widen(all, extent.value.box);
    for (const other of shown.value)
      widen(all, (await ask('mapExtent', { id: other.id, projection })).box ?? all);
    if (point) widen(all, boxAt(project(projection, point.lat, point.lon)));
    return all;
  }

  return { extent, overlays, referencePoint, colouring, drawing, pins, everything };
}
