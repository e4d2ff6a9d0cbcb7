import type { TimeRange } from '../history/history';
import type { Figures } from './analyser';
import type { Plots } from './plots';
import { mean } from './statistics';

export const ALIGNMENTS = ['start', 'utc'] as const;
export type Alignment = (typeof ALIGNMENTS)[number];
export const MAX_SUBJECTS = 8;

/** One session, or one range of it, analysed. */
export interface Subject {
  name: string;
  /** The port, or the kind of log. */
  source: string;
  ranges: readonly TimeRange[] | null;
  /** For a file that was still growing, the hash is of its `firstBytes`. */
  recording: { name: string; sha256: string | null; firstBytes?: number } | null;
  figures: Figures;
  plots: Plots | null;
}

/** What the Lab shows and a report prints: one subject, or several side by side. */
export interface Study {
  subjects: Subject[];
  alignment: Alignment;
}

export interface SignalDifference {
  name: string;
  /** Each common satellite's mean C/N0, less its mean at the first subject. */
  satellites: { name: string; difference: number }[];
  mean: number | null;
}

/** How each later subject's signals compare with the first's, on the satellites that both heard. */
export function signalDifferences([first, ...others]: readonly Subject[]): SignalDifference[] {
  return others.map(({ name, figures }) => {
    const satellites = figures.signal.satellites.flatMap((satellite) => {
      const base = first?.figures.signal.satellites.find(({ key }) => key === satellite.key)?.snr;
      return base && satellite.snr
        ? { name: satellite.name, difference: satellite.snr.mean - base.mean }
        : [];
    });
    return {
      name,
      satellites,
      mean: satellites.length > 0 ? mean(satellites.map(({ difference }) => difference)) : null,
    };
  });
}
