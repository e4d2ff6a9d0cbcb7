import type { SessionEvent } from '@shared/pipeline/events';
import type { Observer } from '@shared/pipeline/pipeline';
import type { Line, PortSetting } from '@shared/protocol/line';
import type { LinkState } from '@shared/receiver/receiver-state';
import type { Connector } from '../link/link';
import type { Clock } from '../time/clock';
import type { Connection } from './connection';
import type { ObservedState } from './observed-state';

/** What the command queue and its confirmations need of a `Receiver`, which in turn owns the queue. */
export interface CommandedReceiver {
  readonly clock: Clock;
  readonly connector: Connector;
  readonly connection: Connection;
  readonly known: ObservedState;
  readonly now: number;
  readonly line: Line | null;
  readonly setting: PortSetting | null;
  readonly link: LinkState;
  observe(observer: Observer): () => void;
  changed(): void;
  until(condition: () => boolean, ms: number, signal?: AbortSignal): Promise<boolean>;
  listen<Result>(
    ms: number,
    signal: AbortSignal | undefined,
    observer: (done: (result: Result) => void) => Observer,
  ): Promise<Result | null>;
  write(bytes: Uint8Array): Promise<number>;
  note(event: SessionEvent): void;
}
