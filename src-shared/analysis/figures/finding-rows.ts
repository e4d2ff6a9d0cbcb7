import { FINDING_TITLES, timesOf, type FindingKind } from '../findings';
import { group, whole, type FigureSpec, type Row } from './figure-spec';
import type { Figures } from '../analyser';

export const FINDINGS_GROUP = 'Findings';

/** These are for limits. A reader gets the findings themselves. */
export const FINDING_ROWS: FigureSpec[] = group(FINDINGS_GROUP, 'epochs', whole, [
  ['findings', 'All kinds', '', 'How often any finding happened.', (f) => [timesOf(f.findings), f.epochs]],
  ...(Object.keys(FINDING_TITLES) as FindingKind[]).map((kind): Row<Figures> => [
    `findings.${kind}`,
    FINDING_TITLES[kind],
    '',
    'How often this finding happened.',
    (f) => [timesOf(f.findings, kind), f.epochs],
  ]),
]);
