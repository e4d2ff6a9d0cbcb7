import { DASH, formatDuration, formatNumber } from '../format';
import type { Milestone, Start } from './start-history';

const MILESTONE_NAMES: Record<Milestone, string> = {
  signal: 'First signal',
  bitSync: 'Bit sync',
  frameSync: 'Frame sync',
  ephemeris: 'First ephemeris',
  fourEphemerides: 'Four ephemerides',
  fix: 'First fix',
};

/** A first report that comes this soon shows how the session found the module. */
const OPENING_MS = 10_000;
const LONG_MS = 1_000_000;

export interface StartText {
  title: string;
  remark: string;
  times: { name: string; text: string; isTime: boolean }[];
}

/** A start in words, which give no time that the session does not show. */
export function describeStart({ t, cause, isUnconfirmed, hasChannels, reached }: Start): StartText {
  const wasThere = (milestone: Milestone): boolean =>
    cause === null && reached[milestone]?.isBound === true && reached[milestone].t < OPENING_MS;
  const times = (Object.keys(MILESTONE_NAMES) as Milestone[]).map((milestone) => {
    const [name, at] = [MILESTONE_NAMES[milestone], reached[milestone]];
    if (!at) return { name, text: hasChannels || milestone === 'fix' ? 'Not yet' : DASH, isTime: false };
    if (wasThere(milestone)) return { name, text: 'Already', isTime: false };
    const time = at.t - t < LONG_MS ? formatNumber((at.t - t) / 1000, 1, 's') : formatDuration(at.t - t);
    return { name, text: at.isBound ? `≤ ${time}` : time, isTime: true };
  });

  const remarks: [boolean, string][] = [
    [isUnconfirmed, 'No restart was seen, so these are no start times.'],
    [wasThere('signal') || wasThere('fix'), 'It was already tracking: its start was not seen.'],
    [!hasChannels, 'No channel has been reported since.'],
    [cause === null, 'It may have been searching before that.'],
    [times.some(({ text }) => text.startsWith('≤')), '≤ marks what was there when reports began.'],
  ];
  return {
    title: cause === null ? 'Since the session began' : `${cause} at ${formatDuration(t)}`,
    remark: remarks.find(([holds]) => holds)?.[1] ?? 'Each time counts from then.',
    times,
  };
}
