import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { expect, test, vi } from 'vitest';
import { runHere } from '@main/jobs/jobs';
import { landmarksIn } from '@main/timeline/timeline-events';
import { startProcedure } from '@main/tabs/start-procedure';
import { MAX_SESSIONS } from '@main/tabs/open-tabs';
import { parseCommand } from '@shared/protocol/commands/command';
import { logOf, times } from '../../support/bench-log';
import { scratchFile } from '../../support/files';
import { runUntilSettled } from '../../support/virtual-bench';
import { consoleOf, openWorkbench } from '../../support/open-tabs';

const LOG = logOf(times(20, () => ({})));
const marksOf = (session) =>
  landmarksIn(session.timeline, session.extent, 100).flatMap(({ kind, t, text }) =>
    kind === 'mark' ? [[t, text]] : [],
  );

/** Three minutes of a receiver with a command, a reset and a mark in them, and its recording opened beside it. */
async function liveAndReplayed(options) {
  const bench = openWorkbench();
  const live = await bench.simulate(options);
  live.record();
  const announced = [];
  live.receiver.observe({ epoch: ({ index }) => (announced[index] ??= []).push(live.moment) });
  await bench.clock.advance(500);
  for (let second = 0; second < 180; second++) {
    if (second === 40) void live.receiver.queue.send(parseCommand('PSRF103,05,00,01,01'));
    if (second === 60)
      startProcedure(live, { kind: 'reset', mode: 'hot', timeout: 60, timeFromClock: false });
    if (second === 100) live.addMark(50_000, 'Antenna moved');
    await bench.clock.advance(1000);
  }
  // An epoch is announced when the line falls silent after it, and again when the next one begins.
  // Those that changed in between are left out: a replay shows an epoch whole from its start.
  const seen = announced.flatMap((moments) =>
    moments.slice(0, -1).filter(({ epoch }) => isDeepStrictEqual(epoch, moments.at(-1).epoch)),
  );
  const { path } = live.recording;
  await live.receiver.close();
  live.stopRecording();
  return { ...bench, live, seen, replay: await bench.openTabs.openLog(path) };
}

const RECEIVERS = ['baud=4800', 'faults=corrupt+dropouts,speed=20', 'protocol=binary'];

test.each(RECEIVERS)('a replay shows the moments that were seen live (%s)', async (options) => {
  const { live, replay, seen } = await liveAndReplayed(options);
  const shown = ({ epoch, beacon, utcOffset, traffic }) => ({ epoch, beacon, utcOffset, traffic });
  expect(seen.filter(({ epoch }) => epoch?.valid).length).toBeGreaterThan(50);
  for (const moment of seen) {
    replay.player.act({ kind: 'seek', t: moment.player.cursor });
    expect(shown(replay.moment)).toEqual(shown(moment));
  }
  replay.player.act({ kind: 'end' });
  expect(await consoleOf(replay)).toEqual(await consoleOf(live));
  expect(replay.timeline).toEqual(live.timeline);
  expect(marksOf(replay)).toEqual([[50_000, 'Antenna moved']]);
});

test.each(RECEIVERS)('a live session has the figures and exports of its recording (%s)', async (options) => {
  const { live, replay, lab, home } = await liveAndReplayed(options);
  const subjects = [live, replay].map(({ id }) => ({ id, range: null }));
  const [ofFrames, ofFile] = (await lab.study({ subjects, reference: null, alignment: 'start' })).subjects;
  expect(ofFrames.figures.fixes).toBeGreaterThan(100);
  expect(ofFrames.figures).toEqual(ofFile.figures);
  for (const format of ['raw', 'csv']) {
    const exported = [];
    for (const { stored, id } of [live, replay]) {
      const output = join(home, `${id}.${format}`);
      await runHere('export', { stored, format, output, name: 'Track' }, {});
      exported.push(readFileSync(output, 'latin1'));
    }
    expect(exported[0]).toBe(exported[1]);
  }
});

test('a real port is recorded from its first byte, and the simulator only when asked', async () => {
  const { plugIn, simulate, clock, recordings } = openWorkbench();
  const [real, simulated] = [await plugIn('name=COM3'), await simulate()];
  expect([real.live.recording.kind, existsSync(recordings)]).toEqual(['armed', false]);
  await clock.advance(5000);
  expect([real.live.recording.kind, simulated.live.recording.kind]).toEqual(['on', 'off']);
  expect(readdirSync(recordings)).toEqual([expect.stringMatching(/^\d{4}-\d\d-\d\d_\d{6}_COM3\.skylog$/)]);
});

test('a recording that cannot start says so, and monitoring goes on', async () => {
  const { plugIn, clock, recordings, status } = openWorkbench();
  writeFileSync(recordings, 'a file where the folder should be');
  const session = await plugIn();
  await clock.advance(20_000);
  expect(session.live.recording.kind).toBe('failed');
  expect(status.notices).toMatchObject([
    { tone: 'bad', text: expect.stringContaining('is not being recorded') },
  ]);
  expect(session.moment.epoch.valid).toBe(true);
});

test('a port is opened once, simulators are numbered, and closing leaves no frame store', async () => {
  const { plugIn, simulate, openTabs, scratch } = openWorkbench();
  const port = await plugIn('name=COM3');
  const [first, second] = [await simulate(), await simulate()];
  expect([first.title, second.title]).toEqual(['Simulator', 'Simulator 2']);
  expect(await plugIn('name=COM3')).toBe(port);
  await openTabs.close(port);
  expect(openTabs.front).toBe(first);
  expect(() => openTabs.session(port.id)).toThrow('has been closed');
  await Promise.all([openTabs.close(first), openTabs.close(second)]);
  expect([openTabs.front, readdirSync(scratch)]).toEqual([null, []]);
});

test('one session more than the limit is refused', async () => {
  const { simulate } = openWorkbench();
  for (let count = 0; count < MAX_SESSIONS; count++) await simulate();
  await expect(simulate()).rejects.toThrow('Close one first');
});

test('a log that is refused or cancelled leaves no session, job or frame store', async () => {
  const { openTabs, status, open, scratch } = openWorkbench();
  await expect(open('Dear diary\n')).rejects.toThrow('Could not read');
  const opening = open(LOG);
  await status.cancel(status.jobs[0].id);
  expect([await opening, openTabs.sessions, status.jobs, readdirSync(scratch)]).toEqual([null, [], [], []]);
});

test('what was skipped in a log is counted, and found in the console', async () => {
  const { open, status } = openWorkbench();
  const session = await open(LOG.replace('101505.000', '101505.001'));
  expect(status.notices.at(-1).text).toContain('1 piece could not be read');
  expect(await consoleOf(session, { show: 'faults' })).toMatchObject([{ t: 4000, status: 'bad-checksum' }]);
});

test('a mark made afterwards lies beside the log, which stays as it was', async () => {
  const { openTabs } = openWorkbench();
  const path = scratchFile(LOG);
  const session = await openTabs.openLog(path);
  session.addMark(7000, '<b>Bridge</b>\n☂');
  session.addMark(3000, '');
  const expected = [
    [3000, ''],
    [7000, '<b>Bridge</b>\n☂'],
  ];
  expect([marksOf(session), marksOf(await openTabs.openLog(path))]).toEqual([expected, expected]);
  expect(readFileSync(path, 'latin1')).toBe(LOG);
});

test('a mark made afterwards can be changed and removed, and one in the recording stays', async () => {
  const { openTabs } = openWorkbench();
  const path = scratchFile(
    readFileSync(new URL('../../fixtures/version-1.skylog', import.meta.url), 'latin1'),
  );
  const session = await openTabs.openLog(path);
  const recorded = marksOf(session);
  const [[t]] = recorded;
  expect(session.changeableNoteAt(t)).toBeNull();
  session.addMark(t, 'Frist');
  const { landmarksKey } = session.moment;
  session.addMark(t, 'First');
  expect(session.moment.landmarksKey).not.toBe(landmarksKey);
  expect(marksOf(await openTabs.openLog(path))).toEqual([...recorded, [t, 'First']]);
  session.removeMark(t);
  expect([marksOf(session), marksOf(await openTabs.openLog(path))]).toEqual([recorded, recorded]);
});

test.each(['{"version":1,"notes":', '{"version":2,"notes":"","marks":[]}'])(
  'the sidecar %s is reported and never overwritten, and its log still opens',
  async (sidecar) => {
    const { openTabs, status } = openWorkbench();
    const path = scratchFile(LOG);
    writeFileSync(`${path}.notes.json`, sidecar);
    const session = await openTabs.openLog(path);
    expect(status.notices[0].text).toContain('is damaged, or from a newer Skybench');
    expect(() => session.addMark(0, 'lost?')).toThrow('left as it is');
    expect([marksOf(session), readFileSync(`${path}.notes.json`, 'utf8')]).toEqual([[], sidecar]);
  },
);

test('a receiver runs one procedure at a time, and closing its tab cancels it', async () => {
  const { simulate, clock, openTabs } = openWorkbench();
  const session = await simulate();
  await clock.advance(20_000);
  startProcedure(session, { kind: 'reset', mode: 'cold', timeout: 300, timeFromClock: false });
  expect(() => startProcedure(session, { kind: 'find' })).toThrow('is busy');
  await clock.advance(3000);
  await runUntilSettled(clock, openTabs.close(session));
  expect(session.live.procedure.result.ok).toBe(false);
});

test('a later study overtakes an earlier one, and a report is of the last that was asked for', async () => {
  const { open, lab } = openWorkbench();
  const { id } = await open(LOG);
  const study = (...ranges) =>
    lab.study({ subjects: ranges.map((range) => ({ id, range })), reference: null, alignment: 'start' });
  expect(() => lab.report('study')).toThrow('nothing to report');
  const [earlier, later] = await Promise.all([
    study(null),
    study({ from: 0, to: 4500 }, { from: 10_000, to: 19_000 }),
  ]);
  expect(earlier).toBeNull();
  expect(later.subjects.map(({ name, figures }) => [name, figures.epochs])).toEqual([
    ['00:00:00–00:00:04 of log', 5],
    ['00:00:10–00:00:19 of log', 10],
  ]);
  expect(await runHere('report', lab.report('study'), {})).toContain('00:00:10–00:00:19 of log');

  const apart = [
    { from: 0, to: 4000 },
    { from: 10_000, to: 19_000 },
  ].map((range) => ({ id, range }));
  await expect(lab.study({ subjects: apart, reference: null, alignment: 'utc' })).rejects.toThrow(
    'no time in common',
  );
  expect(() => lab.report('study')).toThrow('nothing to report');
});

async function runningPlan() {
  const bench = openWorkbench();
  const sessions = [await bench.simulate('name=Good'), await bench.simulate('name=Weak,antenna=-12')];
  const plan = 'plan: 1\nname: Trial\nsteps: [{ dwell: 60 }]\nlimits: [snrTop4 >= 40 dB-Hz]\n';
  const start = () =>
    bench.lab.startPlan({ text: plan, ids: sessions.map(({ id }) => id) }, bench.recordings);
  await bench.clock.advance(30_000);
  start();
  const finish = async () => {
    while (sessions.some(({ busyWith }) => busyWith))
      await bench.clock.advance(1000).then(() => new Promise(setImmediate));
  };
  return { ...bench, sessions, start, finish };
}

test('a plan keeps its receivers and its files busy, and gives each receiver its verdict', async () => {
  const { sessions, lab, library, recordings, clock, start, finish } = await runningPlan();
  await clock.advance(5000);
  expect(start).toThrow('running already');
  expect((await library.list(recordings)).map(({ isRecording }) => isRecording)).toEqual([true, true]);
  await finish();
  expect(sessions.map(({ live }) => live.procedure.result.ok)).toEqual([true, false]);
  expect(lab.planRun.outcome).toMatchObject({ kind: 'judged', verdict: { passed: false } });
  expect(lab.report('plan').study.subjects).toHaveLength(2);
  expect((await library.list(recordings)).map(({ isRecording }) => isRecording)).toEqual([false, false]);
});

test('cancelling a plan on one receiver stops it on all, and passes none', async () => {
  const { sessions, clock, finish } = await runningPlan();
  await clock.advance(5000);
  sessions[1].cancelProcedure();
  await finish();
  expect(sessions.map(({ live }) => live.procedure.result.ok)).toEqual([false, false]);
});

function libraryOf(names, runJob = runHere) {
  const bench = openWorkbench(runJob);
  mkdirSync(join(bench.recordings, 'run'), { recursive: true });
  for (const name of names)
    writeFileSync(join(bench.recordings, name), name.startsWith('bad') ? 'Dear diary' : LOG);
  const list = async () =>
    (await bench.library.list(bench.recordings)).sort((a, b) => a.name.localeCompare(b.name));
  const summarised = () =>
    vi.waitUntil(async () => list().then((all) => all.every(({ summary }) => summary) && all), 30_000);
  return { ...bench, list, summarised, files: () => readdirSync(bench.recordings).sort() };
}

test('the library lists recordings with their summaries, or with why there is none', async () => {
  const { summarised } = libraryOf(['a.skylog', 'bad.skylog', 'other.txt', 'run/c.skylog']);
  expect(await summarised()).toMatchObject([
    { name: 'a.skylog', bytes: LOG.length, summary: { availability: 1 } },
    { name: 'bad.skylog', summary: expect.stringContaining('Could not read') },
    { name: join('run', 'c.skylog') },
  ]);
});

test('a name that is not in the listing is refused for every action', async () => {
  const { library, list, home, recordings } = libraryOf(['a.skylog', 'other.txt']);
  writeFileSync(join(home, 'outside.skylog'), LOG);
  await list();
  const trash = vi.fn();
  for (const name of [
    'other.txt',
    '../outside.skylog',
    join(home, 'outside.skylog'),
    join(recordings, 'a.skylog'),
    '',
  ]) {
    for (const action of [
      () => library.pathOf(name),
      () => library.rename(name, 'b'),
      () => library.annotate(name, 'x'),
    ])
      expect(action).toThrow('not in the recordings folder');
    await expect(library.trash(name, trash)).rejects.toThrow('not in the recordings folder');
  }
  expect(trash).not.toHaveBeenCalled();
});

test('renaming takes the notes and the open tab along, and replaces nothing', async () => {
  const { library, list, files, openTabs } = libraryOf(['a.skylog', 'b.skylog']);
  await list();
  library.annotate('a.skylog', 'Roof antenna');
  const session = await openTabs.openLog(library.pathOf('a.skylog'));
  expect(() => library.rename('a.skylog', 'b')).toThrow('There is a b.skylog already');
  for (const name of [
    ' ',
    '../up',
    'a\\b',
    '.hidden',
    'dot.',
    'COM1',
    'nul.old',
    'line\nend',
    '☂'.repeat(80),
  ])
    expect(() => library.rename('a.skylog', name)).toThrow(/A name cannot|too long/);
  library.rename('a.skylog', ' roof.skylog ');
  library.rename('roof.skylog', 'Roof');
  expect(files()).toEqual(['Roof.skylog', 'Roof.skylog.notes.json', 'b.skylog', 'run']);
  expect([session.title, (await list())[1].notes]).toEqual(['Roof.skylog', 'Roof antenna']);
});

test('a recording that is renamed before its summary is read still gets one', async () => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const { library, list, summarised } = libraryOf(['a.skylog'], (...job) => held.then(() => runHere(...job)));
  await list();
  library.rename('a.skylog', 'b');
  release();
  expect(await summarised()).toMatchObject([{ name: 'b.skylog', summary: { availability: 1 } }]);
});

test('the trash takes a recording with its notes and closes its tab, unless it refuses', async () => {
  const { library, list, openTabs } = libraryOf(['a.skylog']);
  await list();
  const path = library.pathOf('a.skylog');
  (await openTabs.openLog(path)).addMark(0, 'Start');
  await expect(library.trash('a.skylog', () => Promise.reject(new Error('No trash')))).rejects.toThrow(
    'No trash',
  );
  expect(openTabs.sessions).toHaveLength(1);
  const trashed = [];
  await library.trash('a.skylog', async (file) => void trashed.push(file));
  expect([trashed, openTabs.sessions]).toEqual([[path, `${path}.notes.json`], []]);
});

test('a file that is being recorded cannot be renamed or trashed', async () => {
  const { library, list, plugIn, clock } = libraryOf([]);
  await plugIn();
  await clock.advance(5000);
  const [{ name, isRecording }] = await list();
  expect(isRecording).toBe(true);
  expect(() => library.rename(name, 'b')).toThrow('is being recorded');
  await expect(library.trash(name, vi.fn())).rejects.toThrow('is being recorded');
});

test('the window is woken for each epoch, each second and each command, and not by the checks between', async () => {
  const { simulate, clock, status } = openWorkbench();
  const session = await simulate();
  await clock.advance(30_300);
  const before = status.revision;
  await clock.advance(60_000);
  expect(status.revision - before).toBeGreaterThanOrEqual(60);
  expect(status.revision - before).toBeLessThanOrEqual(2 * 60);
  const idle = status.revision;
  void session.receiver.queue.send(parseCommand('PSRF103,00,01,00,01'));
  expect(status.revision).toBeGreaterThan(idle);
});
