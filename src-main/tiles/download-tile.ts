import CachePolicy from 'http-cache-semantics';
import { messageOf } from '@shared/errors';
import { formatBytes } from '@shared/format';
import { APP_VERSION } from '../version';
import type { CachedTile } from './tile-cache';

export const MAX_TILE_BYTES = 2e6;
const MAX_TILE_PIXELS = 2048;
const USER_AGENT = `Skybench/${APP_VERSION} (desktop evaluation suite for GPS modules)`;
/** OpenStreetMap's policy asks for seven days where a server names no expiry. */
const DEFAULT_EXPIRY = 'max-age=604800';
const KEPT_HEADERS = ['age', 'cache-control', 'date', 'etag', 'expires', 'last-modified', 'pragma'];
/** The cache is by URL already, so every policy is for this one request. */
export const TILE_REQUEST = { url: '/', method: 'GET', headers: {} };
const LONGEST_PAUSE_MS = 3_600_000;

export type Fetch = (url: string, init: RequestInit) => Promise<Response>;

/** Its message goes on from the server's name. */
export class TileFailure extends Error {
  constructor(
    readonly kind: 'slow' | 'refused' | 'oversized' | 'no-image' | 'unreachable',
    message: string,
    /** How long the server asked to be left alone. */
    readonly pauseMs = 0,
  ) {
    super(message);
  }
}

function refusal({ status, headers }: Response): TileFailure {
  const wait = headers.get('retry-after') ?? '';
  const pauseMs = /^\d+$/.test(wait) ? Number(wait) * 1000 : Date.parse(wait) - Date.now() || 0;
  return new TileFailure('refused', `refused a tile (HTTP ${status})`, Math.min(LONGEST_PAUSE_MS, pauseMs));
}

async function imageOf(response: Response): Promise<Uint8Array> {
  const oversized = new TileFailure(
    'oversized',
    `sent a tile of over ${formatBytes(MAX_TILE_BYTES)} or ${MAX_TILE_PIXELS} pixels`,
  );
  if (Number(response.headers.get('content-length')) > MAX_TILE_BYTES) throw oversized;
  const parts: Uint8Array[] = [];
  let length = 0;
  for await (const part of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    if ((length += part.length) > MAX_TILE_BYTES) throw oversized;
    parts.push(part);
  }
  const image = Buffer.concat(parts);
  const start = image.toString('latin1', 0, 24);
  const isPng = start.length === 24 && start.startsWith('\x89PNG');
  if (isPng && Math.max(image.readUInt32BE(16), image.readUInt32BE(20)) > MAX_TILE_PIXELS) throw oversized;
  if (!isPng && !/^(\xff\xd8\xff|RIFF.{4}WEBP)/s.test(start))
    throw new TileFailure('no-image', 'sent something other than a PNG, JPEG or WebP image');
  return new Uint8Array(image);
}

/** Fetches a tile, or has the server confirm the one that has expired. */
export async function downloadTile(
  fetch: Fetch,
  url: string,
  expired: CachedTile | null,
  timeoutMs: number,
  signal: AbortSignal,
): Promise<CachedTile> {
  const canceller = new AbortController();
  const cancel = (): void => canceller.abort();
  const timer = setTimeout(cancel, timeoutMs);
  signal.addEventListener('abort', cancel);
  const known = expired?.policy.toObject().resh ?? {};
  const cancelled = new Promise<never>((_, reject) =>
    canceller.signal.addEventListener('abort', () =>
      reject(new TileFailure('slow', `took over ${timeoutMs / 1000} s for a tile`)),
    ),
  );

  async function download(): Promise<CachedTile> {
    const response = await fetch(url, {
      signal: canceller.signal,
      // The user agreed to this server, and to no other.
      redirect: 'error',
      credentials: 'omit',
      headers: {
        'user-agent': USER_AGENT,
        ...(known.etag && { 'if-none-match': String(known.etag) }),
        ...(known['last-modified'] && { 'if-modified-since': String(known['last-modified']) }),
      },
    });
    const confirmed = response.status === 304 ? expired : null;
    if (!confirmed && response.status !== 200) throw refusal(response);
    const headers: CachePolicy.Headers = confirmed ? { ...known, age: '0' } : {};
    for (const name of KEPT_HEADERS) headers[name] = response.headers.get(name) ?? headers[name];
    if (!headers.expires) headers['cache-control'] ??= DEFAULT_EXPIRY;
    return {
      image: confirmed?.image ?? (await imageOf(response)),
      policy: new CachePolicy(TILE_REQUEST, { status: 200, headers }, { shared: false }),
    };
  }

  try {
    return await Promise.race([cancelled, download()]);
  } catch (error) {
    if (error instanceof TileFailure) throw error;
    const cause = messageOf((error instanceof Error && error.cause) || error);
    throw /redirect/i.test(cause)
      ? new TileFailure('refused', 'points to another address, which Skybench does not follow')
      : new TileFailure('unreachable', `cannot be reached (${cause})`);
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', cancel);
    // Ends a body that was not read to its end.
    cancel();
  }
}
