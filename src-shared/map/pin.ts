import type { LatLon } from '../gnss/geodesy';

/** A mark or a finding, at the last position known by its time. */
export interface Pin extends LatLon {
  kind: 'mark' | 'finding';
  t: number;
  title: string;
  text: string;
}
