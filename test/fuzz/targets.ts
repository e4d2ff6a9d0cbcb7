import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { statsText } from '@main/cli/terminal/stats-text';
import { exportSession } from '@main/logs/export/export-session';
import { UnreadableLog } from '@main/logs/import/log-reader';
import { logSource } from '@main/logs/log-source';
import { decodeSource } from '@main/logs/record-source';
import type { Random } from '@main/simulator/random';
import { Analyser } from '@shared/analysis/analyser';
import { InvalidInput, messageOf } from '@shared/errors';
import { epochJson } from '@shared/navigation/epoch';
import { parsePlan } from '@shared/plan/plan';
import { Decoder } from '@shared/protocol/decoder';
import { Framer } from '@shared/protocol/framer';
import { messageJson } from '@shared/protocol/message-json';
import { EXPORT_FORMATS } from '@shared/logs/export-formats';
import { joined } from '../support/decode';
import { memorySource, playback, type Playback } from '../support/playback';
import { zipOf } from '../support/zip';
import { below, mutate, pick, resealed } from './mutate';
import { ALTERED, LOGS, PLANS, STREAMS, TRACKS } from './seeds';

export interface Target {
  /** Text with one character per byte. */
  input(random: Random): string;
  /** Throws where the input shows a fault. `folder` is for files of its own. */
  check(input: string, random: Random, folder: string): Promise<void> | void;
}

function damaged(random: Random, seeds: string[]): string {
  const text = mutate(random, pick(random, seeds), seeds);
  return random.next() < 0.6 ? resealed(text) : text;
}

function framesOf(bytes: Uint8Array, readSize: () => number): string[] {
  const decoder = new Decoder();
  const frames: string[] = [];
  const covered: Uint8Array[] = [];
  const framer = new Framer((frame) => {
    covered.push(frame.bytes.slice(frame.start, frame.end));
    frames.push(JSON.stringify(messageJson(decoder.decode(frame), frame)));
  });
  for (let at = 0; at < bytes.length;) framer.push(bytes, at, (at = Math.min(bytes.length, at + readSize())));
  framer.flush();
  assert.ok(Buffer.concat(covered).equals(bytes), 'The frames must cover the input exactly.');
  return frames;
}

async function playedOrRefused(log: string, chunkSize: number): Promise<Playback | null> {
  try {
    return await playback(memorySource(log, chunkSize));
  } catch (error) {
    if (error instanceof UnreadableLog) return null;
    throw error;
  }
}

const NO_NUMBER = /\bNaN\b|Infinity|undefined/;

async function checkLog(log: string, random: Random, folder: string): Promise<void> {
  const whole = await playedOrRefused(log, 1 << 18);
  const inPieces = await playedOrRefused(log, 20 + below(random, 500));
  // How much of a damaged gzip file comes out depends on where its reads fall.
  if (!log.startsWith('\x1f\x8b'))
    assert.deepEqual(inPieces, whole, 'The result must not depend on the reads.');
  if (!whole) return;
  whole.epochs.forEach((epoch, at) => {
    assert.ok(
      Number.isFinite(epoch.t) && epoch.t > (whole.epochs[at - 1]?.t ?? -1),
      'Time must only go forwards.',
    );
    assert.ok(
      !epoch.valid || (Math.abs(epoch.lat!) <= 90 && Math.abs(epoch.lon!) <= 180),
      'A fix must be on Earth.',
    );
    epochJson(epoch);
  });
  const analyser = await decodeSource(memorySource(log), (info) => new Analyser(info));
  assert.doesNotMatch(statsText(analyser.figures(), false), NO_NUMBER);

  const [format, output] = [pick(random, EXPORT_FORMATS), join(folder, 'export')];
  try {
    await exportSession(memorySource(log), { format, output, overwrite: true, name: 'fuzz' });
  } catch (error) {
    if (error instanceof UnreadableLog || messageOf(error).includes('nothing to export')) return;
    throw error;
  }
  if (/csv|gpx|kml|rinex/.test(format)) assert.doesNotMatch(readFileSync(output, 'latin1'), NO_NUMBER);
  if (format === 'skylog') {
    const copy = await playback(memorySource(readFileSync(output)));
    assert.equal(copy.received, whole.received, 'A session file must give back its bytes.');
  }
}

export const TARGETS: Record<string, Target> = {
  framer: {
    input: (random) => damaged(random, STREAMS),
    check(input, random) {
      const bytes = joined(input);
      assert.deepEqual(
        framesOf(bytes, () => 1 + below(random, 100)),
        framesOf(bytes, () => bytes.length),
        'The frames must not depend on the reads.',
      );
    },
  },
  logs: {
    input(random) {
      const text = damaged(random, pick(random, [LOGS, LOGS, STREAMS]));
      if (random.next() < 0.8) return text;
      const packed = pick(random, [gzipSync(joined(text)), Buffer.from(`\ufeff${text}`, 'utf16le')]).toString(
        'latin1',
      );
      return random.next() < 0.5 ? packed : mutate(random, packed, [packed]);
    },
    check: checkLog,
  },
  altered: { input: (random) => damaged(random, ALTERED), check: checkLog },
  tracks: { input: (random) => mutate(random, pick(random, TRACKS), TRACKS), check: checkLog },
  zip: {
    input(random) {
      const files = { 'a.log': pick(random, LOGS), 'notes/b': pick(random, ['Notes', ...TRACKS]) };
      const archive = zipOf(files, { method: pick(random, [0, 8]) }).toString('latin1');
      // Most edits move the offsets, and the archive is then refused at once. A changed byte reaches further.
      const at = below(random, archive.length);
      return random.next() < 0.3
        ? mutate(random, archive, [archive])
        : archive.slice(0, at) + String.fromCharCode(below(random, 256)) + archive.slice(at + 1);
    },
    async check(input, random, folder) {
      const path = join(folder, 'logs.zip');
      writeFileSync(path, input, 'latin1');
      await playback(logSource(path + pick(random, ['', '/a.log', '/b']))).catch((error: Error) => {
        if (!(error.cause instanceof UnreadableLog)) throw error;
      });
    },
  },
  plans: {
    input: (random) => mutate(random, pick(random, PLANS), PLANS),
    check(input) {
      try {
        parsePlan(input);
      } catch (error) {
        if (!(error instanceof InvalidInput)) throw error;
      }
    },
  },
};
