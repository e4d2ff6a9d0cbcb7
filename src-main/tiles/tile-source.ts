import { messageOf } from '@shared/errors';
import { tileUrl, type TileNumber, type TileServer } from '@shared/map/background';
import { downloadTile, TILE_REQUEST, TileFailure, type Fetch } from './download-tile';
import type { CachedTile, TileCache } from './tile-cache';

const CONNECTIONS = 2;
const TIMEOUT_MS = 10_000;

interface Wanted {
  url: string;
  expired: CachedTile | null;
  isStarted: boolean;
  /** One for each time that it was asked for. */
  answers: ((image: Uint8Array | null) => void)[];
}

/** The tiles of one server: from the cache while they are fresh, and else fetched two at a time. */
export class TileSource {
  private readonly wanted = new Map<string, Wanted>();
  private readonly said = new Set<string>();
  private readonly closer = new AbortController();
  private running = 0;
  private pausedUntil = 0;
  /** After a fetch that got no answer, an expired tile is shown at once, while the server is asked again. */
  private isOffline = false;

  constructor(
    private readonly server: TileServer,
    private readonly cache: TileCache,
    private readonly fetch: Fetch,
    private readonly complain: (text: string) => void,
    private readonly timeoutMs = TIMEOUT_MS,
  ) {}

  /** Null for a tile that cannot be had. One that has expired is better than none. */
  tile(number: TileNumber): Promise<Uint8Array | null> {
    const url = tileUrl(this.server.address, number);
    const cached = this.cache.read(url);
    if (cached?.policy.satisfiesWithoutRevalidation(TILE_REQUEST)) return Promise.resolve(cached.image);
    return new Promise((resolve) => {
      const wanted = this.wanted.get(url) ?? { url, expired: cached, isStarted: false, answers: [] };
      wanted.answers.push(resolve);
      this.wanted.set(url, wanted);
      if (cached && this.isOffline) resolve(cached.image);
      this.startWaiting();
    });
  }

  /** Takes back one request. A tile that has left the view before its turn is never fetched. */
  forget(number: TileNumber): void {
    const wanted = this.wanted.get(tileUrl(this.server.address, number));
    if (!wanted || wanted.isStarted) return;
    wanted.answers.shift()?.(null);
    if (wanted.answers.length === 0) this.wanted.delete(wanted.url);
  }

  close(): void {
    this.closer.abort();
    for (const wanted of this.wanted.values()) this.finish(wanted, null);
  }

  private startWaiting(): void {
    for (const wanted of this.wanted.values()) {
      if (wanted.isStarted) continue;
      if (Date.now() < this.pausedUntil) this.finish(wanted, wanted.expired);
      else if (this.running < CONNECTIONS) void this.download(wanted);
      else if (this.isOffline && wanted.expired)
        for (const answer of wanted.answers) answer(wanted.expired.image);
    }
  }

  private async download(wanted: Wanted): Promise<void> {
    let tile = wanted.expired;
    wanted.isStarted = true;
    this.running++;
    try {
      tile = await downloadTile(this.fetch, wanted.url, tile, this.timeoutMs, this.closer.signal);
      this.isOffline = false;
      this.cache.write(wanted.url, tile);
    } catch (error) {
      if (error instanceof TileFailure) {
        this.isOffline = error.kind === 'slow' || error.kind === 'unreachable';
        this.pausedUntil = Math.max(this.pausedUntil, Date.now() + error.pauseMs);
        this.sayOnce(
          error.kind,
          `${this.server.host} ${error.message}. The map shows its grid where it has no tile.`,
        );
      } else this.sayOnce('cache', `Map tiles cannot be kept on disk: ${messageOf(error)}`);
    }
    this.running--;
    this.finish(wanted, tile);
    this.startWaiting();
  }

  private finish({ url, answers }: Wanted, tile: CachedTile | null): void {
    this.wanted.delete(url);
    for (const answer of answers) answer(tile?.image ?? null);
  }

  private sayOnce(kind: string, text: string): void {
    if (!this.said.has(kind) && !this.closer.signal.aborted) this.complain(text);
    this.said.add(kind);
  }
}
