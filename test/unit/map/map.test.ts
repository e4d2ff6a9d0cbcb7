import { describe, expect, test } from 'vitest';
import { PALETTES } from '@shared/charts/palette';
import { legendOf } from '@shared/map/colouring';
import { graticule } from '@shared/map/graticule';
import {
  groundDistance,
  mapAngle,
  metresPerUnit,
  project,
  projectionFor,
  PROJECTIONS,
  unproject,
  WORLD,
} from '@shared/map/projection';
import { TrackErrors } from '@shared/map/track-errors';
import { TrackIndex } from '@shared/map/track-index';
import { MAX_PICTURE_POINTS, nearestPoint, pictureOf } from '@shared/map/track-picture';
import { BENCH_START, METRES_PER_DEGREE } from '../../support/bench-log';
import { leastDifference } from '../../support/colour-vision';
import { trackOf } from '../../support/history';

/** At the equator a unit of the plane is a metre eastwards. */
const at = (east: number, north = 0) => ({
  lat: north / METRES_PER_DEGREE.north,
  lon: east / METRES_PER_DEGREE.east,
});
const indexOf = (history) => new TrackIndex(history, projectionFor(history));
const viewAbout = ({ x, y }, units: number) => ({
  box: { left: x - units / 2, top: y - units / 2, right: x + units / 2, bottom: y + units / 2 },
  unitsPerPixel: units / 1000,
});
const viewAt = (east: number, metres: number) => viewAbout({ x: WORLD / 2 + east, y: WORLD / 2 }, metres);
const secondsOf = ({ points }) => [...points].filter((_, index) => index % 3 === 2).map((t) => t / 1000);
/** The seconds at which a line begins. */
const startsOf = (picture) => secondsOf(picture).filter((_, index) => !picture.joined[index]);

describe('the projection', () => {
  test('has the tile numbers of web maps', () => {
    // At zoom 10: x = (90 + 180) / 360 · 1024, and y = (1 − asinh(tan 45°) / π) / 2 · 1024.
    const { x, y } = project('mercator', 45, 90);
    expect([x, y].map((units) => (units / WORLD) * 1024)).toEqual([768, expect.closeTo(368.36, 2)]);
  });

  test.for(PROJECTIONS)('%s gives a place back', (projection) => {
    for (const [lat, lon] of [
      [12.5, -34.25],
      [-80, 179.5],
      [83, -179.5],
    ])
      expect(unproject(projection, project(projection, lat, lon))).toEqual({
        lat: expect.closeTo(lat, 9),
        lon: expect.closeTo(lon, 9),
      });
  });

  test.for([
    [
      'over the date line',
      (second) => ({ lat: 0, lon: second < 5 ? 179.9995 + second / 1e4 : -180.0005 + second / 1e4 }),
      111.3,
    ],
    ['over Greenwich', (second) => ({ lat: 0, lon: -0.0005 + second / 1e4 }), 111.3],
    [
      'over the North Pole',
      (second) => ({ lat: 90 - Math.abs(second - 5) / 1e4, lon: second < 5 ? 20 : -160 }),
      111.7,
    ],
    [
      'over the South Pole',
      (second) => ({ lat: Math.abs(second - 5) / 1e4 - 90, lon: second < 5 ? 20 : -160 }),
      111.7,
    ],
  ] as const)('shows a thousandth of a degree %s as one straight line, to scale', ([, placeAt, metres]) => {
    const index = indexOf(trackOf(11, placeAt));
    const [start, middle, end] = [0, 5, 10].map((row) => index.spotAt(row));
    const scale = metresPerUnit(index.projection, middle);
    expect(startsOf(pictureOf(index, viewAbout(middle, 200)))).toEqual([0]);
    for (const length of [
      index.root.path * scale,
      Math.hypot(end.x - start.x, end.y - start.y) * scale,
      groundDistance(placeAt(0), placeAt(10)),
    ])
      expect(length).toBeCloseTo(metres, 1);
  });

  test('draws no line across the world for a track that goes round it', () => {
    const index = indexOf(trackOf(12, (second) => ({ lat: 0, lon: ((second * 30 + 205) % 360) - 180 })));
    const twice = indexOf(trackOf(13, (second) => ({ lat: 0, lon: ((second * 30 + 205) % 360) - 180 })));
    const view = viewAt(0, 3 * WORLD);
    expect([startsOf(pictureOf(index, view)), startsOf(pictureOf(twice, view))]).toEqual([[0], [0, 12]]);
  });

  test.for([
    ['north', 89],
    ['south', -89],
    ['mercator', 50],
  ] as const)('turns a northward heading to the north of the %s map', ([projection, lat]) => {
    const [from, to] = [project(projection, lat, 70), project(projection, lat + 0.001, 70)];
    expect(mapAngle(projection, 70, 0)).toBeCloseTo(
      (Math.atan2(to.x - from.x, from.y - to.y) * 180) / Math.PI,
    );
  });

  test('measures a quarter of the equator over the ground, and not through it', () => {
    expect(groundDistance({ lat: 0, lon: 0 }, { lat: 0, lon: 90 }) / (WORLD / 4)).toBeCloseTo(1, 2);
  });
});

describe('the grid', () => {
  const labelsAbout = (projection, lat, lon, kind) =>
    graticule(projection, viewAbout(project(projection, lat, lon), 500)).flatMap((line) =>
      line.kind === kind ? line.label : [],
    );

  test('counts up to the date line and down again', () => {
    expect(labelsAbout('pacific', 0, 180, 'meridian').slice(3, 6)).toEqual([
      '179.9995° E',
      '180.0000°',
      '179.9995° W',
    ]);
  });

  test('has every meridian at a pole, and rings round it', () => {
    expect(labelsAbout('south', -90, 0, 'meridian')).toHaveLength(12);
    expect(labelsAbout('south', -90, 0, 'parallel')).toContain('89.9990° S');
  });
});

describe('the picture of a track', () => {
  const drive = (second) =>
    second >= 40 && second < 50 ? null : { ...at(10 * second), hdop: second === 70 ? 9 : 1 };

  test('breaks at an outage', () => {
    const picture = pictureOf(indexOf(trackOf(100, drive)), viewAt(500, 2000));
    expect([startsOf(picture), secondsOf(picture).length, picture.sampled]).toEqual([[0, 50], 90, false]);
  });

  test('breaks where no data came, and leaves a second receiver out', () => {
    const history = trackOf(30, (second) =>
      second === 9
        ? { ...at(900), secondClock: true }
        : { ...at(second), t: (second < 20 ? second : second + 60) * 1000 },
    );
    const picture = pictureOf(indexOf(history), viewAt(0, 2000));
    expect(startsOf(picture)).toEqual([0, 80]);
    expect(secondsOf(picture)).not.toContain(9);
  });

  test('holds what is in view, with the lines that only cross it', () => {
    const index = indexOf(trackOf(100, drive));
    expect(secondsOf(pictureOf(index, viewAt(200, 25)))).toEqual([18, 19, 20, 21, 22]);
    expect(secondsOf(pictureOf(index, viewAt(155, 2)))).toEqual([15, 16]);
  });

  test('holds exactly a picked range', () => {
    const picture = pictureOf(indexOf(trackOf(100, drive)), viewAt(500, 2000), null, {
      from: 37_000,
      to: 51_000,
    });
    expect(secondsOf(picture)).toEqual([37, 38, 39, 50, 51]);
  });

  test('shows the worst value of the fixes that one stroke stands for', () => {
    const history = trackOf(100, drive);
    const { values } = pictureOf(indexOf(history), viewAt(500, 1e7), {
      column: history.columns.hdop,
      shows: 'max',
    });
    expect([...values]).toEqual([1, 9]);
  });

  test('of a session that grows is that of the same session read at once', () => {
    const history = trackOf(0, drive);
    const [index, view] = [indexOf(history), viewAt(500, 50_000)];
    for (let seconds = 1; seconds <= 300; seconds += 13) {
      trackOf(seconds, drive, history);
      expect(pictureOf(index, view)).toEqual(pictureOf(indexOf(trackOf(seconds, drive)), view));
    }
  });

  test('of a day at rest is a bounded sample, in which one wild fix is still seen', () => {
    const wander = (second) =>
      second === 54_321 ? at(40) : at(5 * Math.sin(second * 1.7), 5 * Math.sin(second * 2.3));
    const picture = pictureOf(indexOf(trackOf(86_400, wander)), viewAt(0, 100));
    expect(picture.joined.length).toBeLessThan(1.02 * MAX_PICTURE_POINTS);
    expect([picture.sampled, secondsOf(picture).includes(54_321)]).toEqual([true, true]);
  });

  test("of a day's drive is one line", () => {
    const picture = pictureOf(
      indexOf(trackOf(86_400, (second) => at(9000 * Math.sin(second / 900), 9000 * Math.cos(second / 900)))),
      viewAt(0, 20_000),
    );
    expect([startsOf(picture), picture.sampled]).toEqual([[0], false]);
  });

  test('gives the fix nearest to a click on its line, and none for a click in an outage', () => {
    const picture = pictureOf(indexOf(trackOf(100, drive)), viewAt(500, 2000));
    const clicked = (east) => nearestPoint(picture, { x: WORLD / 2 + east, y: WORLD / 2 + 1 }, 2)?.t;
    expect([204, 206, 450].map(clicked)).toEqual([20_000, 21_000, undefined]);
  });
});

describe('the error', () => {
  const dated = (ms: number) => ({ date: BENCH_START, timeOfDay: ms, dateTrusted: true });

  test('is the distance from a point', () => {
    expect(
      new TrackErrors(
        trackOf(1, () => at(3, 4)),
        at(0),
      ).column.get(0),
    ).toBeCloseTo(5, 3);
  });

  test('is the distance from where a reference track was at the same UTC, as far as that has come', () => {
    const truth = (second) => ({ ...at(10 * second), ...dated(second * 1000) });
    const reference = trackOf(3, truth);
    const errors = new TrackErrors(
      trackOf(5, (second) => ({ ...at(10 * second + 5, 2), ...dated(second * 1000 + 500) })),
      reference,
    );
    expect([errors.column.get(1), errors.column.get(3)]).toEqual([expect.closeTo(2, 3), NaN]);
    trackOf(6, truth, reference);
    expect(errors.column.get(3)).toBeCloseTo(2, 3);
  });
});

test.for([
  ['speed', 25, 'metric-kmh', 14, '40 to 60'],
  ['speed', 1.4, 'metric', 0.1, 'Under 0.2'],
  ['top4', 48, 'metric', 29, 'Under 30'],
  ['top4', 48, 'metric', 45, '45 and up'],
  ['hdop', 3, 'metric', 1.5, '1.5 to 2'],
  ['error', 18, 'metric', 3, '2 to 5'],
  ['error', 18, 'metric', NaN, 'Not known'],
  ['fix', 4, 'metric', 2, 'Dead reckoning'],
] as const)(
  'the legend of %s up to %d in %s puts %d under "%s"',
  ([colouring, high, units, value, label]) => {
    const { classes, classOf } = legendOf(PALETTES.light, colouring, { high, isComputed: false }, units);
    expect(classes[classOf(value)].label).toBe(label);
  },
);

test.for(['light', 'dark'] as const)(
  'the steps of a %s legend differ for colour-blind users too',
  (theme) => {
    const { classes } = legendOf(PALETTES[theme], 'hdop', { high: 1, isComputed: false }, 'metric');
    expect(leastDifference(classes.slice(0, 5).map(({ colour }) => colour))).toBeGreaterThan(15);
  },
);
