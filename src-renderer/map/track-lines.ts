import { latLng, polyline, type LatLng, type Polyline, type PolylineOptions } from 'leaflet';
import type { Legend } from '@shared/map/colouring';
import type { TrackPicture } from '@shared/map/track-picture';

export interface Stroke {
  colour: string;
  weight: number;
  opacity?: number;
  dashes?: string;
}

/** A picture's unbroken runs by class. A point with no line is a run of one pixel, which round caps make a dot. */
function runsOf(
  { points, joined, values }: TrackPicture,
  unitsPerPixel: number,
  classOf: (value: number) => number,
): LatLng[][][] {
  const classes: LatLng[][][] = [];
  const pointAt = (at: number, nudge = 0): LatLng => latLng(points[3 * at + 1]!, points[3 * at]! + nudge);
  let open = null as { index: number; run: LatLng[] } | null;
  for (let at = 0; at < joined.length; at++) {
    const index = classOf(values[at]!);
    if (!joined[at]) {
      open = null;
      (classes[index] ??= []).push([pointAt(at), pointAt(at, unitsPerPixel)]);
    } else if (open?.index === index) open.run.push(pointAt(at));
    else {
      open = { index, run: [pointAt(at - 1), pointAt(at)] };
      (classes[index] ??= []).push(open.run);
    }
  }
  return classes;
}

function lineOf(runs: LatLng[][], { colour, weight, opacity = 1, dashes }: Stroke): Polyline {
  const options: PolylineOptions = {
    color: colour,
    weight,
    opacity,
    dashArray: dashes,
    interactive: false,
    smoothFactor: 0.7,
  };
  return polyline(runs, options);
}

export function plainTrack(picture: TrackPicture, unitsPerPixel: number, stroke: Stroke): Polyline {
  return lineOf(runsOf(picture, unitsPerPixel, () => 0)[0] ?? [], stroke);
}

export function colouredTrack(picture: TrackPicture, unitsPerPixel: number, legend: Legend): Polyline[] {
  return runsOf(picture, unitsPerPixel, (value) => legend.classOf(value)).flatMap((runs, index) => {
    const { colour, isDashed } = legend.classes[index]!;
    return lineOf(runs, { colour, weight: 3, dashes: isDashed ? '1 5' : undefined });
  });
}
