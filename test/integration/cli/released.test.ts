import { createHash } from 'node:crypto';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test, type TestContext } from 'vitest';
import { portBench } from '../../support/port-cli';
import { breaks, flagsIn, shapeOf, shapeOfOutput } from '../../support/released-interface';

// Every fixture here was written by the build of 0.1.0. None may be changed to let a test pass.
const fixture = (name: string) => fileURLToPath(new URL(`../../fixtures/${name}`, import.meta.url));
const readJson = (path: string) => JSON.parse(readFileSync(path, 'utf8'));
const RELEASED = readJson(fixture('interface-0.1.0.json'));
const RESULTS = readJson(fixture('run-0.1.0/results.json'));

function inFolder(context: TestContext) {
  const { run, path } = portBench(context);
  cpSync(fixture('profile-0.1.0/recordings'), path('.'), { recursive: true });
  cpSync(fixture('run-0.1.0'), path('.'), { recursive: true });
  writeFileSync(path('empty.txt'), 'no data\n');
  writeFileSync(path('bad.yaml'), 'plan: 1\nsteps: [fly: 1]\n');
  return { path, run: (command: string) => run(...command.split(' ')) };
}

describe('a program that was written against 0.1.0', () => {
  test.for(Object.keys(RELEASED.commands))('finds the flags of %s', async (command, context) => {
    const flags = flagsIn((await inFolder(context).run(`${command} --help`)).stdout);
    for (const [flag, { choices, ...rest }] of Object.entries(RELEASED.commands[command]))
      expect(flags[flag], flag).toEqual({ ...rest, choices: expect.arrayContaining(choices) });
  });

  test.for(RELEASED.outputs)('finds the keys of $command', async ({ command, keys }, context) => {
    const { status, stdout } = await inFolder(context).run(command);
    expect([status, breaks(keys, shapeOfOutput(stdout))]).toEqual([0, []]);
  });

  test.for(RELEASED.statuses)('gets $status from $command', async ({ command, status }, context) => {
    expect(await inFolder(context).run(command)).toMatchObject({ status });
  });

  test.for(Object.keys(RELEASED.columns))(
    'finds the columns of %s in their places',
    async (format, context) => {
      const { run, path } = inFolder(context);
      await run(`export --format ${format} --output out.csv campaign.skylog`);
      const columns = RELEASED.columns[format].split(',');
      expect(readFileSync(path('out.csv'), 'utf8').split(/[,\r\n]/, columns.length)).toEqual(columns);
    },
  );

  test('runs its plan to the same verdicts, and finds the files and keys of the run', async (context) => {
    const { run, path } = inFolder(context);
    const ports = '--port sim:name=Good,warp=50 --port sim:name=Weak,antenna=-12,seed=2,warp=50';
    expect(await run(`run plan.yaml ${ports} --output new`)).toMatchObject({ status: 1 });
    const results = readJson(path('new/results.json'));
    const verdicts = ({ receivers }) =>
      receivers.map(({ name, passed, steps, limits, recording }) => [
        name,
        passed,
        recording.name,
        steps.map(({ step, passed }) => [step, passed]),
        limits.map(({ figure, passed }) => [figure, passed]),
      ]);
    expect(verdicts(results)).toEqual(verdicts(RESULTS));
    // The simulator's sky goes by the time of day, so findings come and go with it.
    const lasting = (text: string) => !text.includes('.findings[]');
    expect(breaks(shapeOf(RESULTS), shapeOf(results)).filter(lasting)).toEqual([]);
    const cases = (file: string) => readFileSync(path(file), 'utf8').match(/<testcase [^>]*name="[^"]*"/g);
    expect(cases('new/junit.xml')).toEqual(cases('junit.xml'));
  });
});

describe('a session that 0.1.0 recorded', () => {
  test('has the same bytes, positions and trials', async (context) => {
    const { run, path } = inFolder(context);
    const { rawSha256, positions, ttff } = RELEASED.session;
    await run('export --format raw --output out.bin campaign.skylog');
    expect(
      createHash('sha256')
        .update(readFileSync(path('out.bin')))
        .digest('hex'),
    ).toBe(rawSha256);
    const epochs = (await run('decode campaign.skylog')).stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(epochs.map(({ timeOfDay, lat, lon }) => [timeOfDay, lat, lon])).toEqual(positions);
    expect(JSON.parse((await run('stats --json campaign.skylog')).stdout).ttff).toMatchObject(ttff);
  });

  test('keeps its commands and events through an export', async (context) => {
    const { run, path } = inFolder(context);
    await run('export --format skylog --output out.skylog campaign.skylog');
    const records = (name: string) => readFileSync(path(name), 'latin1').match(/^[\d.]+ [>!] .*/gm);
    expect(records('out.skylog')).toEqual(expect.arrayContaining(records('campaign.skylog')!));
  });

  test.for([0, 1])('of a run gives the figures of its results.json, for receiver %i', async (at, context) => {
    const { recording, ranges, figures } = RESULTS.receivers[at];
    const range = `--from ${ranges[0].from / 1000} --to ${ranges[0].to / 1000}`;
    const now = JSON.parse((await inFolder(context).run(`stats --json ${range} ${recording.name}`)).stdout);
    expect(now.availability).toBe(figures.availability);
    expect(now.snrTop4).toBeCloseTo(figures.snrTop4, 6);
    expect(now.precision.cep95).toBeCloseTo(figures.precision.cep95, 6);
  });
});

test('the comparison sees a key that went, and one that changed its type', () => {
  expect(breaks(shapeOf({ a: [{ b: 1 }], c: 1, d: null }), shapeOf({ a: [{ b: '1' }], d: 1, e: 1 }))).toEqual(
    ['.a[].b was number, and is string', '.c is gone'],
  );
});
