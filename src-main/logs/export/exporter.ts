import type { TimeRange } from '@shared/history/history';
import type { Observer, SessionInfo } from '@shared/pipeline/pipeline';
import type { Write } from '../../files/new-file';

export interface ExportContext {
  info: SessionInfo;
  name: string;
  /** In session time, with both ends included. */
  range: TimeRange;
  write: Write;
  /** Told of what had to be left out or assumed. */
  warn: (message: string) => void;
}

/** Writes one format while a session passes through the pipeline. */
export interface Exporter extends Observer {
  /** Ends the file, and says whether anything of the session is in it. */
  finish(): boolean;
}

export function isWithin({ from, to }: TimeRange, t: number): boolean {
  return t >= from && t <= to;
}

/** A decimal with no exponent and no trailing zeros; empty for the unknown. */
export function decimal(value: number | null, decimals: number): string {
  if (value === null) return '';
  return Number.isInteger(value)
    ? String(value)
    : value
        .toFixed(decimals)
        .replace(/\.?0+$/, '')
        .replace(/^-0$/, '0');
}

/** A tenth of a millimetre on the ground. */
export const DEGREE_DECIMALS = 9;
