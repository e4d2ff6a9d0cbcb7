import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import CachePolicy from 'http-cache-semantics';

export const MAX_CACHE_BYTES = 200e6;
const FORMAT_VERSION = 1;
/** A file takes at least this much of a disk. */
const BLOCK_BYTES = 4096;

export interface CachedTile {
  image: Uint8Array;
  policy: CachePolicy;
}

/**
 * Tiles on disk, each a line of JSON with its expiry and then the image. When it is full, the ones that were
 * used longest ago go. A file is named by a hash, since an address may hold a key.
 */
export class TileCache {
  /** Each file's size, in order of use. */
  private listing: Map<string, number> | null = null;
  private total = 0;

  constructor(
    private readonly folder: string,
    private readonly maxBytes = MAX_CACHE_BYTES,
  ) {}

  get bytes(): number {
    return this.files.size > 0 ? this.total : 0;
  }

  /** A file that is damaged, or of another version, counts as missing. */
  read(url: string): CachedTile | null {
    const name = nameOf(url);
    const path = join(this.folder, name);
    if (!this.files.has(name)) return null;
    try {
      const file = readFileSync(path);
      const end = file.indexOf('\n');
      const head = JSON.parse(file.toString('utf8', 0, end)) as {
        version: number;
        bytes: number;
        policy: CachePolicy.CachePolicyObject;
      };
      const image = new Uint8Array(file.subarray(end + 1));
      if (head.version !== FORMAT_VERSION || head.bytes !== image.length) return null;
      utimesSync(path, new Date(), new Date());
      this.list(name, file.length);
      return { image, policy: CachePolicy.fromObject(head.policy) };
    } catch {
      return null;
    }
  }

  write(url: string, { image, policy }: CachedTile): void {
    const name = nameOf(url);
    if (!policy.storable()) return this.remove(name);
    const path = join(this.folder, name);
    const head = JSON.stringify({ version: FORMAT_VERSION, bytes: image.length, policy: policy.toObject() });
    const file = Buffer.concat([Buffer.from(`${head}\n`), image]);
    mkdirSync(this.folder, { recursive: true });
    // A file that was cut short is known by its length. A rename would fail while a virus scanner reads the file.
    writeFileSync(path, file);
    this.list(name, file.length);
    for (const oldest of this.files.keys()) {
      if (this.total <= this.maxBytes) break;
      this.remove(oldest);
    }
  }

  clear(): void {
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
    this.listing = null;
  }

  private get files(): Map<string, number> {
    if (this.listing) return this.listing;
    [this.listing, this.total] = [new Map<string, number>(), 0];
    try {
      const found = readdirSync(this.folder).map((name) => ({
        name,
        stats: statSync(join(this.folder, name)),
      }));
      for (const { name, stats } of found.sort((a, b) => a.stats.mtimeMs - b.stats.mtimeMs))
        this.list(name, stats.size);
    } catch {
      // There is no folder before the first tile.
    }
    return this.listing;
  }

  private list(name: string, bytes: number): void {
    const size = Math.ceil(bytes / BLOCK_BYTES) * BLOCK_BYTES;
    this.unlist(name);
    this.files.set(name, size);
    this.total += size;
  }

  private unlist(name: string): void {
    const size = this.files.get(name) ?? 0;
    this.total -= size;
    this.files.delete(name);
  }

  private remove(name: string): void {
    rmSync(join(this.folder, name), { force: true });
    this.unlist(name);
  }
}

function nameOf(url: string): string {
  return `${createHash('sha256').update(url).digest('hex')}.tile`;
}
