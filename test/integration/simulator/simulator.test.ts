import { describe, expect, test } from 'vitest';
import { dopOf } from '@main/simulator/constellation';
import { parseSimulatorOptions } from '@main/simulator/options';
import { SimulatedReceiver } from '@main/simulator/simulated-receiver';
import { VirtualClock } from '@main/time/virtual-clock';
import { InvalidInput } from '@shared/errors';
import { distanceBetween } from '@shared/gnss/geodesy';
import { figuresOf, sentences } from '../../support/decode';
import { simulated, START } from '../../support/virtual-bench';

const HOME = { lat: 12.5, lon: -34.25 };
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The simulator with nothing of the host between it and the test. */
async function bare(options: string) {
  const clock = new VirtualClock(START);
  const records: [number, Uint8Array][] = [];
  const module = new SimulatedReceiver(parseSimulatorOptions(options), clock, (bytes) =>
    records.push([clock.now(), bytes]),
  );
  /** Sends text, and gives all that is said in the seconds after. */
  async function say(text: string, seconds = 3): Promise<string> {
    const from = records.length;
    module.receive(Buffer.from(text, 'latin1'));
    await clock.advance(seconds * 1000);
    return Buffer.concat(records.slice(from).map(([, bytes]) => bytes)).toString('latin1');
  }
  const banner = await say('', 10);
  return { say, banner, records };
}

describe('its physics', () => {
  test('it goes from no fix to 3D, and stays within metres of its place', async () => {
    const { epochs, messages } = await simulated('', { seconds: 600 });
    expect([epochs[0]!.fix, epochs[10]!.fix]).toEqual(['none', '3d']);
    const errors = epochs.slice(10, -1).map((epoch) => distanceBetween(epoch, HOME));
    expect(mean(errors)).toBeGreaterThan(0.5);
    expect(Math.max(...errors)).toBeLessThan(10);
    expect(messages.filter(({ status }) => status !== 'ok')).toEqual([]);
  });

  test('one satellite overhead and three round the horizon give the textbook DOP', () => {
    const [cos, sin] = [-0.5, Math.sqrt(3) / 2];
    const { hdop, vdop, pdop } = dopOf([
      [0, 0, 1],
      [1, 0, 0],
      [cos, sin, 0],
      [cos, -sin, 0],
    ]);
    expect([hdop ** 2, vdop ** 2, pdop ** 2]).toEqual(
      [4 / 3, 4 / 3, 8 / 3].map((value) => expect.closeTo(value)),
    );
  });

  test('the reported DOP is that of the reported sky', async () => {
    const { sky, used, hdop } = (await simulated()).epochs.at(-2)!;
    const directions = sky.satellites
      .filter(({ prn }) => used.includes(prn))
      .map((satellite) => {
        const [up, round] = [satellite.elevation!, satellite.azimuth!].map(
          (angle) => (angle * Math.PI) / 180,
        );
        return [Math.cos(up) * Math.sin(round), Math.cos(up) * Math.cos(round), Math.sin(up)];
      });
    expect(Math.abs(dopOf(directions).hdop - hdop!)).toBeLessThan(0.1);
  });

  test('satellites move by about half a degree a minute, and high ones are stronger', async () => {
    const { epochs } = await simulated('', { seconds: 1220 });
    const [early, late] = [epochs[10]!, epochs[1210]!].map(({ sky }) => sky.satellites);
    const climbs = early.flatMap(({ prn, elevation }) =>
      late.filter((other) => other.prn === prn).map((other) => Math.abs(other.elevation! - elevation!)),
    );
    expect(Math.max(...climbs)).toBeGreaterThan(5);
    expect(Math.max(...climbs)).toBeLessThan(13);
    const heard = epochs.slice(10).flatMap(({ sky }) => sky.satellites.filter(({ snr }) => snr));
    const signal = (low, high) =>
      mean(heard.filter(({ elevation }) => elevation! >= low && elevation! < high).map(({ snr }) => snr));
    expect(signal(45, 91) - signal(0, 20)).toBeGreaterThan(4);
  });

  test('it moves at the speed that it is given', async () => {
    const { epochs } = await simulated('speed=20', { seconds: 30 });
    expect(distanceBetween(epochs[20]!, epochs[25]!)).toBeCloseTo(100, -1);
    expect(epochs[20]!.speed).toBeCloseTo(20, 0);
  });

  test('binary and NMEA tell of the same places', async () => {
    const [nmea, binary] = await Promise.all(
      ['nmea', 'binary'].map((protocol) => simulated(`baud=38400,protocol=${protocol}`, { baud: 38400 })),
    );
    expect(binary.epochs[15]!.timeOfDay).toBe(nmea.epochs[15]!.timeOfDay);
    expect(distanceBetween(binary.epochs[15]!, nmea.epochs[15]!)).toBeLessThan(0.3);
  });

  test('a seed repeats a run, and another seed does not', async () => {
    const [a, b, c] = await Promise.all([7, 7, 8].map((seed) => simulated(`seed=${seed}`)));
    expect(a.recorded).toBe(b.recorded);
    expect(a.recorded).not.toBe(c.recorded);
  });

  test('1200 baud carries no more than 120 bytes a second', async () => {
    const { say } = await bare('baud=1200');
    expect((await say('', 100)).length).toBeCloseTo(12_000, -2);
  });

  test('an antenna that is 12 dB worse shows in the top four', async () => {
    const top4 = async (options) => figuresOf((await simulated(options, { seconds: 120 })).recorded).snrTop4!;
    expect((await top4('')) - (await top4('antenna=-12'))).toBeCloseTo(12, 0);
  });

  test.each(['lat=90', 'lat=-90', 'lat=0,lon=180', 'lat=0,lon=0'])('it has a fix at %s', async (place) => {
    const { epochs } = await simulated(place);
    expect(distanceBetween(epochs[15]!, parseSimulatorOptions(place))).toBeLessThan(15);
  });
});

describe('its faults', () => {
  async function figures(options: string) {
    const { say, records } = await bare(options);
    await say('', 400);
    return figuresOf(records, {}, START);
  }

  test('without any, nothing is found', async () => {
    expect(await figures('')).toMatchObject({ findings: [], missedEpochs: 0, outages: { count: 0 } });
  });

  test('"jumps" raises a finding for the jump, and one for the fixes that it leaves far from the rest', async () => {
    const { findings } = await figures('faults=jumps');
    expect(new Set(findings.map(({ kind }) => kind))).toEqual(new Set(['position-jump', 'outliers']));
  });

  test.each(['rollover', 'jamming', 'restarts', 'frozen'])('"%s" raises a finding', async (fault) => {
    expect(new Set((await figures(`faults=${fault}`)).findings.map(({ kind }) => kind)).size).toBe(1);
  });

  test('"wall" hides the low sky to the east', async () => {
    const { epochs } = await simulated('faults=wall', { seconds: 300 });
    const hidden = epochs
      .flatMap(({ sky }) => sky.satellites)
      .filter(({ azimuth, elevation }) => azimuth! > 46 && azimuth! < 134 && elevation! < 49);
    expect(new Set(hidden.map(({ snr }) => snr))).toEqual(new Set([null]));
  });

  test('"dropouts" and "corrupt" show in the figures', async () => {
    const { outages, link } = await figures('faults=dropouts+corrupt');
    expect(outages).toMatchObject({ count: 3, longestSeconds: 8 });
    expect(link.checksumErrors).toBeGreaterThan(20);
  });

  test.each(['colour=red', 'baud=300', 'faults=gremlins', 'lat=91', 'seed=x', 'lat=', 'antenna'])(
    'the option %s is refused by name',
    (option) => {
      expect(() => parseSimulatorOptions(option)).toThrow(InvalidInput);
      expect(() => parseSimulatorOptions(option)).toThrow(option.split('=')[0]);
    },
  );
});

describe('its obedience', () => {
  test.each(['gsw2', 'drive', 'xtrac', 'loc', 'gsw3', 'direct'])(
    '%s is recognised by its banner',
    async (platform) => {
      const { receiver } = await simulated(`platform=${platform}`);
      expect(receiver.state.platform?.id).toBe(platform);
    },
  );

  test.each([
    ['gsw2', true, true, true],
    ['drive', false, false, true],
    ['xtrac', false, true, false],
    ['loc', false, false, true],
    ['gsw3', false, true, false],
    ['direct', false, true, false],
  ])(
    "%s has ZDA (%s), PSRF110 (%s) and initial data (%s) as in the manual's tables",
    async (platform, ...has) => {
      const { say } = await bare(`platform=${platform}`);
      expect([
        (await say(sentences('PSRF103,08,01,00,01'))).includes('$GPZDA'),
        (await say(sentences('PSRF110,0x00000000'))).includes('$PSRF154,110*3B'),
        (await say(sentences('PSRF104,37.3875111,-121.97232,0,96000,237759,1946,12,3'))).includes('Version'),
      ]).toEqual(has);
    },
  );

  test('only SiRFLoc takes reset code 0', async () => {
    const restarts = async (platform) =>
      (await (await bare(`platform=${platform}`)).say(sentences('PSRF101,0,0,0,0,0,0,12,0'))).includes(
        'Version',
      );
    expect([await restarts('loc'), await restarts('gsw3')]).toEqual([true, false]);
  });

  test('a wrong or missing checksum is ignored, and explained only with development data on', async () => {
    const { say } = await bare('');
    expect(await say('$PSRF110,0x00000000*44\r\n$PSRF110,0x00000000\r\n')).not.toMatch(/PSRF154|Rejected/);
    await say('$PSRF105,1*3E\r\n');
    expect(await say('$PSRF110,0x00000000*44\r\n')).toMatch(/Rejected: The checksum/);
  });

  test('in binary it ignores NMEA', async () => {
    const { say } = await bare('');
    await say('$PSRF100,0,9600,8,1,0*0C\r\n');
    const after = await say(sentences('PSRF100,1,4800,8,1,0'));
    expect(after).toContain('\xa0\xa2');
    expect(after).not.toContain('$GP');
  });

  test('asleep, it hears nothing', async () => {
    const { say, banner } = await bare('platform=gsw2,trickle=5');
    expect(banner).toMatch(/\$PSRF150,0\*3F\r\n$/);
    expect(await say(sentences('PSRF110,0x00000000'), 10)).not.toContain('PSRF154');
  });

  test('MSS gives the tuned beacon where there is a beacon receiver, and is empty on GSW3', async () => {
    const tune = sentences('GPMSK,290.5,M,200,M,1');
    expect(await (await bare('platform=gsw2')).say(tune)).toMatch(/\$GPMSS,\d+,\d+,290\.5,200\*/);
    expect(await (await bare('platform=gsw3')).say(tune)).toContain('$GPMSS,,,,,*');
  });
});
