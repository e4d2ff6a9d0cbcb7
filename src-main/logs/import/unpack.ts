import { errorCode } from '../../files/file-problem';
import { UnreadableLog } from './log-reader';

/** A chunk holds only until the next one is asked for. */
export type Chunks = AsyncGenerator<Buffer, void>;

/** A gzip or zip file is refused once it has given this much, at more than this ratio. Real logs pack about 8 to 1. */
export const GZIP_LIMIT = { bytes: 64e6, ratio: 100 };
/** Deflate grows at most 1032 times, so a slice of this size unpacks within bounded memory. */
const GZIP_SLICE_BYTES = 1 << 14;
const ENCODING_SAMPLE_BYTES = 1 << 12;
const FIRST_MESSAGE = /\$[GP][A-Z]{2}|\xa0\xa2|\$\0[GP]\0[A-Z]\0/;

/** Reads until `enough` is true of what has come, and gives that with all the chunks, from the start. */
export async function peek(chunks: Chunks, enough: (head: Buffer) => boolean): Promise<[Buffer, Chunks]> {
  let head: Buffer = Buffer.alloc(0);
  for (let next = await chunks.next(); !next.done; next = await chunks.next()) {
    head = Buffer.concat([head, next.value]);
    if (enough(head)) break;
  }
  return [head, after(head, chunks)];
}

async function* after(head: Buffer, chunks: Chunks): Chunks {
  yield head;
  yield* chunks;
}

/** Undoes gzip, UTF-16 and a byte-order mark. */
export async function unpack(file: Chunks, warn: (message: string) => void): Promise<Chunks> {
  const [magic, stored] = await peek(file, (head) => head.length >= 3);
  const plain = magic.toString('hex', 0, 3) === '1f8b08' ? gunzip(stored, warn) : stored;
  const textOf = (bytes: Buffer): string => bytes.toString('latin1', 0, ENCODING_SAMPLE_BYTES);
  const [head, chunks] = await peek(
    plain,
    (bytes) => bytes.length >= ENCODING_SAMPLE_BYTES || FIRST_MESSAGE.test(textOf(bytes)),
  );
  const start = textOf(head);
  const lowByte = lowByteOfUtf16(start);
  if (lowByte !== null) return narrow(chunks, lowByte);
  return start.startsWith('\xef\xbb\xbf') ? withoutFirst(3, chunks) : chunks;
}

export function refuseBomb(format: 'gzip' | 'zip', unpacked: number, packed: number): void {
  if (unpacked > GZIP_LIMIT.bytes && unpacked > packed * GZIP_LIMIT.ratio) {
    throw new UnreadableLog(
      `it unpacks to more than ${GZIP_LIMIT.ratio} times its size, as a ${format} bomb does. If it is a real log, unpack it first`,
    );
  }
}

export async function* gunzip(
  chunks: Chunks,
  warn: (message: string) => void,
  format: 'gzip' | 'zip' = 'gzip',
): Chunks {
  const { createGunzip } = await import('node:zlib');
  const stream = createGunzip({ chunkSize: 1 << 17 });
  const pieces: Buffer[] = [];
  stream.on('data', (piece: Buffer) => pieces.push(piece));
  const over = new Promise<Error | 'ended'>((resolve) =>
    stream.on('error', resolve).on('end', () => resolve('ended')),
  );
  let outcome = null as Error | 'ended' | null;
  let wake = (): void => {};
  void over.then((result) => {
    outcome = result;
    wake();
  });
  let [packed, unpacked] = [0, 0];
  try {
    for await (const chunk of chunks) {
      for (let at = 0; at < chunk.length && !outcome; at += GZIP_SLICE_BYTES) {
        const slice = chunk.subarray(at, at + GZIP_SLICE_BYTES);
        await new Promise<void>((resolve) => stream.write(slice, (wake = () => resolve())));
        packed += slice.length;
        for (const piece of pieces.splice(0)) {
          unpacked += piece.length;
          refuseBomb(format, unpacked, packed);
          yield piece;
        }
      }
      if (outcome) break;
    }
    stream.end();
    const result = await over;
    yield* pieces;
    if (result === 'ended') return;
    const fault = errorCode(result) === 'Z_BUF_ERROR' ? 'cut short' : 'damaged';
    if (unpacked === 0 && pieces.length === 0) throw new UnreadableLog(`its ${format} data is ${fault}`);
    warn(`the ${format} data is ${fault}, so the end of the log may be missing`);
  } finally {
    stream.destroy();
  }
}

/** Where the low byte of each character stands; null unless the text is UTF-16. */
function lowByteOfUtf16(start: string): 0 | 1 | null {
  // A message outranks a byte-order mark, which line noise can imitate.
  const message = FIRST_MESSAGE.exec(start);
  if (message && !message[0].includes('\0')) return null;
  if (message) return message.index % 2 === 0 ? 0 : 1;
  return start.startsWith('\xff\xfe') ? 0 : start.startsWith('\xfe\xff') ? 1 : null;
}

async function* narrow(chunks: Chunks, lowByte: 0 | 1): Chunks {
  let odd: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const wide = Buffer.concat([odd, chunk]);
    const bytes = Buffer.allocUnsafe(wide.length >> 1);
    let length = 0;
    for (let at = 0; at + 1 < wide.length; at += 2) {
      const code = wide[at + lowByte]! | (wide[at + 1 - lowByte]! << 8);
      if (code !== 0xfeff) bytes[length++] = code < 0x100 ? code : 0x3f;
    }
    odd = wide.subarray(wide.length & ~1);
    yield bytes.subarray(0, length);
  }
}

async function* withoutFirst(count: number, chunks: Chunks): Chunks {
  const first = await chunks.next();
  if (!first.done) yield first.value.subarray(count);
  yield* chunks;
}
