import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { logOf, times } from '../support/bench-log';
import { fieldLogPath, hasFieldLogs } from '../support/field-logs';
import { GREY_TILE, openTileServer } from '../support/tile-server';
import type { App } from './support/app';
import { expect, test as base } from './support/fixtures';
import { writeIn } from './support/logs';
import { scene } from './support/tour';

const test = base.extend({
  async tiles({}, use) {
    const server = await openTileServer();
    await use(server);
    server.close();
  },
});

/** Due east at 10 m/s for 200 s, so the middle of the map is second 100. There is no fix from 140 to 169. */
const drive = (north = 0) =>
  logOf(
    times(201, (second) =>
      second >= 140 && second < 170 ? { quality: 0 } : { east: 10 * second + 100, north, knots: 19.44 },
    ),
  );
const GREEN = [0x2f, 0xa4, 0x6b];

const mapOf = (app: App) => app.page.getByRole('application', { name: 'Map' });

async function openMap(app: App, path: string) {
  await app.openLog(path);
  await app.view('Map');
  await expect(app.button('Save the map as PNG')).toBeEnabled();
}

/** Where a second of the drive is on the screen, by the scale bar. */
async function placeOf(app: App, second: number): Promise<[number, number]> {
  const bar = app.page.getByTestId('scale-bar');
  const [length, unit] = (await bar.innerText()).trim().split(' ');
  const perMetre =
    (await bar.locator('i').boundingBox()).width / (Number(length) * (unit === 'km' ? 1000 : 1));
  const { x, y, width, height } = await mapOf(app).boundingBox();
  return [x + width / 2 + (second - 100) * 10 * perMetre, y + height / 2];
}

async function inkAt(app: App, [x, y]: [number, number]) {
  return app.page.locator('.leaflet-overlay-pane canvas').evaluate(
    (canvas: HTMLCanvasElement, [x, y]) => {
      const { left, top } = canvas.getBoundingClientRect();
      return [...canvas.getContext('2d').getImageData(x - left, y - top, 1, 1).data];
    },
    [x, y],
  );
}

function answerQuestions(app: App, response: number) {
  return app.electron.evaluate(({ dialog }, response) => {
    dialog.showMessageBox = async (_, question) => ((globalThis.question = question), { response });
  }, response);
}

async function chooseServer(app: App, address: string) {
  await app.click('Background…');
  await app.dialog.getByLabel('Another tile server').check();
  await expect(app.dialog).toContainText('reveals to that server each area');
  await app.dialog.getByLabel('Tile address').fill(address);
  await app.dialog.getByLabel('Credit').fill('<b>Lab</b> tiles');
  await app.click('Apply');
}

const paintedTiles = (app: App) =>
  app.page
    .locator('canvas.leaflet-tile')
    .evaluateAll((tiles: HTMLCanvasElement[]) =>
      tiles.map((tile) => tile.getContext('2d').getImageData(9, 9, 1, 1).data[0]),
    );

test('the track is to scale, breaks at its outage, and moves the timeline', async ({ app, folder }) => {
  await openMap(app, writeIn(folder, 'drive.nmea', drive()));
  await expect.poll(async () => inkAt(app, await placeOf(app, 50))).toEqual([...GREEN, 255]);
  expect((await inkAt(app, await placeOf(app, 155)))[3]).toBe(0);
  await app.page.mouse.click(...(await placeOf(app, 30)));
  await expect(app.clock).toContainText('00:00:30');

  await app.press('i');
  await app.press('m');
  await app.dialog.getByLabel('Note').fill('<ins>Bridge');
  await app.press('Enter');
  const pins = app.panel('Marks and findings').getByRole('button');
  await expect(pins).toHaveText([/<ins>Bridge/, /Outage/]);
  await pins.last().click();
  await expect(app.clock).toContainText('00:02:20');
  const [x, y] = await placeOf(app, 30);
  await app.page.mouse.click(x, y - 15);
  await expect(app.clock).toContainText('00:00:30');
  await expect(app.page.locator('.leaflet-tooltip')).toHaveText('00:00:30 · <ins>Bridge');

  const haloAt = async (second) => (await inkAt(app, [(await placeOf(app, second))[0], y + 4]))[3] > 0;
  expect([await haloAt(15), await haloAt(60)]).toEqual([false, true]);
  await scene(app, 'map');
});

test('the ruler, the reference and the cursor work by keyboard alone', async ({ app, folder }) => {
  await openMap(app, writeIn(folder, 'drive.nmea', drive()));
  const pixelsPerMetre = ((await placeOf(app, 200))[0] - (await placeOf(app, 100))[0]) / 1000;
  await app.tabTo(mapOf(app));
  await app.press('Enter');
  await expect(app.clock).toContainText('00:01:40');
  await app.press('ArrowUp', 'r', 'Enter', 'ArrowRight', 'ArrowRight', 'Enter');
  const [, metres] = /Distance: (\d+) m/.exec(await app.page.getByTestId('map-hint').innerText());
  expect(Math.abs(Number(metres) - 160 / pixelsPerMetre)).toBeLessThan(2);
  await expect(app.clock).toContainText('00:01:40');

  await app.press('Escape', 'f');
  await expect(app.page.getByTestId('map-readout')).toContainText('00:01:40');
  await app.press('u', 'Enter');
  // 1,100 m east of 0°, 0°.
  await expect(app.dialog.getByLabel('Latitude and longitude')).toHaveValue(/^-?0\.00000000, 0\.00988147$/);
  await app.press('Enter');
  await app.page.getByLabel('Colour by').selectOption('error');
  await expect(app.panel('Legend')).toContainText('Error (m)');
  await app.view('Lab');
  await expect(app.page.getByRole('combobox', { name: 'Reference' })).toHaveValue('point:Map point 1');
});

test('a reference track is laid over the map, colours it by error, and is in its PNG', async ({
  app,
  folder,
}) => {
  await app.openLog(writeIn(folder, 'truth.nmea', drive(3)));
  await app.openLog(writeIn(folder, 'other.nmea', drive(200)));
  await openMap(app, writeIn(folder, 'drive.nmea', drive()));
  await app.page.getByRole('combobox', { name: 'Reference' }).selectOption({ label: 'truth.nmea' });
  await app.page.getByLabel('Colour by').selectOption('error');
  const swatch = app.panel('Legend').getByRole('listitem').filter({ hasText: '2 and up' }).locator('i');
  const colour = await swatch.evaluate((element) =>
    getComputedStyle(element).borderTopColor.match(/\d+/g).map(Number),
  );
  const [x, y] = await placeOf(app, 50);
  await expect.poll(() => inkAt(app, [x, y])).toEqual([...colour, 255]);

  const north = ((await placeOf(app, 70))[0] - x) / 0.9933;
  const isOverlaid = async () =>
    (await Promise.all([-1, 0, 1].map((off) => inkAt(app, [x, y - north + off])))).some((ink) => ink[3] > 0);
  expect(await isOverlaid()).toBe(false);
  await app.panel('Other tabs').getByLabel('other.nmea').check();
  await expect.poll(isOverlaid).toBe(true);

  const frame = await mapOf(app).boundingBox();
  const path = join(folder, 'map.png');
  await app.save(path, () => app.click('Save the map as PNG'));
  const saved = await app.electron.evaluate(
    ({ nativeImage }, [path, x, y]) => {
      const image = nativeImage.createFromPath(path);
      return { ...image.getSize(), bgra: [...image.crop({ x, y, width: 1, height: 1 }).toBitmap()] };
    },
    [path, Math.round(2 * (x - frame.x)), Math.round(2 * (y - frame.y))],
  );
  expect(saved).toMatchObject({ width: 2 * frame.width, bgra: [...colour.toReversed(), 255] });
  await scene(app, 'map-reference');
});

for (const [place, at, grid] of [
  [
    'the date line',
    (second) => ({ lat: 0, lon: ((359.991 + second * 0.00009) % 360) - 180 }),
    /180\.000000°/,
  ],
  [
    'the North Pole',
    (second) => ({ lat: 90 - Math.abs(second - 100) * 0.00009, lon: second < 100 ? -90 : 90 }),
    /90\.000000° N/,
  ],
] as const) {
  test(`two kilometres over ${place} are drawn as anywhere else`, async ({ app, folder }) => {
    await openMap(
      app,
      writeIn(folder, 'far.nmea', logOf(times(201, (second) => ({ ...at(second), knots: 19.4 })))),
    );
    await app.page.mouse.click(...(await placeOf(app, 120)));
    await expect(app.clock).toContainText('00:02:00');
    await app.page.mouse.move(...(await placeOf(app, 100)));
    await expect(app.page.getByTestId('map-readout')).toContainText(grid);
    await scene(app, `map-${place.split(' ')[1]}`);
  });
}

test('a live map follows the receiver until it is moved by hand', async ({ app, far }) => {
  const log = drive().split(/(?=\$GPGGA)/);
  await app.connect(far.port, 115200);
  await app.view('Map');
  await expect(app.page.getByText('The map appears with the first fix')).toBeVisible();
  await far.play(log.slice(0, 3));
  await expect(app.button('Follow')).toHaveAttribute('aria-pressed', 'true');
  await far.play(log.slice(3, 130));
  await mapOf(app).hover();
  // The receiver is now 1,390 m east, at 0.0125°, and the view is under 700 m wide.
  await expect(app.page.getByTestId('map-readout')).toContainText(/0\.01[0-2]\d+° E/);
  await mapOf(app).press('ArrowLeft');
  await expect(app.button('Follow')).toHaveAttribute('aria-pressed', 'false');
});

test('no request is made until the user has agreed to a server, by the log of the network stack', async ({
  launch,
  folder,
  tiles,
}) => {
  const requestsOf = async (name: string, response: number) => {
    const netLog = join(folder, name);
    const app = await launch([`--log-net-log=${netLog}`]);
    await openMap(app, writeIn(folder, 'drive.nmea', drive()));
    await app.click('Zoom out');
    expect(await app.ask('tile', { z: 1, x: 0, y: 0 })).toEqual({ ok: true, value: null });
    await answerQuestions(app, response);
    await chooseServer(app, tiles.address);
    await expect(app.dialog).toBeHidden();
    expect(await app.electron.evaluate(() => globalThis.question.message)).toContain(tiles.host);
    await app.ask('tile', { z: 1, x: 0, y: 0 });
    await app.quit();
    const addresses = readFileSync(netLog, 'utf8').matchAll(/"(?:url|host)":"((?:https?|wss?):\/\/[^/"]*)/g);
    return [...new Set([...addresses].map(([, origin]) => origin))];
  };
  expect([await requestsOf('refused.json', 1), tiles.requests]).toEqual([[], []]);
  expect(await requestsOf('agreed.json', 0)).toEqual([`http://${tiles.host}`]);
});

test('a background is fetched for the view alone, credited, and shown offline after a new start', async ({
  launch,
  folder,
  tiles,
}) => {
  const [path, home] = [writeIn(folder, 'drive.nmea', drive()), join(folder, 'home')];
  tiles.answer = (_, response) => setTimeout(() => response.end(GREY_TILE), 20);
  const app = await launch([], home);
  await openMap(app, path);
  await answerQuestions(app, 0);
  await chooseServer(app, `http://${tiles.host}/tile.png`);
  await expect(app.dialog).toContainText('needs {z}, {x} and {y}');
  await app.press('Escape');
  await chooseServer(app, tiles.address);
  await expect(app.page.getByText('<b>Lab</b> tiles')).toBeVisible();
  await expect.poll(async () => [...new Set(await paintedTiles(app))]).toEqual([200]);

  const frame = await mapOf(app).boundingBox();
  const boxes = await Promise.all(
    (await app.page.locator('canvas.leaflet-tile').all()).map((tile) => tile.boundingBox()),
  );
  const inView = boxes.filter(
    ({ x, y }) =>
      x < frame.x + frame.width && x + 256 > frame.x && y < frame.y + frame.height && y + 256 > frame.y,
  );
  expect([tiles.requests.length, tiles.mostAtOnce]).toEqual([inView.length, 2]);
  // At zoom 16 a tile is 611 m wide, and 0°, 0° is the corner of column 32768. The drive's middle is 1,100 m east.
  expect(tiles.requests.map(({ url }) => url)).toContain('/16/32769/32767.png');
  expect(tiles.requests[0].headers).toMatchObject({ 'user-agent': expect.stringMatching(/^Skybench\//) });
  expect(
    await app.page.evaluate(
      (url) =>
        fetch(url).then(
          () => true,
          () => false,
        ),
      `http://${tiles.host}/`,
    ),
  ).toBe(false);
  app.errors.length = 0;
  await app.quit();

  tiles.close();
  const offline = await launch([], home);
  await openMap(offline, path);
  await expect.poll(async () => [...new Set(await paintedTiles(offline))]).toEqual([200]);
  await offline.click('Zoom in');
  await expect(offline.panel('Notices').getByRole('status')).toHaveText([/cannot be reached/]);
  await offline.click('Background…');
  await scene(offline, 'map-background');
  await offline.click('Delete them');
  await expect.poll(() => existsSync(join(home, 'tiles'))).toBe(false);
});

test('the real drive has its kinds of fix, its outages and its speeds', async ({ app }) => {
  test.skip(!hasFieldLogs, 'The field logs are not beside the repository.');
  await openMap(app, fieldLogPath('gt31-drive.sbn'));
  await expect(app.panel('Legend').getByRole('listitem')).toHaveText(['3D fix', '2D fix', 'Dead reckoning']);
  await expect(app.panel('Marks and findings')).toContainText('Outage');
  await app.page.getByLabel('Colour by').selectOption('top4');
  await expect(app.panel('Legend')).toContainText('This session reports no Top-4 C/N0.');
  await app.page.getByLabel('Colour by').selectOption('speed');
  await app.goTo('20:00');
  await expect(app.panel('Legend')).toContainText('20 and up');
  await scene(app, 'map-drive');
});
