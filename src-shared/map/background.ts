import { z } from 'zod';

export const MAX_TILE_ZOOM = 19;

export interface TileNumber {
  z: number;
  x: number;
  y: number;
}

/** `{s}` stands for one of several names of a server. One name keeps to two connections. */
export function tileUrl(address: string, { z, x, y }: TileNumber): string {
  const parts: Record<string, string | number> = { z, x, y, '-y': 2 ** z - 1 - y, s: 'a', r: '' };
  return address.replace(/\{(-y|[zxysr])\}/g, (_, name: string) => String(parts[name]));
}

function parsed(address: string, tile: TileNumber): { host: string; hasLogin: boolean } | null {
  const [, authority] = /^https?:\/\/([^\s/?#\\]+)[/?]\S*$/i.exec(tileUrl(address, tile)) ?? [];
  return authority === undefined ? null : { host: authority, hasLogin: authority.includes('@') };
}

/** Why an address cannot serve; null if it can. */
export function addressProblem(address: string): string | null {
  const [one, other] = [parsed(address, { z: 0, x: 0, y: 0 }), parsed(address, { z: 2, x: 1, y: 1 })];
  if (!one) return 'Give an address that begins with https:// or http://, with a path and no spaces.';
  if (one.hasLogin) return 'A name and password cannot be part of the address. A key can, as in ?key=….';
  if (![/\{z\}/, /\{x\}/, /\{-?y\}/].every((part) => part.test(address)))
    return 'The address needs {z}, {x} and {y}, where the numbers of each tile go.';
  if (one.host !== other?.host) return "The tile's numbers cannot be part of the server's name.";
  const [unknown] = /\{[^}]*\}?/.exec(tileUrl(address, { z: 0, x: 0, y: 0 })) ?? [];
  return unknown ? `Skybench cannot fill in ${unknown}. Write its value in its place.` : null;
}

export const backgroundSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('none') }),
  z.object({ kind: z.literal('osm') }),
  z.object({
    kind: z.literal('own'),
    address: z
      .string()
      .max(2000)
      .refine((address) => addressProblem(address) === null, 'not an address of tiles'),
    credit: z.string().max(200),
  }),
]);
export type Background = z.output<typeof backgroundSchema>;

export interface TileServer {
  address: string;
  host: string;
  /** What has to stand on the map, and on a picture of it. */
  credit: string;
}

export function serverOf(background: Background): TileServer | null {
  if (background.kind === 'none') return null;
  const { address, credit } =
    background.kind === 'own'
      ? background
      : {
          address: 'https://tile.openstreetmap.org/{z}/{x}/{y}.png',
          credit: '© OpenStreetMap contributors · openstreetmap.org/copyright',
        };
  const { host } = parsed(address, { z: 0, x: 0, y: 0 })!;
  return { address, host, credit: credit || `Tiles from ${host}` };
}
