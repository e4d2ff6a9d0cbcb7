import type { Finding } from '../findings';
import type { UnheardSatellite } from '../signal';

const LISTED = 4;

/** For a receiver that stands still: on a journey, every bridge would count. */
export function blockedSkyFinding(t: number, unheard: readonly UnheardSatellite[]): Finding[] {
  if (unheard.length === 0) return [];
  const names = unheard
    .slice(0, LISTED)
    .map(
      ({ name, elevation, azimuth }) =>
        `${name} (azimuth ${azimuth.toFixed(0)}°, elevation ${elevation.toFixed(0)}°)`,
    );
  const more = unheard.length > LISTED ? ` and ${unheard.length - LISTED} more` : '';
  const [was, it] = unheard.length > 1 ? ['were', 'they are'] : ['was', 'it is'];
  const text = `${names.join(', ')}${more} ${was} in view and not heard while the receiver had a fix. Something may block that part of the sky, unless ${it} out of service or the receiver's almanac is out of date.`;
  return [{ kind: 'blocked-sky', t, times: 1, text }];
}
