import { deflateRawSync, gzipSync } from 'node:zlib';
import { joined, type Wire } from './decode';

/** Little-endian fields, each as its size and value. */
function fields(...list: [size: number, value: number][]): Buffer {
  return Buffer.concat(
    list.map(([size, value]) => {
      const bytes = Buffer.alloc(size);
      bytes.writeUIntLE(value, 0, size);
      return bytes;
    }),
  );
}

/** A zip archive as PKWARE's APPNOTE lays it out. Method 8 is Deflate, and bit 0 of the flags is a password. */
export function zipOf(files: Record<string, Wire>, { method = 8, flags = 0 } = {}): Buffer {
  const [entries, directory]: Buffer[][] = [[], []];
  let offset = 0;
  for (const [path, content] of Object.entries(files)) {
    const [name, bytes] = [Buffer.from(path), joined(content)];
    const data = method === 8 ? deflateRawSync(bytes) : bytes;
    const crc = gzipSync(bytes, { level: 1 }).subarray(-8).readUInt32LE();
    const shared = Buffer.concat([
      fields([2, 20], [2, flags], [2, method], [4, 0x210000], [4, crc]),
      fields([4, data.length], [4, bytes.length], [2, name.length], [2, 0]),
    ]);
    entries.push(Buffer.concat([fields([4, 0x04034b50]), shared, name, data]));
    directory.push(
      Buffer.concat([fields([4, 0x02014b50], [2, 20]), shared, fields([6, 0], [4, 0], [4, offset]), name]),
    );
    offset += entries.at(-1)!.length;
  }
  const listing = Buffer.concat(directory);
  const count = entries.length;
  const end = fields(
    [4, 0x06054b50],
    [4, 0],
    [2, count],
    [2, count],
    [4, listing.length],
    [4, offset],
    [2, 0],
  );
  return Buffer.concat([...entries, listing, end]);
}
