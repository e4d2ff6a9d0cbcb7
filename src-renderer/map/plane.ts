import { CRS, latLng, Transformation, type LatLng, type Map as LeafletMap } from 'leaflet';
import { WORLD, type Spot } from '@shared/map/projection';
import type { Viewport } from '@shared/map/track-picture';

export const TILE_PX = 256;

/**
 * Leaflet is given the projected plane, and never degrees, so the date line and the poles are nothing special
 * to it. The plane's scale makes its tiles those of web maps.
 */
export const PLANE: CRS = Object.assign({}, CRS.Simple, {
  transformation: new Transformation(TILE_PX / WORLD, 0, TILE_PX / WORLD, 0),
});

export const onPlane = ({ x, y }: Spot): LatLng => latLng(y, x);
export const spotOf = ({ lat, lng }: LatLng): Spot => ({ x: lng, y: lat });

export function viewportOf(map: LeafletMap): Viewport {
  const [start, end] = [
    spotOf(map.containerPointToLatLng([0, 0])),
    spotOf(map.containerPointToLatLng(map.getSize())),
  ];
  return {
    box: { left: start.x, top: start.y, right: end.x, bottom: end.y },
    unitsPerPixel: WORLD / TILE_PX / 2 ** map.getZoom(),
  };
}

/** Sizes a canvas in CSS pixels, which clears it, and gives a context that draws in them at the screen's density. */
export function contextOf(
  canvas: HTMLCanvasElement,
  width: number,
  height: number,
): CanvasRenderingContext2D {
  const density = Math.max(1, window.devicePixelRatio);
  [canvas.width, canvas.height] = [Math.round(width * density), Math.round(height * density)];
  Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
  const context = canvas.getContext('2d')!;
  context.scale(density, density);
  return context;
}
