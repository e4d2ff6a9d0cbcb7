import { describe, expect, test } from 'vitest';
import { resetOnce, runCampaign, timeFirstFix } from '@main/procedures/reset';
import { every } from '@main/time/clock';
import { NMEA_DEFAULT } from '@shared/protocol/line';
import { sentences } from '../../support/decode';
import { ADAPTER, FakeSerial } from '../../support/fake-serial';
import { simulated } from '../../support/virtual-bench';

/** A receiver that speaks on each whole second, lets out one stale fix after a reset, and has a fix 20 s later. */
async function scripted(meanwhile: 'silent' | 'no fix' | 'dead reckoning' | 'banner' | 'garbage') {
  const serial = new FakeSerial();
  const { clock } = serial;
  let resetAt = -Infinity;
  const gga = (quality: number) => {
    const time = new Date(clock.wall()).toISOString().slice(11, 23).replaceAll(':', '');
    serial.emit(sentences(`GPGGA,${time},1230.0000,N,03415.0000,W,${quality},07,1.2,15.0,M,10.0,M,,`));
  };
  every(clock, 1000, () => {
    if (clock.now() >= resetAt + 20_000) gga(1);
    else if (clock.now() > resetAt + 300 && meanwhile.includes(' ')) gga(meanwhile === 'no fix' ? 0 : 6);
  });
  serial.onWire = () => {
    resetAt = clock.now();
    clock.after(100, () => {
      gga(1);
      if (meanwhile === 'garbage') serial.emit('\xfe'.repeat(300));
      if (meanwhile === 'banner') serial.emit(sentences('PSRFTXT,Version:GSW3.2.4'));
    });
  };
  const bench = await serial.bench('auto', 5.4);
  return { bench, truth: () => (Math.ceil((resetAt + 20_000) / 1000) * 1000 - resetAt) / 1000 };
}

describe('a reset', () => {
  test.each([
    ['silent', 'missed epoch'],
    ['garbage', 'missed epoch'],
    ['no fix', 'loss of fix'],
    ['dead reckoning', 'loss of fix'],
    ['banner', 'banner'],
  ] as const)('is timed from its last byte, past a stale fix and "%s"', async (meanwhile, restartSign) => {
    const { bench, truth } = await scripted(meanwhile);
    const trial = await bench.run(timeFirstFix(bench.context, { mode: 'cold', timeout: 60 }));
    expect([bench.sent, bench.receiver.line?.baud]).toEqual([['$PSRF101,0,0,0,0,0,0,12,4*10'], 4800]);
    expect(trial).toMatchObject({ outcome: 'fix', restartSign, ttff: expect.closeTo(truth(), 2) });
  });

  test.each([
    ['', 'hot', 1],
    ['', 'warm', 38],
    ['', 'cold', 42],
    ['platform=gsw2', 'hot', 8],
    ['platform=loc', 'hot', 1],
    ['protocol=binary,baud=38400', 'hot', 1],
    ['protocol=binary,baud=4800', 'cold', 42],
    ['platform=gsw2,trickle=2', 'cold', 45],
  ] as const)('of sim:%s, %s, takes about the %i s of its data sheet', async (options, mode, seconds) => {
    const bench = await simulated(options);
    const { ttff } = await bench.run(timeFirstFix(bench.context, { mode, timeout: 120 }));
    expect(ttff).toBeGreaterThan(seconds * 0.85);
    expect(ttff).toBeLessThan(seconds * 1.1 + 2);
  });

  test('with initial data takes its week and time from the clock', async () => {
    const bench = await simulated('platform=gsw2');
    const initial = { position: { lat: 12.5, lon: -34.25, altitude: 15 }, clockOffset: 0, week: 0, tow: 0 };
    const request = { mode: 'warm-init', timeout: 120, initial, timeFromClock: true } as const;
    expect((await bench.run(resetOnce(bench.context, request))).ok).toBe(true);
    // Tuesday 10:15:20 UTC, and 18 leap seconds, in week 2409.
    expect(bench.sent[0]).toContain(`$PSRF104,12.5,-34.25,15,0,${2 * 86_400 + 36_920 + 18},2409,12,3*`);
  });

  test('with initial data blames the platform, and not the wiring, where the platform ignores it', async () => {
    const bench = await simulated('platform=gsw3');
    bench.receiver.note({ type: 'platform', platform: 'gsw3' });
    const initial = { position: { lat: 12.5, lon: -34.25, altitude: 15 }, clockOffset: 0, week: 0, tow: 0 };
    const request = { mode: 'warm-init', timeout: 120, initial, timeFromClock: true } as const;
    const { ok, summary } = await bench.run(resetOnce(bench.context, request));
    expect(ok).toBe(false);
    expect(summary).toMatch(/went on as before\. Its platform ignores a start with initial data\.$/);
  });

  test.each(['', 'protocol=binary,baud=9600', 'platform=gsw2,trickle=5'])(
    'of a deaf sim:%s is not confirmed, and has no time',
    async (options) => {
      const bench = await simulated(`${options},faults=deaf`);
      const { ok, trials } = await bench.run(resetOnce(bench.context, { mode: 'hot', timeout: 60 }));
      expect([ok, trials]).toMatchObject([false, [{ outcome: 'not-confirmed', ttff: null }]]);
    },
  );

  test.each(['baud=1200', 'baud=2400', 'baud=1200,protocol=binary', 'baud=2400,protocol=binary'])(
    'is not confirmed by the epochs that an overrun line drops, at %s',
    async (options) => {
      const bench = await simulated(`${options},faults=deaf`, { seconds: 60 });
      const { trials } = await bench.run(
        runCampaign(bench.context, { mode: 'hot', repeat: 10, timeout: 60, pause: 0 }),
      );
      expect(trials!.map(({ outcome }) => outcome)).toEqual(Array(10).fill('not-confirmed'));
    },
  );

  test('that gives no fix in time is a time-out', async () => {
    const bench = await simulated();
    const trial = await bench.run(timeFirstFix(bench.context, { mode: 'cold', timeout: 10 }));
    expect(trial).toMatchObject({ outcome: 'timeout', ttff: null });
  });

  test.each(['auto', 57600] as const)(
    'to factory settings finds the receiver again, from speed %s',
    async (baud) => {
      const bench = await simulated('protocol=binary,baud=57600', { baud });
      const { ok, summary } = await bench.run(resetOnce(bench.context, { mode: 'factory', timeout: 120 }));
      expect([ok, bench.receiver.setting]).toEqual([true, NMEA_DEFAULT]);
      expect(summary).toContain('NMEA 4800 8N1');
    },
  );

  test('to factory settings finds the receiver again even when cancelled', async () => {
    const bench = await simulated('baud=57600', { baud: 57600 });
    bench.clock.after(100, () => bench.stop.abort());
    await expect(bench.run(resetOnce(bench.context, { mode: 'factory', timeout: 120 }))).rejects.toThrow(
      'Cancelled',
    );
    await bench.wait(10);
    expect(bench.receiver.setting).toEqual(NMEA_DEFAULT);
  });
});

describe('a campaign', () => {
  const COLD = { mode: 'cold', repeat: 5, timeout: 120, pause: 30 } as const;

  test.each(['', 'protocol=binary,baud=9600'])(
    'of hot starts on sim:%s is never fooled by a stale fix',
    async (options) => {
      const bench = await simulated(options);
      const { ok, trials } = await bench.run(
        runCampaign(bench.context, { ...COLD, mode: 'hot', repeat: 100, pause: 3 }),
      );
      expect(ok).toBe(true);
      expect(Math.min(...trials!.map(({ ttff }) => ttff!))).toBeGreaterThan(0.88);
      expect(bench.events.flatMap((event) => (event.type === 'trial' ? event.trial : []))).toEqual(trials);
    },
  );

  test('counts failed trials, and goes on', async () => {
    const bench = await simulated();
    const { ok, summary } = await bench.run(runCampaign(bench.context, { ...COLD, timeout: 5 }));
    expect([ok, summary]).toEqual([false, '0 of 5 trials gave a fix.']);
  });

  test('keeps the trials that were done when it is stopped', async () => {
    const bench = await simulated();
    bench.clock.after(100_000, () => bench.stop.abort());
    const { ok, summary, trials } = await bench.run(runCampaign(bench.context, { ...COLD, pause: 0 }));
    expect([ok, trials!.length, summary]).toEqual([
      false,
      2,
      '2 of 2 trials gave a fix. Stopped after 2 of 5.',
    ]);
  });

  test.each([1, 10, 41])('survives an unplug after %i s, which costs one trial', async (seconds) => {
    const serial = new FakeSerial();
    let module = serial.attach();
    const bench = await serial.bench('auto', 10);
    serial.clock.after(seconds * 1000, () => {
      serial.unplug();
      module.stop();
      serial.clock.after(120_000, () => {
        serial.listed = [ADAPTER];
        module = serial.attach();
      });
    });
    const { trials } = await bench.run(runCampaign(bench.context, { ...COLD, pause: 0 }));
    expect(trials!.map(({ outcome }) => outcome).sort()).toEqual(['fix', 'fix', 'fix', 'fix', 'interrupted']);
  });

  test('goes on after an unplug that was not noticed before it began', async () => {
    const serial = new FakeSerial();
    serial.attach();
    const bench = await serial.bench('auto', 10);
    serial.unplug();
    await bench.wait(2.9);
    serial.clock.after(60_000, () => (serial.listed = [ADAPTER]));
    const { trials } = await bench.run(runCampaign(bench.context, { ...COLD, repeat: 2 }));
    expect(trials).toHaveLength(2);
    expect(trials![1]!.outcome).toBe('fix');
  });

  test('ends, and says why, when the port never comes back', async () => {
    const serial = new FakeSerial();
    serial.attach();
    const bench = await serial.bench('auto', 10);
    serial.clock.after(5000, () => serial.unplug());
    const { summary } = await bench.run(runCampaign(bench.context, COLD));
    expect(summary).toMatch(/Stopped after 1 of 5.*link was lost/);
  });
});
