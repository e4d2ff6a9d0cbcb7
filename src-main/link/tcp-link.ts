import { once } from 'node:events';
import { connect } from 'node:net';
import { InvalidInput, messageOf } from '@shared/errors';
import { systemClock } from '../time/clock';
import type { Connector, Link } from './link';

const CONNECT_TIMEOUT_MS = 8000;
const KEEP_ALIVE_MS = 5000;

export function isTcpAddress(address: string): boolean {
  return /^tcp:/i.test(address);
}

export function parseTcpAddress(address: string): { host: string; port: number } {
  const [, bracketed, plain, digits] =
    /^tcp:\/\/(?:\[([0-9a-f:.]+)\]|([\w.-]+)):(\d{1,5})\/?$/i.exec(address) ?? [];
  const [host, port] = [bracketed ?? plain, Number(digits)];
  if (!host || !(port >= 1 && port <= 65535))
    throw new InvalidInput(
      `A TCP port is written tcp://HOST:PORT, with PORT from 1 to 65535, not "${address}".`,
    );
  return { host, port };
}

/** A serial server in raw mode. Its line is set on the server, and cannot be changed from here. */
export function tcpConnector(name: string, server = 'serial server'): Connector {
  const address = parseTcpAddress(name);
  return {
    name,
    simulated: false,
    canSetLine: false,
    clock: systemClock,
    async open(_line, handlers): Promise<Link> {
      const socket = connect({
        ...address,
        noDelay: true,
        keepAlive: true,
        keepAliveInitialDelay: KEEP_ALIVE_MS,
      });
      let closed = false;
      let reason = 'the server closed the connection';
      socket.on('error', (error) => (reason = error.message));
      try {
        await once(socket, 'connect', { signal: AbortSignal.timeout(CONNECT_TIMEOUT_MS) });
      } catch (error) {
        socket.destroy();
        const cause =
          error instanceof Error && error.name === 'AbortError' ? 'no answer' : messageOf(error) || 'refused';
        throw new Error(
          `Could not connect to ${name} (${cause}). Check the address, and that the ${server} is running.`,
          { cause: error },
        );
      }
      socket.on('data', (bytes: Buffer) => handlers.data(new Uint8Array(bytes)));
      socket.on('close', () => closed || handlers.lost(reason));
      return {
        write: (bytes) =>
          new Promise((resolve, reject) =>
            socket.write(bytes, (error) => (error ? reject(error) : resolve())),
          ),
        setLine: () => Promise.resolve(),
        close() {
          closed = true;
          socket.destroy();
          return Promise.resolve();
        },
      };
    },
  };
}
