import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { deflateSync, gzipSync } from 'node:zlib';

function chunk(type: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  const length = Buffer.alloc(4);
  length.writeUInt32BE(data.length);
  return Buffer.concat([length, body, gzipSync(body).subarray(-8, -4).reverse()]);
}

/** A square of one colour. */
export function pngOf(rgb: number[], side = 256): Buffer {
  const head = Buffer.from([0, 0, side >> 8, side & 255, 0, 0, side >> 8, side & 255, 8, 3, 0, 0, 0]);
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', head),
    chunk('PLTE', Buffer.from(rgb)),
    chunk('IDAT', deflateSync(Buffer.alloc((side + 1) * side))),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

export const GREY_TILE = pngOf([200, 200, 200]);

/** A tile server on loopback that notes what it is asked. A test may replace `answer`. */
export async function openTileServer() {
  const server = createServer((request, response) => {
    tiles.requests.push(request);
    tiles.mostAtOnce = Math.max(tiles.mostAtOnce, ++open);
    response.once('close', () => open--);
    tiles.answer(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const host = `127.0.0.1:${server.address().port}`;
  let open = 0;
  const tiles = {
    host,
    address: `http://${host}/{z}/{x}/{y}.png`,
    requests: [] as IncomingMessage[],
    mostAtOnce: 0,
    answer: (_request: IncomingMessage, response: ServerResponse): unknown => response.end(GREY_TILE),
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
  return tiles;
}
