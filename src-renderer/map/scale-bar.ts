import { formatDistance, roundUp } from '@shared/charts/base';
import { metresPerUnit, type Projection } from '@shared/map/projection';
import type { Viewport } from '@shared/map/track-picture';

const LEAST_PX = 60;

export interface ScaleBar {
  pixels: number;
  label: string;
}

/** A round distance, as long as it is in the middle of the view. */
export function scaleBarOf(projection: Projection, { box, unitsPerPixel }: Viewport): ScaleBar {
  const middle = { x: (box.left + box.right) / 2, y: (box.top + box.bottom) / 2 };
  const metresPerPixel = Math.max(1e-6, metresPerUnit(projection, middle) * unitsPerPixel);
  const metres = roundUp(LEAST_PX * metresPerPixel);
  return { pixels: metres / metresPerPixel, label: formatDistance(metres) };
}
