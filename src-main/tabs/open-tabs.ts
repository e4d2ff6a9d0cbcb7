import { mkdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Cancelled, messageOf } from '@shared/errors';
import { formatCount } from '@shared/format';
import type { Connector } from '../link/link';
import { isSamePort } from '../link/serial-connector';
import { Receiver, type LineChoice } from '../receiver/receiver';
import type { AppStatus } from '../jobs/app-status';
import { LiveTab } from './live-tab';
import { LogTab } from './log-tab';
import type { SessionTab } from './session-tab';

export const MAX_SESSIONS = 32;
const SKIPPED_NOTICE_MS = 15_000;

export interface TabSurroundings {
  /** For frame stores. It is emptied at the start, so it must be this process's alone. */
  scratchFolder: string;
  recordingsFolder(): string;
  recordsAutomatically(): boolean;
}

/** The open sessions. It knows nothing of windows, so one that reloads or crashes finds them as they were. */
export class OpenTabs {
  sessions: SessionTab[] = [];
  front: SessionTab | null = null;
  private count = 0;

  constructor(
    private readonly status: AppStatus,
    private readonly surroundings: TabSurroundings,
  ) {
    rmSync(surroundings.scratchFolder, { recursive: true, force: true });
  }

  get liveSessions(): LiveTab[] {
    return this.sessions.filter((session) => session instanceof LiveTab);
  }

  get logSessions(): LogTab[] {
    return this.sessions.filter((session) => session instanceof LogTab);
  }

  session(id: number): SessionTab {
    const session = this.sessions.find((open) => open.id === id);
    if (!session) throw new Error('That session has been closed.');
    return session;
  }

  live(id: number): LiveTab {
    const session = this.session(id);
    if (!(session instanceof LiveTab)) throw new Error(`${session.title} is a log, and has no receiver.`);
    return session;
  }

  select(session: SessionTab): void {
    this.front = session;
    this.status.changed();
  }

  async connect(connector: Connector, choice: LineChoice): Promise<LiveTab> {
    const { status, surroundings } = this;
    const namesakes = this.liveSessions.filter(({ receiver }) =>
      isSamePort(receiver.connector.name, connector.name),
    );
    if (namesakes[0] && !connector.simulated) {
      this.select(namesakes[0]);
      return namesakes[0];
    }
    const { id, framesPath } = this.admit();
    let suffix = '';
    for (let copy = 2; namesakes.some(({ title }) => title === connector.name + suffix); copy++)
      suffix = ` ${copy}`;
    const session = new LiveTab(id, new Receiver(connector, choice), suffix, {
      framesPath,
      recordingsFolder: () => surroundings.recordingsFolder(),
      changed: () => status.changed(),
      complain: (text) => status.tell('bad', text, { tab: id }),
      retract: (complaint) => status.dismiss(complaint),
    });
    if (!connector.simulated && surroundings.recordsAutomatically()) session.recordFromFirstByte();
    try {
      await session.receiver.open();
    } catch (error) {
      await session.close();
      throw error;
    }
    return this.add(session);
  }

  /** Null if the user cancelled. */
  async openLog(path: string): Promise<LogTab | null> {
    const { status } = this;
    const { id, framesPath } = this.admit();
    const opened = await status
      .run(`Opening ${basename(path)}`, 'open', { path, framesPath })
      .catch((error: unknown) => {
        // A worker that had to be stopped by force has left its frame store.
        rmSync(framesPath, { force: true });
        if (error instanceof Cancelled) return null;
        throw error;
      });
    if (!opened) return null;
    const session = new LogTab(id, path, opened);
    const { faults } = opened.frames.totals;
    const warnings = [...opened.warnings];

    try {
      session.loadMarks();
    } catch (error) {
      warnings.push(messageOf(error));
    }
    for (const warning of warnings) status.tell('warn', warning, { tab: id });
    const skipped = `${session.title}: ${formatCount(faults, 'piece')} could not be read. The console's Faults filter shows where.`;
    // Most logs have a title or a cut line, and the status bar keeps the count.
    if (faults > 0) status.tell('warn', skipped, { tab: id, ms: SKIPPED_NOTICE_MS });
    return this.add(session);
  }

  async close(session: SessionTab): Promise<void> {
    const at = this.sessions.indexOf(session);
    if (at < 0) return;
    this.sessions = this.sessions.filter((open) => open !== session);
    if (this.front === session) this.front = this.sessions[at] ?? this.sessions.at(-1) ?? null;
    this.status.dismissAllOf(session.id);
    await session.close();
  }

  private admit(): { id: number; framesPath: string } {
    if (this.sessions.length >= MAX_SESSIONS)
      throw new Error(`At most ${MAX_SESSIONS} sessions can be open. Close one first.`);
    const { scratchFolder } = this.surroundings;
    mkdirSync(scratchFolder, { recursive: true });
    return { id: ++this.count, framesPath: join(scratchFolder, `${this.count}.frames`) };
  }

  private add<Added extends SessionTab>(session: Added): Added {
    this.sessions.push(session);
    this.select(session);
    return session;
  }
}
