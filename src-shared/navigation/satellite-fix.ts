import { isMeasuredFix, type Epoch, type FixedEpoch } from './epoch';

const FEWEST_SATELLITES = 3;

/** A fix that the receiver says it made from enough satellites, or for which it names no number. */
export function claimsSatelliteFix(epoch: Epoch): epoch is FixedEpoch {
  return isMeasuredFix(epoch) && (epoch.satellitesUsed ?? FEWEST_SATELLITES) >= FEWEST_SATELLITES;
}

/**
 * A module can go on calling its position valid after its signal is gone, even with its old count of satellites.
 * Once a sky report gives the lie to that, its word is not taken until it hears satellites or admits the loss.
 */
export class SatelliteFixes {
  private isCoasting = false;

  /** Takes each closed epoch in turn. */
  has(epoch: Epoch): boolean {
    const sky = epoch.skyReports.at(-1);
    if (!claimsSatelliteFix(epoch)) return (this.isCoasting = false);
    if (sky) this.isCoasting = sky.satellites.filter(({ snr }) => snr).length < FEWEST_SATELLITES;
    return !this.isCoasting;
  }
}
