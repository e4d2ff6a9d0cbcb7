import { defineStore } from 'pinia';
import { ref } from 'vue';
import type { Colouring } from '@shared/map/colouring';
import type { Projection, Spot } from '@shared/map/projection';

export interface MapPlace {
  projection: Projection;
  centre: Spot;
  zoom: number;
  follows: boolean;
}

/** What has been chosen on the map, which outlives a change of view or of tab. */
export const useMap = defineStore('map', () => {
  const colouring = ref<Colouring>('fix');
  /** The tabs that are laid over the one in front. */
  const overlays = ref<number[]>([]);
  const showsPins = ref(true);
  /** Where each tab's map was left. */
  const places = new Map<number, MapPlace>();
  return { colouring, overlays, showsPins, places };
});
