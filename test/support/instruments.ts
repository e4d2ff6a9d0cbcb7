import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';
import { every } from '@main/time/clock';
import { textToBytes } from '@shared/protocol/bytes';
import { burst } from './bench-log';
import { sentences } from './decode';
import { openFarEnd, openPty } from './pty';

/** What scripted instruments act on, and scripted modules feel. */
export const newWorld = (db = 0) => ({ db, on: true, heard: [] as string[], connections: 0 });
export type World = ReturnType<typeof newWorld>;

/** Takes what was sent to an instrument, and gives its answer. */
export type Script = (line: string) => string | undefined;

export function miniCircuits(world: World, max = 90): Script {
  return (line) => {
    const wanted = /^:?SETATT=(.*)$/.exec(line)?.[1];
    if (wanted === undefined)
      return { ':ATT?': `${world.db}\r\n`, ':MN?': 'MN=RCDAT-6000-90\r\n' }[line] ?? '0\r\n';
    world.db = Math.min(max, Math.round(Number(wanted) * 4) / 4);
    return Number(wanted) > max ? '2\r\n' : '1\r\n';
  };
}

/** An attenuator and a supply in one, which says nothing to a command and queues its errors. */
export function scpi(world: World, max = 90): Script {
  const errors: string[] = [];
  return (line) => {
    const wanted = /^:INP:ATT (\S+)$/.exec(line)?.[1];
    if (wanted !== undefined && Number(wanted) > max) errors.push('-222,"Data out of range"');
    else if (wanted !== undefined) world.db = Number(wanted);
    else if (/^OUTP (ON|OFF)$/.test(line)) world.on = line === 'OUTP ON';
    else if (line === ':INP:ATT?') return `+${world.db.toExponential(8).toUpperCase()}\n`;
    else if (line === 'OUTP?') return `${Number(world.on)}\n`;
    else if (line === 'SYST:ERR?') return `${errors.shift() ?? '+0,"No error"'}\n`;
    else errors.push('-113,"Undefined header"');
  };
}

export function numato(world: World): Script {
  return (line) => {
    if (/^relay (on|off) A$/.test(line)) world.on = line.includes('on');
    return `${line}\n\r${line === 'relay read A' ? `${world.on ? 'on' : 'off'}\n\r` : ''}>`;
  };
}

function lineReader(world: World, script: Script, write: (text: string) => void) {
  let rest = '';
  return (bytes: Buffer) => {
    const lines = (rest + bytes.toString('latin1')).split(/[\r\n]+/);
    rest = lines.pop()!;
    for (const line of lines.filter(Boolean)) {
      world.heard.push(line);
      const answer = script(line);
      if (answer) write(answer);
    }
  };
}

export async function onLoopback(world: World, script: Script, greeting = '') {
  const sockets = new Set<Socket>();
  const server = createServer((socket) => {
    world.connections++;
    sockets.add(socket);
    socket.on('error', () => {});
    socket.on(
      'data',
      lineReader(world, script, (text) => socket.write(text, 'latin1')),
    );
    socket.write(greeting, 'latin1');
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const hangUp = () => sockets.forEach((socket) => socket.destroy());
  const stop = () => {
    server.close();
    hangUp();
  };
  onTestFinished(stop);
  return { port: `tcp://127.0.0.1:${server.address().port}`, hangUp, stop };
}

/** Without a script it is an LCUS relay, whose second channel feeds the module. */
export async function onPty(world: World, script?: Script): Promise<string> {
  const pty = await openPty();
  let hex = '';
  const lcus = (bytes: Buffer) => {
    for (hex += bytes.toString('hex'); hex.length >= 8; hex = hex.slice(8)) {
      world.heard.push(hex.slice(0, 8));
      world.on = { a00201a3: true, a00200a2: false }[hex.slice(0, 8)] ?? world.on;
    }
  };
  const far = await openFarEnd(pty.far, script ? lineReader(world, script, (text) => far.write(text)) : lcus);
  onTestFinished(async () => {
    await far.close();
    await pty.close();
  });
  return pty.host;
}

/**
 * A module that shares nothing with the simulator. It tracks up to `tracks` dB and starts cold up to `acquires`. It
 * takes `regains` seconds to find its signal again and `boots` to start. For `coasts` seconds without a signal it
 * still claims a fix from four satellites, and only its GSV gives that away.
 */
export function scriptedModule(
  world: World,
  clock,
  { tracks = 31, acquires = 19, regains = 3, boots = 7, coasts = 6 } = {},
) {
  return {
    name: `Tracks ${tracks}`,
    simulated: false,
    canSetLine: false,
    clock,
    open(_line, handlers) {
      let [wait, isCold, sinceLoss] = [0, false, 0];
      const say = (text: string) => handlers.data(textToBytes(text));
      const stop = every(clock, 1000, () => {
        if (!world.on) return void ([wait, sinceLoss] = [boots, Infinity]);
        const hears = world.db <= (isCold ? acquires : tracks);
        wait = hears ? Math.max(0, wait - 1) : Math.max(wait, regains);
        const hasFix = hears && wait === 0;
        sinceLoss = hasFix ? 0 : sinceLoss + 1;
        isCold &&= !hasFix;
        const second = clock.now() / 1000;
        const snr = Array(4).fill(hasFix ? 48 - Math.round(world.db) : null);
        say(burst(second, { quality: Number(sinceLoss <= coasts), east: second % 3, snr }));
      });
      return Promise.resolve({
        write() {
          [wait, isCold, sinceLoss] = [boots, true, Infinity];
          clock.after(100, () => say(sentences('PSRFTXT,Version GSW3.2.4')));
          return Promise.resolve();
        },
        setLine: () => Promise.resolve(),
        close: () => Promise.resolve(stop()),
      });
    },
  };
}
