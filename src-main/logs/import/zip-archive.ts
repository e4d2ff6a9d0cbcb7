import { basename } from 'node:path';
import { openPromise, type Entry, type ZipFile } from 'yauzl';
import { Cancelled, messageOf } from '@shared/errors';
import { Pipeline } from '@shared/pipeline/pipeline';
import type { ReadOptions } from '../record-source';
import { UnreadableLog } from './log-reader';
import { MAX_LOG_BYTES, readLog, TOO_LARGE } from './read-log';
import { gunzip, refuseBomb, type Chunks } from './unpack';

const MAX_ENTRIES = 1000;
const [STORED, DEFLATED] = [0, 8];
const GZIP_HEADER = Buffer.from('1f8b08000000000000ff', 'hex');
/** Folders, and what macOS adds beside each file. */
const NO_FILE = /\/$|(^|\/)(__MACOSX\/|\._|\.DS_Store$)/;
/** Such a file may quote a sentence without being a log. */
const PROSE = /^(read.?me|notes?|licen[cs]e|change.?log)(\.[a-z]+)?$|\.(md|rst|html?|pdf|rtf|json|ya?ml)$/i;
const OFFICE_PART = /^(\[Content_Types\]\.xml|content\.xml)$/;

/** A zip archive on disk. Entries are unpacked as streams, and never written anywhere. */
export class ZipArchive {
  private constructor(
    private readonly zip: ZipFile,
    private readonly files: Entry[],
  ) {}

  static async open(path: string): Promise<ZipArchive> {
    let zip: ZipFile | undefined;
    try {
      zip = await openPromise(path, { autoClose: false });
      if (zip.entryCount > MAX_ENTRIES)
        throw new UnreadableLog(`it is a zip archive of more than ${MAX_ENTRIES} files. Unpack it first`);
      const files: Entry[] = [];
      for await (const entry of zip.eachEntry()) if (!NO_FILE.test(entry.fileName)) files.push(entry);
      if (files.some(({ fileName }) => OFFICE_PART.test(fileName)))
        throw new UnreadableLog(
          "it is a spreadsheet's or a word processor's own file. Save it as plain text",
        );
      return new ZipArchive(zip, files);
    } catch (error) {
      zip?.close();
      if (error instanceof UnreadableLog) throw error;
      const cause = messageOf(error).split('.')[0];
      throw new UnreadableLog(`it is a zip archive that is cut short or damaged (${cause})`);
    }
  }

  /** The entry with this path in the archive, or else the only one with this file name. */
  find(name: string): Entry | undefined {
    const namesakes = this.files.filter(({ fileName }) => basename(fileName) === name);
    return (
      this.files.find(({ fileName }) => fileName === name) ??
      (namesakes.length === 1 ? namesakes[0] : undefined)
    );
  }

  /** The entries that hold GPS data. Throws, with each entry's reason, if there is none. */
  async logs(signal?: AbortSignal): Promise<Entry[]> {
    if (this.files.length === 1) return this.files;
    const logs: Entry[] = [];
    const reasons: string[] = [];
    const tally = { bytes: 0 };
    for (const entry of this.files) {
      const reason = await this.refusalOf(entry, tally, signal);
      // Many small bombs count as one.
      refuseBomb('zip', tally.bytes, this.zip.fileSize);
      if (reason === null) logs.push(entry);
      else reasons.push(`\n  ${entry.fileName}: ${reason}`);
    }
    if (logs.length === 0)
      throw new UnreadableLog(`it is a zip archive with no log in it${reasons.slice(0, 10).join('')}`);
    const plain = logs.filter(({ fileName }) => !PROSE.test(basename(fileName)));
    return plain.length > 0 ? plain : logs;
  }

  async *chunks(entry: Entry, { progress, warn = () => {} }: ReadOptions): Chunks {
    if (entry.isEncrypted()) throw new UnreadableLog('it is protected by a password. Unpack it first');
    if (entry.compressionMethod !== STORED && entry.compressionMethod !== DEFLATED)
      throw new UnreadableLog('it is packed by another method than Deflate. Unpack it first');
    if (entry.uncompressedSize > MAX_LOG_BYTES) throw new UnreadableLog(TOO_LARGE);
    const packed = this.packedChunks(entry, progress);
    try {
      yield* entry.compressionMethod === STORED ? packed : gunzip(asGzip(packed, entry), warn, 'zip');
    } finally {
      await packed.return();
    }
  }

  close(): void {
    this.zip.close();
  }

  private async *packedChunks(entry: Entry, progress: ReadOptions['progress']): Chunks {
    try {
      let done = 0;
      const stream = await this.zip.openReadStreamPromise(entry, { decodeFileData: false });
      for await (const chunk of stream as AsyncIterable<Buffer>) {
        yield chunk;
        progress?.((done += chunk.length) / entry.compressedSize);
      }
    } catch (error) {
      throw new UnreadableLog(`its zip data is damaged (${messageOf(error)})`);
    }
  }

  /** Reads an entry up to its first message. Null if it has one. */
  private async refusalOf(
    entry: Entry,
    tally: { bytes: number },
    signal?: AbortSignal,
  ): Promise<string | null> {
    const found = new AbortController();
    const chunks = counted(this.chunks(entry, {}), tally, signal);
    try {
      await readLog(
        chunks,
        (info) =>
          new Pipeline(info, {
            message(_t, { type, fields }) {
              if (fields !== null && type !== 'BANNER') found.abort();
            },
          }),
        { signal: found.signal },
      );
      return null;
    } catch (error) {
      if (found.signal.aborted) return null;
      if (error instanceof UnreadableLog) return error.message;
      throw error;
    } finally {
      await chunks.return();
    }
  }
}

async function* counted(chunks: Chunks, tally: { bytes: number }, signal?: AbortSignal): Chunks {
  for await (const chunk of chunks) {
    if (signal?.aborted) throw new Cancelled();
    tally.bytes += chunk.length;
    yield chunk;
  }
}

/** gzip holds the same Deflate data and CRC, so an entry gets gzip's limits, and the CRC check that yauzl leaves out. */
async function* asGzip(deflated: Chunks, { crc32, uncompressedSize }: Entry): Chunks {
  const trailer = Buffer.alloc(8);
  trailer.writeUInt32LE(crc32, 0);
  trailer.writeUInt32LE(uncompressedSize % 2 ** 32, 4);
  yield GZIP_HEADER;
  yield* deflated;
  yield trailer;
}
