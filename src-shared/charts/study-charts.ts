import type { EChartsOption } from 'echarts';
import { MOSTLY_PINNED } from '../analysis/pinned';
import type { Plots } from '../analysis/plots';
import { ELEVATION_STEP } from '../analysis/signal';
import { signalDifferences, type Study, type Subject } from '../analysis/study';
import { formatCount, formatNumber } from '../format';
import { axisStyle, frame, roundUp } from './base';
import { curves, type TitledChart } from './curves';
import { deviationPlot } from './deviation-plot';
import { seriesColour, type Palette } from './palette';
import { routeChart } from './route-chart';
import { skyHeatMap } from './sky-heat-map';
import { fixChart, timeChart, type ValueAxis } from './time-chart';
import { trialCharts } from './trial-charts';

/** One line per subject, on UTC or from each one's own start. */
function overlay(
  palette: Palette,
  { subjects, alignment }: Study,
  value: ValueAxis,
  pointsOf: (plots: Plots) => Float64Array | undefined,
): EChartsOption {
  const onUtc =
    (alignment === 'utc' || subjects.length === 1) &&
    subjects.every(({ plots }) => !plots || plots.utcOffset !== null);
  const shiftOf = (plots: Plots): number => (onUtc ? plots.utcOffset! : -plots.range.from);
  const drawn = subjects.flatMap(({ plots }) => plots ?? []);
  const range = {
    from: Math.min(...drawn.map((plots) => plots.range.from + shiftOf(plots))),
    to: Math.max(...drawn.map((plots) => plots.range.to + shiftOf(plots))),
  };
  const series = subjects.map(({ name, plots }) => ({
    name,
    points:
      (plots && pointsOf(plots)?.map((number, at) => (at % 2 === 0 ? number + shiftOf(plots) : number))) ??
      new Float64Array(),
  }));
  return timeChart(palette, { range, utcOffset: onUtc ? 0 : null }, value, series, subjects.length);
}

interface TimeChartSpec extends Omit<TitledChart, 'option'> {
  value: ValueAxis;
  pointsOf: (plots: Plots) => Float64Array | undefined;
}

/** One chart, or none where no subject has a value to draw. */
function timeCharts(
  palette: Palette,
  study: Study,
  { value, pointsOf, ...words }: TimeChartSpec,
): TitledChart[] {
  const hasValues = study.subjects.some(({ plots }) => plots && pointsOf(plots)?.length);
  return hasValues ? [{ ...words, option: overlay(palette, study, value, pointsOf) }] : [];
}

function routeCharts(palette: Palette, { subjects }: Study): TitledChart[] {
  const routes = subjects.flatMap(({ plots }, at) =>
    plots?.route ? { points: plots.route.own, colour: seriesColour(at), isReference: false } : [],
  );
  if (routes.length === 0) return [];
  const truth = subjects.find(({ plots }) => plots?.route?.reference)?.plots?.route?.reference;
  const under = truth ? [{ points: truth, colour: palette.border, isReference: true }] : [];
  const hasOutages = routes.some(({ points }) => points.some(Number.isNaN));
  return [
    {
      title: 'Track',
      isWide: true,
      caption: `The route starts at the ring and ends at the square.${hasOutages ? ' Dotted lines show where there was no fix.' : ''}${truth ? ' The wide grey line is the reference.' : ''}`,
      option: routeChart(palette, [...under, ...routes]),
    },
  ];
}

function motionCharts(palette: Palette, study: Study): TitledChart[] {
  return [
    ...timeCharts(palette, study, {
      title: 'Cross-track error over time',
      caption:
        'Positive values are to the right of the direction of travel. Times when the reference stood still are left out.',
      value: { name: 'Error (m)', spans: [-1, 1] },
      pointsOf: (plots) => plots.inMotion?.cross,
    }),
    ...timeCharts(palette, study, {
      title: 'Along-track error over time',
      caption:
        'Positive values are ahead of the reference. Times when the reference stood still are left out.',
      value: { name: 'Error (m)', spans: [-1, 1] },
      pointsOf: (plots) => plots.inMotion?.along,
    }),
  ];
}

function positionCharts(palette: Palette, study: Study): TitledChart[] {
  const { subjects } = study;
  // A journey about its own mean says nothing that the track does not.
  const scatters = subjects.map(({ plots, figures }) => {
    const scatter = plots?.errors ? plots.scatter : null;
    // The rings would show a precision that the figures call not measured.
    return scatter?.about === 'mean' && figures.pinned > MOSTLY_PINNED
      ? { ...scatter, rings: null }
      : scatter;
  });
  const first = scatters.find((scatter) => scatter !== null);
  if (!first) return [];
  const truth = first.about === 'mean' ? 'the mean' : 'the reference';
  const fixes = scatters.map((scatter) => formatCount(scatter?.count ?? 0)).join(' / ');
  const rings =
    subjects.length === 1 && first.rings && first.rings.cep50 >= (first.resolution ?? 0)
      ? ' The solid ring is CEP50, the dashed one CEP95.'
      : '';
  // A few wild fixes would shrink all the others to a dot.
  const percentiles = subjects.flatMap(({ plots }) => (plots?.errors ? [plots.errors.distribution] : []));
  const [bulk = 0, worst = 0] = [95, 100].map((percent) =>
    Math.max(0, ...percentiles.map((errors) => errors[percent]!)),
  );
  const reach =
    worst > 5 * Math.max(1, bulk) && percentiles.length === scatters.filter(Boolean).length
      ? roundUp(1.5 * Math.max(1, bulk))
      : undefined;
  const beyond = (where: string): string =>
    reach ? ` Fixes beyond ${reach} m ${where}. The furthest is ${formatNumber(worst, 0, 'm')} away.` : '';
  const charts: TitledChart[] = [
    {
      title: `Position about ${truth}`,
      caption: `n = ${fixes} fixes.${rings}${beyond('are shown as triangles on the rim')}`,
      draw: (size) => deviationPlot(palette, scatters, size, { reach }),
    },
  ];
  // Errors that are all finer than the steps of the position show only where the mean fell between them.
  if (subjects.every(({ figures }) => worst < (figures.resolution ?? 0))) return charts;
  const error = 'Horizontal error (m)';
  const distribution = ({ plots }: Subject): number[][] =>
    plots?.errors?.distribution.map((metres, percent) => [metres, percent]) ?? [];
  return [
    ...charts,
    {
      title: 'Cumulative distribution',
      caption: `The share of the fixes that lie within each distance of ${truth}. n = ${fixes}.${beyond('are off the chart')}`,
      option: curves(
        palette,
        subjects,
        [
          { name: error, max: reach },
          { name: 'Fixes (%)', max: 100, interval: 25 },
        ],
        distribution,
        false,
      ),
    },
    {
      title: 'Error over time',
      caption: `Horizontal distance from ${truth}.`,
      option: overlay(palette, study, { name: error, spans: [0, 1] }, (plots) => plots.errors?.overTime),
    },
  ];
}

function differenceChart(palette: Palette, subjects: readonly Subject[]): TitledChart[] {
  const differences = signalDifferences(subjects);
  const names = [
    ...new Set(differences.flatMap(({ satellites }) => satellites.map(({ name }) => name))),
  ].sort();
  if (names.length === 0) return [];
  const means = differences.map(
    ({ name, mean, satellites }) =>
      `${name}: ${formatNumber(mean, 1, 'dB')} on ${formatCount(satellites.length, 'satellite')}`,
  );
  const crowded = names.length > 12;
  const satelliteAxis = {
    ...axisStyle(palette, { interval: 0, fontSize: 9, rotate: crowded ? 90 : 0 }),
    name: crowded ? '' : 'Satellite',
    type: 'category',
    data: names,
    splitLine: { show: false },
  };
  const option: EChartsOption = {
    ...frame(palette, satelliteAxis, { name: 'Difference (dB)' }, subjects.length),
    series: differences.map(({ name, satellites }, index) => ({
      type: 'bar',
      name,
      silent: true,
      barMaxWidth: 22,
      color: seriesColour(index + 1),
      data: names.map(
        (wanted) => satellites.find((satellite) => satellite.name === wanted)?.difference ?? NaN,
      ),
    })),
  };
  return [
    {
      title: 'C/N0 difference on common satellites',
      caption: `The mean C/N0 minus that of ${subjects[0]!.name}. ${means.join('; ')}.`,
      option,
    },
  ];
}

function signalCharts(palette: Palette, study: Study): TitledChart[] {
  const { subjects } = study;
  if (!subjects.some(({ figures }) => figures.signal.satellites.some(({ snr }) => snr))) return [];
  const reports = `n = ${subjects.map(({ figures }) => formatCount(figures.signal.reports)).join(' / ')} sky reports.`;
  const byElevation = ({ figures }: Subject): number[][] =>
    figures.signal.byElevation.map(({ elevation, snr }) => [elevation + ELEVATION_STEP / 2, snr.mean]);
  return [
    ...timeCharts(palette, study, {
      title: 'Top-4 C/N0 over time',
      caption: `The mean of the four strongest signals. ${reports}`,
      value: { name: 'C/N0 (dB-Hz)', spans: [30, 50] },
      pointsOf: (plots) => plots.top4.points,
    }),
    ...differenceChart(palette, subjects),
    {
      title: 'C/N0 against elevation',
      caption: `The mean in each band of ${ELEVATION_STEP}°. ${reports}`,
      option: curves(
        palette,
        subjects,
        [
          { name: 'Elevation (°)', min: 0, max: 90, interval: 15 },
          { name: 'C/N0 (dB-Hz)', scale: true },
        ],
        byElevation,
        true,
      ),
    },
    ...subjects.map(({ name, figures }) => ({
      title: subjects.length > 1 ? `Sky heat map: ${name}` : 'Sky heat map',
      caption:
        'The mean C/N0 in each part of the sky that satellites crossed. Blocked means that satellites there were mostly not heard, though the receiver had a fix.',
      option: skyHeatMap(palette, figures.signal.cells),
    })),
  ];
}

/** Every chart that a study has data for, in reading order. The Lab and the report both draw these. */
export function studyCharts(palette: Palette, study: Study): TitledChart[] {
  const { subjects } = study;
  if (!subjects.some(({ plots }) => plots)) return trialCharts(palette, subjects);
  const only = subjects.length === 1 ? subjects[0]!.plots : null;
  return [
    ...routeCharts(palette, study),
    ...positionCharts(palette, study),
    ...motionCharts(palette, study),
    ...signalCharts(palette, study),
    ...timeCharts(palette, study, {
      title: 'Satellites used',
      caption: 'The number of satellites that the receiver used for its fix.',
      value: { name: 'Satellites', spans: [0, 10], whole: true },
      pointsOf: (plots) => plots.satellites[0]?.points,
    }),
    ...timeCharts(palette, study, {
      title: 'HDOP',
      caption: 'As the receiver reports it.',
      value: { name: 'HDOP', spans: [0, 2] },
      pointsOf: (plots) => plots.dop[1]?.points,
    }),
    ...(only
      ? [
          {
            title: 'Fix state',
            caption: 'The worst state in each stretch of time.',
            option: fixChart(palette, only, only.fixRuns),
          },
        ]
      : []),
    ...trialCharts(palette, subjects),
  ];
}
