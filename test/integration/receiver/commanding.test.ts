import { describe, expect, test } from 'vitest';
import { parseEphemerisFile } from '@main/procedures/ephemeris-file';
import { sendCommands } from '@main/procedures/send-commands';
import { distanceBetween } from '@shared/gnss/geodesy';
import { COMMAND_IDS, parseCommand } from '@shared/protocol/commands/command';
import { sentences } from '../../support/decode';
import { FakeSerial } from '../../support/fake-serial';
import { simulated } from '../../support/virtual-bench';

const NMEA = 'platform=gsw2';
const BINARY = 'platform=gsw2,protocol=binary,baud=38400';
const TO_NMEA = 'MID129,2,1,1,0,1,1,1,5,1,1,1,0,1,0,1,0,1,0,1,0,1,9600';

/** Each command, and how it ends with a receiver that obeys and with one that is deaf. */
const VERDICTS = [
  ['PSRF100,1,38400,8,1,0', 'confirmed', 'failed'],
  ['PSRF100,0,4800,8,1,0', 'confirmed', 'failed'],
  ['PSRF101,0,0,0,0,0,0,12,4', 'confirmed', 'unconfirmed'],
  ['PSRF101,0,0,0,0,0,0,12,8', 'confirmed', 'unconfirmed'],
  ['PSRF102,9600,8,1,0', 'confirmed', 'unconfirmed'],
  ['PSRF103,00,01,00,01', 'confirmed', 'unconfirmed'],
  ['PSRF103,03,01,00,01', 'confirmed', 'unconfirmed'],
  ['PSRF103,04,01,00,01', 'confirmed', 'unconfirmed'],
  ['PSRF103,08,01,00,01', 'confirmed', 'failed'],
  ['PSRF103,03,00,05,01', 'confirmed', 'unconfirmed'],
  ['PSRF103,05,00,01,01', 'confirmed', 'unconfirmed'],
  ['PSRF103,02,00,00,01', 'confirmed', 'unconfirmed'],
  ['PSRF103,00,00,01,00', 'confirmed', 'unconfirmed'],
  ['PSRF103,00,00,01,01', 'unconfirmed', 'unconfirmed'],
  ['PSRF103,00,00,60,01', 'unconfirmed', 'unconfirmed'],
  ['PSRF104,37.3875111,-121.97232,0,96000,237759,1946,12,3', 'confirmed', 'unconfirmed'],
  ['PSRF105,1', 'acknowledged', 'unconfirmed'],
  ['PSRF106,178', 'confirmed', 'unconfirmed'],
  ['PSRF107,00', 'acknowledged', 'failed'],
  ['PSRF108,00', 'acknowledged', 'failed'],
  ['PSRF110,0x01000000', 'acknowledged', 'failed'],
  ['PSRF112,140,0,1', 'confirmed', 'failed'],
  ['PSRF112,140,6,0', 'confirmed', 'unconfirmed'],
  ['PSRF125', 'failed', 'failed'],
  ['PSRF200,1', 'unconfirmed', 'unconfirmed'],
  ['GPMSK,318.0,A,100,M,2', 'confirmed', 'unconfirmed'],
  ['MID128,0,0,0,0,0,0,12,4', 'confirmed', 'unconfirmed'],
  [TO_NMEA, 'confirmed', 'failed'],
  ['MID132', 'confirmed', 'failed'],
  ['MID134,57600,8,1,0', 'confirmed', 'failed'],
  [`MID130,${'00'.repeat(896)}`, 'acknowledged', 'failed'],
  ['MID133,1,0,0', 'acknowledged', 'failed'],
  ['MID136,4,0,0,0,0,0,15,1,0', 'acknowledged', 'failed'],
  ['MID137,4,0,0,0', 'acknowledged', 'failed'],
  ['MID138,0,30', 'acknowledged', 'failed'],
  ['MID139,5,10', 'acknowledged', 'failed'],
  ['MID140,8,30', 'acknowledged', 'failed'],
  ['MID143,0', 'acknowledged', 'failed'],
  ['MID146', 'confirmed', 'failed'],
  ['MID147,0', 'confirmed', 'failed'],
  [`MID149,0001${'00'.repeat(88)}`, 'acknowledged', 'failed'],
  ['MID152', 'confirmed', 'failed'],
  ['MID170,0,1,0,0,0', 'acknowledged', 'failed'],
  ['MID144', 'confirmed', 'failed'],
  ['MID151,0,20,400', 'acknowledged', 'failed'],
  ['MID166,0,7,1', 'acknowledged', 'failed'],
  ['MID232,2,0xFFFFFFFF', 'acknowledged', 'failed'],
  ['MID232,255,0x01000000', 'acknowledged', 'failed'],
] as const;
const optionsFor = (body) => (body.startsWith('MID') ? BINARY : NMEA);

describe('verdicts', () => {
  test('the table below holds every input message', () => {
    expect(new Set(VERDICTS.map(([body]) => parseCommand(body).id))).toEqual(new Set(COMMAND_IDS));
  });

  // A command line sends at once, when nothing is known yet of what the receiver says unasked.
  describe.each([20, 0])('%i s after connecting', (seconds) => {
    const cases = VERDICTS.filter(([body]) => seconds > 0 || !body.startsWith('PSRF106'));
    test.each(cases)('%s ends as %s, and as %s on a deaf receiver', async (body, obeyed, ignored) => {
      const hearing = await simulated(optionsFor(body), { seconds });
      expect(await hearing.send(body)).toMatchObject({ outcome: obeyed });
      expect(hearing.events.at(-1)).toMatchObject({ type: 'command', body, outcome: obeyed });
      const deaf = await simulated(`${optionsFor(body)},faults=deaf`, { seconds });
      expect(await deaf.send(body)).toMatchObject({ outcome: ignored });
    });
  });

  test('a poll is judged alike wherever in the second it is sent', async () => {
    for (const options of ['baud=4800', 'baud=38400']) {
      const [hearing, deaf] = [await simulated(options), await simulated(`${options},faults=deaf`)];
      for (let tenth = 0; tenth < 10; tenth++) {
        for (const bench of [hearing, deaf])
          await bench.wait(6 + tenth / 10 - (bench.receiver.now % 1000) / 1000);
        expect((await hearing.send('PSRF103,00,01,00,01')).outcome).toBe('confirmed');
        expect((await deaf.send('PSRF103,00,01,00,01')).outcome).toBe('unconfirmed');
      }
    }
  });

  test('a deaf receiver that sleeps between fixes is not taken to have had a factory reset', async () => {
    const bench = await simulated('baud=38400,trickle=5,faults=deaf', { baud: 38400 });
    expect((await bench.send('PSRF101,0,0,0,0,0,0,12,8')).outcome).toBe('unconfirmed');
  });

  test("a poll gives the receiver's answer as it came", async () => {
    const bench = await simulated(NMEA);
    expect((await bench.send('PSRF103,08,01,00,01')).answer).toMatch(/^\$GPZDA,1015\d\d[.\d]*,10,03,2026,/);
  });

  test('MID 12 fails a command', async () => {
    const bench = await simulated(BINARY);
    expect(await bench.send('MID166,1,99,0')).toEqual({
      outcome: 'failed',
      detail: 'The receiver rejected it (MID 12).',
    });
  });

  test('with development data on, the reason for a refusal is passed on', async () => {
    const bench = await simulated();
    await bench.send('PSRF105,1');
    const { outcome, detail } = await bench.send('PSRF103,00,00,999,01');
    expect([outcome, detail]).toEqual(['failed', expect.stringMatching(/Rate must be .* 0 to 255/)]);
  });

  test.each([
    ['Unknown message 103', 'deaf', 'unconfirmed', 'the receiver said: Unknown message 103'],
    ['Invalid input 103', 'deaf', 'failed', 'Invalid input 103'],
    ['Rejected SV 12 from the solution', 'wall', 'confirmed', 'every 2 s'],
  ])('the text "%s" with the fault %s leaves a command %s', async (text, fault, outcome, detail) => {
    const serial = new FakeSerial();
    serial.attach(`baud=38400,faults=${fault}`);
    const bench = await serial.bench(38400, 10);
    serial.clock.after(700, () => serial.emit(sentences(`PSRFTXT,${text}`)));
    expect(await bench.send('PSRF103,00,00,02,01')).toMatchObject({
      outcome,
      detail: expect.stringContaining(detail),
    });
  });

  test('the wait for an answer starts when a long command has crossed a slow line', async () => {
    const bench = await simulated('baud=1200', { baud: 1200 });
    for (const message of ['02', '03', '04']) await bench.send(`PSRF103,${message},00,00,01`);
    expect((await bench.send(`PSRF107,${'A'.repeat(900)}`)).outcome).toBe('acknowledged');
  });
});

describe('the queue', () => {
  test.each(['baud=4800', 'baud=38400', 'baud=38400,protocol=binary'])(
    'at %s, reaches a receiver under trickle power wherever in its cycle a command is given',
    async (options) => {
      const bench = await simulated(`platform=gsw2,trickle=3,${options}`, { seconds: 60 });
      const body = options.includes('binary') ? 'MID166,0,7,0' : 'PSRF110,0x00000000';
      for (let step = 0; step < 60; step++) {
        await bench.wait(3 + step / 20 - (bench.receiver.now % 3000) / 1000);
        expect((await bench.send(body)).outcome).toBe('acknowledged');
      }
      expect(bench.sent).toHaveLength(60);
    },
  );

  test('holds a command while the receiver sleeps, and a cancelled one is never sent', async () => {
    const bench = await simulated('platform=gsw2,trickle=10', { baud: 4800, seconds: 25 });
    const verdict = bench.receiver.queue.send(parseCommand('PSRF105,1'));
    await bench.wait(1);
    const [entry] = bench.receiver.state.commands;
    expect(entry).toMatchObject({ state: 'held', detail: 'The receiver is asleep.' });
    bench.receiver.queue.cancel(entry!.id);
    expect(await bench.run(verdict)).toEqual({ outcome: 'failed', detail: 'Cancelled before it was sent.' });
    await bench.wait(20);
    expect(bench.sent).toEqual([]);
  });

  test('counts a rate in cycles under trickle power', async () => {
    const bench = await simulated('platform=gsw2,trickle=3', { baud: 4800 });
    expect((await bench.send('PSRF103,05,00,02,01')).detail).toMatch(/VTG now comes every 6 s/);
  });

  test('sends one at a time and in order, and passes over one that was cancelled', async () => {
    const bench = await simulated('faults=deaf');
    const { queue } = bench.receiver;
    const verdicts = ['PSRF107,1', 'PSRF107,2', 'PSRF107,3'].map((body) => queue.send(parseCommand(body)));
    await bench.wait(1);
    queue.cancel(2);
    await bench.wait(1);
    expect(bench.sent).toHaveLength(1);
    queue.cancel(1);
    const outcomes = (await bench.run(Promise.all(verdicts))).map(({ outcome }) => outcome);
    expect(outcomes).toEqual(['unconfirmed', 'failed', 'failed']);
    expect(bench.sent.map((line) => line.slice(0, 10))).toEqual(['$PSRF107,1', '$PSRF107,3']);
  });

  test('fails a command when the link is lost, and does not send it after the return', async () => {
    const serial = new FakeSerial();
    serial.attach();
    const bench = await serial.bench('auto', 5);
    serial.unplug();
    await bench.wait(4);
    expect((await bench.send('PSRF105,1')).detail).toMatch(/^Not sent\. The link was lost/);
    expect(bench.sent).toEqual([]);
  });

  test.for([
    [5, 'deaf', 'failed'],
    [5, 'hearing', 'confirmed'],
    [0, 'deaf', 'failed'],
    [0, 'hearing', 'confirmed'],
  ] as const)(
    'just after connecting, a poll of GSV at rate %i to a %s receiver is %s',
    async ([rate, kind, outcome]) => {
      for (let phase = 0; phase < 5; phase++) {
        const serial = new FakeSerial();
        const module = serial.attach();
        await serial.clock.advance(2000);
        module.receive(parseCommand(`PSRF103,03,00,0${rate},01`).bytes);
        if (kind === 'deaf') serial.onWire = () => {};
        await serial.clock.advance(60_000 + phase * 1000);
        const bench = await serial.bench(4800, 0);
        expect((await bench.send('PSRF103,03,01,00,01')).outcome).toBe(outcome);
      }
    },
  );

  test('does not call a message stopped when the whole receiver fell silent', async () => {
    const serial = new FakeSerial();
    const module = serial.attach('faults=deaf');
    const bench = await serial.bench('auto', 10);
    module.stop();
    expect((await bench.send('PSRF103,02,00,00,01')).outcome).toBe('unconfirmed');
  });

  test('sends to a receiver whose every message is off, once the speed is given', async () => {
    const bench = await simulated('platform=loc', { baud: 4800 });
    for (const message of ['00', '02', '03', '04']) await bench.send(`PSRF103,${message},00,00,01`);
    await bench.wait(10);
    expect(bench.receiver.link.kind).toBe('silent');
    expect((await bench.send('PSRF103,00,00,01,01')).outcome).toBe('confirmed');
  });
});

describe('a datum', () => {
  const TOKYO = { lat: 35.68, lon: 139.77 };
  const farthest = (bench) =>
    Math.max(...bench.epochs.filter(({ valid }) => valid).map((epoch) => distanceBetween(epoch, TOKYO)));

  test('moves the reported position, while every epoch stays on WGS84 through the change and back', async () => {
    const bench = await simulated('lat=35.68,lon=139.77');
    await bench.send('PSRF106,178');
    const gga = (await bench.hear(2)).findLast(({ type }) => type === 'GGA')!;
    // In Tokyo, the Tokyo datum reads about 11.7″ south and 11.6″ east of WGS84.
    expect(gga.fields).toMatchObject({ lat: expect.closeTo(35.6768, 3), lon: expect.closeTo(139.7732, 3) });
    expect(bench.receiver.state.datum).toBe(178);
    expect((await bench.send('PSRF106,21')).outcome).toBe('confirmed');
    await bench.wait(5);
    expect(farthest(bench)).toBeLessThan(30);
  });

  test('is not taken up when the receiver is deaf', async () => {
    const bench = await simulated('lat=35.68,lon=139.77,faults=deaf');
    await bench.send('PSRF106,178');
    await bench.wait(10);
    expect(bench.receiver.state.datum).toBe(21);
    expect(farthest(bench)).toBeLessThan(30);
  });

  test('is followed even when its command was cancelled on the way', async () => {
    const bench = await simulated('lat=35.68,lon=139.77');
    bench.clock.after(50, () => bench.stop.abort());
    await bench.send('PSRF106,178');
    await bench.wait(10);
    expect(bench.receiver.state.datum).toBe(178);
  });

  test('goes back to WGS84 in a factory reset', async () => {
    const bench = await simulated('lat=35.68,lon=139.77');
    await bench.send('PSRF106,178');
    await bench.send('PSRF101,0,0,0,0,0,0,12,8');
    await bench.wait(60);
    expect(bench.receiver.state.datum).toBe(21);
    expect(bench.epochs.at(-1)!.valid).toBe(true);
    expect(farthest(bench)).toBeLessThan(30);
  });
});

describe('extended ephemeris', () => {
  const FILE = '# two blocks\r\n$PSRF107,0A,0B\r\n\r\nPSRF108,0C\n';

  test('ignoring broadcast ephemeris costs the fix, and an upload brings it back', async () => {
    const bench = await simulated();
    await bench.send('PSRF110,0x01000000');
    await bench.wait(3);
    expect([bench.receiver.state.debugFlagSet, bench.epochs.at(-1)!.valid]).toEqual([true, false]);
    const result = await bench.run(sendCommands(bench.context, parseEphemerisFile(FILE)));
    expect(result).toEqual({ ok: true, summary: 'All 2 messages were acknowledged.' });
    await bench.wait(3);
    expect(bench.epochs.at(-1)!.valid).toBe(true);
    await bench.send('PSRF110,0x00000000');
    expect(bench.receiver.state.debugFlagSet).toBe(false);
  });

  test('the debug flag counts as set until its clearing is acknowledged', async () => {
    const bench = await simulated('faults=deaf');
    await bench.send('PSRF110,0x01000000');
    await bench.send('PSRF110,0x00000000');
    expect(bench.receiver.state.debugFlagSet).toBe(true);
  });

  test('an upload stops at the first message that is not acknowledged', async () => {
    const bench = await simulated('platform=loc');
    const result = await bench.run(sendCommands(bench.context, parseEphemerisFile(FILE)));
    expect([result.ok, result.summary]).toEqual([false, expect.stringMatching(/^Message 1 of 2: Failed/)]);
    expect(bench.sent).toHaveLength(1);
  });

  test('a file with any other command is refused whole, by its line', () => {
    expect(() => parseEphemerisFile(`${FILE}PSRF100,0,9600,8,1,0`)).toThrow(/^Line 5: /);
    expect(() => parseEphemerisFile('# nothing')).toThrow(/holds no/);
  });
});
