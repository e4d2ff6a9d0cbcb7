import { RESET_MODES, startName } from '../../protocol/commands/reset-modes';
import type { Figures } from '../analyser';
import type { TtffFigures } from '../ttff';
import { group, type FigureSpec, type Reading } from './figure-spec';

const RANKED = 'A failed trial counts as longer than any other.';

/** The rows of any series of timed trials. `timed` says from when to when. */
export function trialRows(
  prefix: string,
  name: string,
  timed: string,
  pick: (figures: Figures) => TtffFigures | null | undefined,
): FigureSpec[] {
  // A mean or minimum of the trials that worked would hide those that did not.
  const doubt = ({ failed, count }: TtffFigures, hidesFailures: boolean): Partial<Reading> =>
    failed > 0 && hidesFailures ? { doubt: `${failed} of ${count} trials failed` } : {};
  const ranked =
    (key: 'median' | 'p95' | 'max') =>
    (t: TtffFigures): [number | null, number, Partial<Reading>] => [
      t[key],
      t.count,
      doubt(t, t[key] === null),
    ];
  return group(name, 'trials', pick, [
    [`${prefix}.min`, 'Minimum', 's', `The shortest time ${timed}.`, (t) => [t.min, t.count, doubt(t, true)]],
    [
      `${prefix}.median`,
      'Median',
      's',
      `Half of the trials took this long at most. ${RANKED}`,
      ranked('median'),
    ],
    [
      `${prefix}.mean`,
      'Mean',
      's',
      'The mean of the trials that gave a fix, with its 95 % confidence interval.',
      (t) => [t.mean, t.count - t.failed, { margin: t.confidence95, ...doubt(t, true) }],
    ],
    [
      `${prefix}.p95`,
      '95th percentile',
      's',
      `95 % of the trials took this long at most. ${RANKED}`,
      ranked('p95'),
    ],
    [`${prefix}.max`, 'Maximum', 's', `The longest time. ${RANKED}`, ranked('max')],
    [
      `${prefix}.failed`,
      'Failed trials',
      '',
      'Trials that timed out, lost the link, or in which the receiver was not seen to lose its fix.',
      (t) => [t.failed, t.count],
    ],
  ]);
}

export const TTFF_ROWS: FigureSpec[] = RESET_MODES.flatMap((mode) =>
  trialRows(
    `ttff.${mode}`,
    `TTFF, ${startName(mode).toLowerCase()}`,
    "from the reset command's last byte to the first fix after the restart",
    (figures) => figures.ttff.find((campaign) => campaign.mode === mode),
  ),
);
