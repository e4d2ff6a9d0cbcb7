import type { Figures } from '../analyser';
import { group, percent, whole, type FigureSpec, type Row } from './figure-spec';

/** A receiver that sends no GSA does not say whether a fix is 2D or 3D. */
const dimensionShare =
  (kind: '2d' | '3d'): Row<Figures>[4] =>
  ({ fixCounts, fixes }) => [
    percent(fixCounts[kind] / (fixes - fixCounts.unknown)),
    fixes - fixCounts.unknown,
  ];

export const FIX_ROWS: FigureSpec[] = [
  ...group('Availability', 'epochs', whole, [
    [
      'availability',
      'Availability',
      '%',
      'The share of epochs that had a fix, of all that were due at the rate in force. Silence counts against it.',
      (f) => [percent(f.availability), f.expectedEpochs],
    ],
    [
      'outages.count',
      'Outages',
      '',
      'Stretches with no fix, after the first one.',
      (f) => [f.fixes ? f.outages.count : null, f.expectedEpochs],
    ],
    [
      'outages.longest',
      'Longest outage',
      's',
      'The length of the longest such stretch.',
      (f) => [f.fixes ? f.outages.longestSeconds : null, f.expectedEpochs],
    ],
  ]),
  ...group('Fix', 'fixes', whole, [
    ['share.3d', '3D', '%', 'The share of 3D fixes, of those that say which they are.', dimensionShare('3d')],
    ['share.2d', '2D', '%', 'The share of 2D fixes, of those that say which they are.', dimensionShare('2d')],
    [
      'share.dgps',
      'DGPS',
      '%',
      'The share of fixes with differential corrections.',
      (f) => [percent(f.fixCounts.dgps / f.fixes), f.fixes],
    ],
  ]),
  ...group(
    'Fix',
    'fixes',
    whole,
    [
      ...(['pdop', 'hdop', 'vdop'] as const).map((name): Row<Figures> => [
        `dop.${name}`,
        `Mean ${name.toUpperCase()}`,
        '',
        `The mean of the reported ${name.toUpperCase()}, over the fixes.`,
        (f) => [f.dop[name]?.mean, f.dop[name]?.count],
      ]),
    ],
    2,
  ),
  ...group(
    'Computed DOP',
    'fixes',
    // Where a receiver reports its own, the few fixes that came without are no sample.
    (f) => ((f.computedDop.pdop?.count ?? 0) > (f.dop.pdop?.count ?? 0) ? f.computedDop : null),
    (['pdop', 'hdop', 'vdop'] as const).map((name): Row<Figures['computedDop']> => [
      `computedDop.${name}`,
      `Mean ${name.toUpperCase()}`,
      '',
      'Computed from the directions of the satellites used, for fixes that came with no PDOP or VDOP.',
      (dop) => [dop[name]?.mean, dop[name]?.count],
    ]),
    2,
  ),
  ...group("Receiver's own estimate", 'fixes', (f) => f.errorEstimate, [
    [
      'errorEstimate.median',
      'Horizontal, median',
      'm',
      'In half of the fixes, the receiver itself estimated its error at no more than this.',
      (e) => [e.median, e.count],
    ],
    [
      'errorEstimate',
      'Horizontal, mean',
      'm',
      'The mean of those estimates. The large ones just after a start or an outage pull it up.',
      (e) => [e.mean, e.count],
    ],
  ]),
  ...group('Signal', 'sky reports', (f) => f.signal.top4, [
    [
      'snrTop4',
      'Top-4 C/N0',
      'dB-Hz',
      'The mean of the four strongest satellites, averaged over sky reports that have four signals.',
      (s) => [s.mean, s.count],
    ],
    [
      'snrTop4.min',
      'Lowest top-4 C/N0',
      'dB-Hz',
      'The same, in the weakest of those reports.',
      (s) => [s.min, s.count],
    ],
  ]),
];
