import type { Line } from '@shared/protocol/line';
import type { Clock } from '../time/clock';

export interface LinkHandlers {
  data(bytes: Uint8Array): void;
  /** Called at most once, and not after `close`. */
  lost(reason: string): void;
}

/** The driver does not take a speed or a framing. The link is still open, at the line that it had. */
export class LineRefused extends Error {}

/** An open byte stream to a receiver. */
export interface Link {
  /** Resolves once the operating system says that the bytes have left. An adapter may still hold some. */
  write(bytes: Uint8Array): Promise<void>;
  /** Throws away what has not been sent yet. It can fail with `LineRefused`. */
  setLine(line: Line): Promise<void>;
  /** Only a serial port has this line. */
  setDtr?(isHigh: boolean): Promise<void>;
  close(): Promise<void>;
}

/** Opens a port, and opens it again after an unplug. */
export interface Connector {
  /** The port as the user knows it. It changes when an adapter comes back under another name. */
  readonly name: string;
  readonly simulated: boolean;
  readonly canSetLine: boolean;
  /** Whether the driver says so when it cannot do a line, which makes it worth a try beforehand. */
  readonly reportsRefusals?: boolean;
  readonly clock: Clock;
  open(line: Line, handlers: LinkHandlers): Promise<Link>;
}
