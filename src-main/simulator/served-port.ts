import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { InvalidInput, messageOf } from '@shared/errors';
import type { Line } from '@shared/protocol/line';
import type { Link, LinkHandlers } from '../link/link';
import { SerialConnector } from '../link/serial-connector';
import { isTcpAddress, parseTcpAddress } from '../link/tcp-link';

const MAX_CLIENT_BACKLOG_BYTES = 16 << 20;
/** A pty that nobody reads stops taking bytes. A real receiver's would be lost, and so are these. */
const MAX_PORT_BACKLOG_BYTES = 1 << 16;

/** The receiver's end of a port, for other software to read. */
export interface ServedPort extends Link {
  /** Resolves when there is someone to send to. */
  ready: Promise<unknown>;
}

export async function servePort(port: string, line: Line, handlers: LinkHandlers): Promise<ServedPort> {
  if (isTcpAddress(port)) return listen(port, handlers);
  const link = await new SerialConnector(port).open(line, handlers);
  // Writes and line changes must reach the port in order. The link reports their failures as its loss.
  let waitingBytes = 0;
  let queue = Promise.resolve();
  const inTurn = (action: () => Promise<void>): Promise<void> => (queue = queue.then(action).catch(() => {}));
  return {
    ready: Promise.resolve(),
    async write(bytes) {
      if (waitingBytes > MAX_PORT_BACKLOG_BYTES) return;
      waitingBytes += bytes.length;
      await inTurn(() => link.write(bytes));
      waitingBytes -= bytes.length;
    },
    setLine: (next) => inTurn(() => link.setLine(next)),
    close: () => link.close(),
  };
}

async function listen(address: string, handlers: LinkHandlers): Promise<ServedPort> {
  const { host, port } = parseTcpAddress(address);
  if (!/^(localhost|127(\.\d{1,3}){3}|::1)$/i.test(host)) {
    throw new InvalidInput(`The simulator listens on loopback only. Use tcp://127.0.0.1:${port}.`);
  }
  const clients = new Set<Socket>();
  const server = createServer({ noDelay: true }, (socket) => {
    clients.add(socket);
    socket.on('data', (bytes: Buffer) => handlers.data(new Uint8Array(bytes)));
    socket.on('error', () => socket.destroy());
    socket.on('close', () => clients.delete(socket));
  });
  await once(server.listen(port, host.toLowerCase() === 'localhost' ? '127.0.0.1' : host), 'listening').catch(
    (error: unknown) => {
      throw new Error(`Could not listen on ${address}: ${messageOf(error)}`);
    },
  );
  return {
    ready: new Promise((resolve) => server.once('connection', resolve)),
    write(bytes) {
      for (const client of clients) {
        if (client.writableLength > MAX_CLIENT_BACKLOG_BYTES) client.destroy();
        else client.write(bytes);
      }
      return Promise.resolve();
    },
    setLine: () => Promise.resolve(),
    close() {
      for (const client of clients) client.destroySoon();
      server.close();
      return Promise.resolve();
    },
  };
}
