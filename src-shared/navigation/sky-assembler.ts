import { EMPTY_SKY, type Sky } from './epoch';
import { satelliteKey, type Satellite } from '../gnss/satellite';

export interface SkyPart {
  parts: number | null;
  part: number;
  inView: number | null;
  satellites: readonly Satellite[];
  signalId?: number | null;
}

/** The satellites of one talker on one signal, and the group of parts that will replace them. */
interface Group {
  source: string;
  signalId: number | null;
  satellites: readonly Satellite[];
  missing: number;
  /** Completed since the last report. */
  fresh: boolean;
  /** Reports that have passed without it. */
  absences: number;
  pending: Pending | null;
}

interface Pending {
  satellites: Satellite[];
  parts: number;
  inView: number;
  lastPart: number;
  whole: boolean;
  age: number;
}

const MAX_GROUPS = 32;
const MAX_GROUP_SATELLITES = 128;
const MAX_REPORTS_PER_EPOCH = 64;
/** The number of parts of a group that does not say how many it has. */
const ENDLESS = 1_000_000;
const ABSENCES_TO_FORGET = 5;
const NO_REPORTS: readonly Sky[] = [];

function sameSatellite(a: Satellite, b: Satellite): boolean {
  return a.prn === b.prn && a.system === b.system;
}

/** Puts GSV groups and their binary kin together into one sky, and keeps it until the next. */
export class SkyAssembler {
  private groups: Group[] = [];
  private predicted: readonly Satellite[] = [];
  private merged: Sky | null = EMPTY_SKY;
  private reports: readonly Sky[] = NO_REPORTS;

  get sky(): Sky {
    return (this.merged ??= this.merge());
  }

  add(source: string, { parts, part, inView, satellites, signalId }: SkyPart): void {
    const group = this.groupFor(source, signalId ?? null);
    if (group === null) return;
    if (group.pending !== null && part <= group.pending.lastPart) this.publish(group);
    const pending = group.pending ?? this.begin(group, parts ?? ENDLESS, inView ?? 0);
    pending.whole &&= part === pending.lastPart + 1;
    pending.lastPart = part;
    const all = pending.satellites;
    for (let at = 0; at < satellites.length && all.length < MAX_GROUP_SATELLITES; at++)
      all.push(satellites[at]!);
    if (part >= pending.parts) this.publish(group);
  }

  /** Satellites that the almanac puts above the horizon, shown where no channel tracks them. */
  predict(satellites: readonly Satellite[]): void {
    this.predicted = satellites;
    this.merged = null;
  }

  /** Forgets the sky, when a receiver turns to another way of reporting it. */
  clear(): void {
    this.groups = [];
    this.predict([]);
  }

  /** Ends an epoch, and gives the reports that were completed in it. */
  endEpoch(): readonly Sky[] {
    let allFresh = this.groups.length > 0;
    for (let at = 0; at < this.groups.length; at++) {
      const group = this.groups[at]!;
      // A slow line can spread a group over two epochs. After that, its missing parts are lost.
      if (group.pending && group.pending.age++ > 0) this.publish(group);
      else if (group.pending) this.show(group);
      allFresh &&= group.fresh;
    }
    if (allFresh) this.report();
    const reports = this.reports;
    this.reports = NO_REPORTS;
    return reports;
  }

  private groupFor(source: string, signalId: number | null): Group | null {
    for (let at = 0; at < this.groups.length; at++) {
      const group = this.groups[at]!;
      if (group.source === source && group.signalId === signalId) return group;
    }
    return this.groups.length === MAX_GROUPS ? null : this.addGroup(source, signalId);
  }

  private addGroup(source: string, signalId: number | null): Group {
    const group: Group = {
      source,
      signalId,
      satellites: [],
      missing: 0,
      fresh: false,
      absences: 0,
      pending: null,
    };
    this.groups.push(group);
    return group;
  }

  private begin(group: Group, parts: number, inView: number): Pending {
    // A group that comes round again closes the report that it was last part of.
    if (group.fresh) this.report();
    return (group.pending = { satellites: [], parts, inView, lastPart: 0, whole: true, age: 0 });
  }

  private publish(group: Group): void {
    const pending = group.pending!;
    group.fresh = pending.whole && pending.lastPart >= pending.parts;
    if (group.fresh) {
      group.satellites = pending.satellites;
      group.missing = 0;
      this.merged = null;
    } else this.show(group);
    group.absences = 0;
    group.pending = null;
  }

  /** Shows an incomplete group. The satellites of its lost parts stay as they were: they did not lose signal. */
  private show(group: Group): void {
    const { satellites, inView } = group.pending!;
    const kept = group.satellites.filter(
      (old) => !satellites.some((satellite) => sameSatellite(satellite, old)),
    );
    group.missing = Math.max(0, inView - satellites.length);
    group.satellites = [...satellites, ...kept.slice(0, group.missing)];
    this.merged = null;
  }

  private report(): void {
    let whole = true;
    for (let at = 0; at < this.groups.length; at++) {
      const group = this.groups[at]!;
      if (!group.fresh) {
        whole = false;
        group.absences++;
      }
      group.fresh = false;
    }
    if (!whole) {
      this.groups = this.groups.filter((group) => group.absences < ABSENCES_TO_FORGET);
      this.merged = null;
    } else if (this.reports.length === 0) this.reports = [this.sky];
    else if (this.reports.length < MAX_REPORTS_PER_EPOCH) this.reports = this.reports.concat(this.sky);
  }

  private merge(): Sky {
    const only = this.groups.length === 1 ? this.groups[0]! : null;
    return only?.signalId === null && this.predicted.length === 0
      ? { satellites: only.satellites, missing: only.missing }
      : this.mergeGroups();
  }

  private mergeGroups(): Sky {
    const byKey = new Map<number, Satellite>();
    let missing = 0;
    for (const { satellites, signalId, missing: lost } of this.groups) {
      missing += lost;
      for (const satellite of satellites) {
        const key = satelliteKey(satellite.system, satellite.prn);
        const known = byKey.get(key);
        if (signalId === null) byKey.set(key, known ?? satellite);
        else {
          const signals = [...(known?.signals ?? []), { id: signalId, snr: satellite.snr }];
          byKey.set(key, { ...(known ?? satellite), snr: known?.snr ?? satellite.snr, signals });
        }
      }
    }
    for (const satellite of this.predicted) {
      const key = satelliteKey(satellite.system, satellite.prn);
      if (!byKey.has(key)) byKey.set(key, satellite);
    }
    return { satellites: [...byKey.values()], missing };
  }
}
