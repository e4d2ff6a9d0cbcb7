import { heightResolution } from '../../navigation/resolution';
import type { Figures } from '../analyser';
import { hidesPinning, MOSTLY_PINNED } from '../pinned';
import type { ErrorFigures } from '../position-errors';
import { group, percent, whole, type FigureSpec, type Reading, type Row } from './figure-spec';

const stepOf = ({ resolution }: Figures): Partial<Reading> => ({ resolution });
const heightStepOf = ({ resolution }: Figures): Partial<Reading> => ({
  resolution: resolution && heightResolution(resolution),
});

function errorRows(prefix: 'precision' | 'accuracy', truth: string): Row<ErrorFigures>[] {
  const qualified = (figures: Figures, step: Partial<Reading>): Partial<Reading> =>
    prefix === 'precision' && figures.pinned > MOSTLY_PINNED
      ? {
          value: null,
          doubt: `Not measured: ${(figures.pinned * 100).toFixed(0)} % of the fixes are pinned, as by static navigation`,
        }
      : step;
  return [
    [
      `${prefix}.cep50`,
      'CEP50',
      'm',
      `Half of the fixes lie within this distance of ${truth}.`,
      (e, f) => [e.cep50, e.count, qualified(f, stepOf(f))],
    ],
    [
      `${prefix}.cep95`,
      'CEP95',
      'm',
      `95 % of the fixes lie within this distance of ${truth}.`,
      (e, f) => [e.cep95, e.count, qualified(f, stepOf(f))],
    ],
    [
      `${prefix}.drms2`,
      '2DRMS',
      'm',
      `Twice the root mean square of the distance from ${truth}.`,
      (e, f) => [e.drms2, e.count, qualified(f, stepOf(f))],
    ],
    [
      `${prefix}.vertical95`,
      'Vertical, 95 %',
      'm',
      `95 % of the heights lie within this of ${truth}. 2D fixes are left out.`,
      (e, f) => [e.vertical?.p95, e.vertical?.count, qualified(f, heightStepOf(f))],
    ],
    [
      `${prefix}.spatial95`,
      '3D, 95 %',
      'm',
      `95 % of the fixes lie within this distance of ${truth}, height included. 2D fixes are left out.`,
      (e, f) => [e.spatial?.p95, e.spatial?.count, qualified(f, stepOf(f))],
    ],
  ];
}

const IN_MOTION = 'Accuracy in motion';
const moved = (figures: Figures): Figures | null => (figures.moving ? figures : null);

export const POSITION_ROWS: FigureSpec[] = [
  ...group('Precision', 'fixes', (f) => f.precision, errorRows('precision', 'the mean position')),
  ...group('Precision', 'fixes', whole, [
    [
      'pinned',
      'Pinned fixes',
      '%',
      'The share of fixes in runs of 30 s or more with one latitude and longitude.',
      (f) => [
        percent(f.pinned),
        hidesPinning(f.resolution, f.settings?.staticNavigation) ? 0 : f.precision?.count,
      ],
    ],
  ]),
  ...group('Accuracy', 'fixes', (f) => f.accuracy, [
    ...errorRows('accuracy', 'the reference'),
    [
      'accuracy.bias',
      'Horizontal bias',
      'm',
      'How far the fixes lie from the reference on average, in one direction.',
      (e, f) => [e.bias.horizontal, e.count, stepOf(f)],
    ],
    [
      'accuracy.verticalBias',
      'Vertical bias',
      'm',
      'How far the fixes lie above the reference on average.',
      (e, f) => [e.vertical?.bias, e.vertical?.count, heightStepOf(f)],
    ],
  ]),
  ...group(
    IN_MOTION,
    'fixes',
    (f) => f.accuracy,
    [
      [
        'accuracy.crossTrack95',
        'Cross-track, 95 %',
        'm',
        'While the reference moves, 95 % of the fixes lie within this to its left or right.',
        (e, f) => [e.crossTrack95, e.movingCount, stepOf(f)],
      ],
      [
        'accuracy.alongTrack95',
        'Along-track, 95 %',
        'm',
        'While the reference moves, 95 % of the fixes lie within this ahead of it or behind.',
        (e, f) => [e.alongTrack95, e.movingCount, stepOf(f)],
      ],
      [
        'accuracy.lag',
        'Lag',
        's',
        'The delay with which the fixes fit the reference best. It is negative where they lead.',
        (e) => [e.lag, e.movingCount],
      ],
      [
        'accuracy.speed95',
        'Speed error, 95 %',
        'm/s',
        "While the reference moves, 95 % of the reported speeds lie within this of the reference's.",
        (e) => [e.speed95, e.speedCount],
      ],
    ],
    2,
  ),
  ...group(
    'Drive',
    'fixes',
    moved,
    [
      [
        'distance',
        'Distance',
        'm',
        'How far the receiver travelled, without its wander while it stood.',
        (f) => [f.distance, f.fixes],
      ],
      [
        'distanceWithoutFix',
        'Without a fix',
        'm',
        'The part of that which was covered during outages, measured in straight lines.',
        (f) => [f.distanceWithoutFix, f.fixes],
      ],
    ],
    0,
  ),
];
