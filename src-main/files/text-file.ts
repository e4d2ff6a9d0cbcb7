import { createReadStream } from 'node:fs';
import { fileProblem } from './file-problem';

/** The text of a file that a person wrote, such as a plan. A code page cannot be told from its bytes, so it is refused. */
export function decodeText(bytes: Uint8Array): string {
  const mark = Buffer.from(bytes.subarray(0, 2)).toString('hex');
  const text = new TextDecoder(mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8').decode(
    bytes,
  );
  const damage = text.indexOf('\uFFFD');
  if (damage < 0) return text;
  const line = text.slice(0, damage).split(/\r\n?|\n/).length;
  throw new Error(`line ${line} has a character that is not UTF-8. Save the file as UTF-8`);
}

/** Reads no further than the limit, so that a device or a huge file is refused at once. */
export async function readTextFile(path: string, maxBytes: number): Promise<string> {
  try {
    const chunks: Buffer[] = [];
    for await (const chunk of createReadStream(path, { end: maxBytes })) chunks.push(chunk as Buffer);
    const bytes = Buffer.concat(chunks);
    if (bytes.length > maxBytes)
      throw new Error(`it is over ${maxBytes / 1024} kB, the limit for such a file`);
    return decodeText(bytes);
  } catch (error) {
    throw new Error(`Could not read ${path}: ${fileProblem(error)}.`, { cause: error });
  }
}
