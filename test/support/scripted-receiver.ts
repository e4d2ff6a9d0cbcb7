import { readFileSync } from 'node:fs';
import { FakeSerial } from './fake-serial';
import { fieldLogPath } from './field-logs';
import { frameOf } from './binary';

const BAUD = 115_200;

export const ack = (mid: number): Uint8Array => frameOf(Uint8Array.of(11, mid, 0));
export const nack = (mid: number): Uint8Array => frameOf(Uint8Array.of(12, mid, 0));

/** The whole frames of a field log that have one of these MIDs, cut out apart from the code under test. */
export function realFrames(log: string, ...mids: number[]): Buffer[] {
  const bytes = readFileSync(fieldLogPath(log));
  const frames: Buffer[] = [];
  for (let at = 0; at < bytes.length; at += frames.at(-1)!.length)
    frames.push(bytes.subarray(at, at + bytes.readUInt16BE(at + 2) + 8));
  return frames.filter((frame) => mids.includes(frame[4]));
}

/** What a command's payload is answered with. A number is a pause, in milliseconds. */
export type Script = (payload: Buffer) => (Uint8Array | number)[];

/** A receiver that knows nothing of the simulator: it sends a real GSD4e's MID 2 each second, and answers by a script. */
export async function scriptedReceiver(script: Script) {
  const serial = new FakeSerial();
  /** Each command's payload, in hexadecimal. */
  const heard: string[] = [];
  const fixes = realFrames('gsd4e-still.log', 2);
  const speak = (second: number): void => {
    serial.emit(fixes[second % fixes.length]);
    serial.clock.after(1000, () => speak(second + 1));
  };
  serial.onWire = (bytes) => {
    const payload = Buffer.from(bytes).subarray(4, -4);
    heard.push(payload.toString('hex').toUpperCase());
    let delay = 20;
    for (const step of script(payload)) {
      if (typeof step === 'number') delay += step;
      else serial.clock.after(delay++, () => serial.emit(step));
    }
  };
  speak(0);
  return { bench: await serial.bench(BAUD, 5), serial, heard };
}
