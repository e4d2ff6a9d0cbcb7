import { closeSync, constants, openSync, readFileSync, writeSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { errorCode } from '@main/files/file-problem';
import { logSource } from '@main/logs/log-source';
import { openPty } from '../../support/pty';
import { HOUR, plainLog } from '../logs';
import type { Row } from '../row';
import { usageOf } from '../window/usage';
import { stateOf, withApp } from '../window/with-app';

const PORTS = 8;
const BYTES_PER_SECOND = 11_520;
const SECONDS = 60;
const BLOCKED = { fromMs: 20_000, ms: 10_000 };

/** Writes as a UART does, on time and with no flow control: what a port has no room for is gone. */
async function transmit(paths: string[], streams: Buffer[]): Promise<void> {
  const ends = paths.map((path) =>
    openSync(path, constants.O_RDWR | constants.O_NONBLOCK | constants.O_NOCTTY),
  );
  const started = performance.now();
  for (let sent = 0; sent < SECONDS * BYTES_PER_SECOND; await delay(10)) {
    const due = Math.floor(((performance.now() - started) / 1000) * BYTES_PER_SECOND);
    for (const [at, end] of ends.entries()) {
      try {
        writeSync(end, streams[at]!.subarray(sent, due));
      } catch (error) {
        if (errorCode(error) !== 'EAGAIN') throw error;
      }
    }
    sent = due;
  }
  await delay(1000);
  ends.forEach((end) => closeSync(end));
}

async function readRecording(path: string): Promise<{ bytes: Buffer; longestPauseMs: number }> {
  const pieces: Buffer[] = [];
  let [last, longestPauseMs] = [Infinity, 0];
  const received = (t: number, bytes: Uint8Array, start: number, end: number): void => {
    pieces.push(Buffer.from(bytes.subarray(start, end)));
    longestPauseMs = Math.max(longestPauseMs, t - last);
    last = t;
  };
  await logSource(path)(() => ({ received, sent() {}, event() {} }), { wants: 'bytes' });
  return { bytes: Buffer.concat(pieces), longestPauseMs };
}

export const row: Row = {
  title: 'eight ptys at the full rate of 115200 baud for a minute, the window blocked for ten seconds',
  async measure() {
    const log = readFileSync(plainLog(HOUR));
    const streams = Array.from({ length: PORTS }, (_, at) =>
      log.subarray(log.indexOf('$GPGGA', at * 100_000)).subarray(0, SECONDS * BYTES_PER_SECOND),
    );
    const ptys = await Promise.all(streams.map(openPty));
    const args = [...ptys.flatMap(({ host }) => ['--port', host]), '--baud', '115200'];
    return withApp(args, async (app) => {
      while ((await stateOf(app)).tabs.length < PORTS) await delay(100);
      const before = await usageOf(app);
      const block = `for (const end = Date.now() + ${BLOCKED.ms}; Date.now() < end; );`;
      const farEnds = ptys.map(({ far }) => far);
      await Promise.all([
        transmit(farEnds, streams),
        delay(BLOCKED.fromMs).then(() => app.page.evaluate(block)),
      ]);
      const cpuSeconds = (await usageOf(app)).cpuSeconds - before.cpuSeconds - BLOCKED.ms / 1000;
      await app.summary.getByText('3D fix').waitFor();
      await app.quit();

      const recordings = await Promise.all(app.recordings.map(readRecording));
      const recorded = recordings.reduce((sum, { bytes }) => sum + bytes.length, 0);
      const exact = streams.filter((stream) => recordings.some(({ bytes }) => bytes.equals(stream)));
      const sent = PORTS * SECONDS * BYTES_PER_SECOND;
      return [
        {
          what: 'Bytes lost',
          value: sent - recorded,
          unit: 'B',
          target: { atMost: 0 },
          detail: `of ${sent}`,
        },
        {
          what: 'Recordings equal to their input',
          value: exact.length,
          unit: '',
          target: { atLeast: PORTS },
        },
        {
          what: 'Longest pause in reading',
          value: Math.max(...recordings.map(({ longestPauseMs }) => longestPauseMs)),
          unit: 'ms',
          detail: "a driver's 4 KiB buffer lasts 355 ms",
        },
        {
          what: 'CPU, without the blocking',
          value: (cpuSeconds / SECONDS) * 100,
          unit: '%',
          detail: 'of one core',
        },
      ];
    }).finally(() => Promise.all(ptys.map((pty) => pty.close())));
  },
};
