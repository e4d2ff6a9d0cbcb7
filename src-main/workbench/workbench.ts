import { mkdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Cancelled, messageOf } from '@shared/errors';
import { formatCount } from '@shared/format';
import type { Connector } from '../link/link';
import { Receiver, type LineChoice } from '../receiver/receiver';
import type { Board } from './board';
import { LiveSession } from './live-session';
import { LogSession } from './log-session';
import type { Session } from './session';

export const MAX_SESSIONS = 32;
const SKIPPED_NOTICE_MS = 15_000;

export interface WorkbenchSurroundings {
  /** For frame stores. It is emptied at the start, so it must be this process's alone. */
  scratchFolder: string;
  recordingsFolder(): string;
  recordsAutomatically(): boolean;
}

/** The open sessions. It knows nothing of windows, so one that reloads or crashes finds them as they were. */
export class Workbench {
  sessions: Session[] = [];
  front: Session | null = null;
  private count = 0;

  constructor(
    private readonly board: Board,
    private readonly surroundings: WorkbenchSurroundings,
  ) {
    rmSync(surroundings.scratchFolder, { recursive: true, force: true });
  }

  get liveSessions(): LiveSession[] {
    return this.sessions.filter((session) => session instanceof LiveSession);
  }

  get logSessions(): LogSession[] {
    return this.sessions.filter((session) => session instanceof LogSession);
  }

  session(id: number): Session {
    const session = this.sessions.find((open) => open.id === id);
    if (!session) throw new Error('That session has been closed.');
    return session;
  }

  live(id: number): LiveSession {
    const session = this.session(id);
    if (!(session instanceof LiveSession)) throw new Error(`${session.title} is a log, and has no receiver.`);
    return session;
  }

  select(session: Session): void {
    this.front = session;
    this.board.changed();
  }

  async connect(connector: Connector, choice: LineChoice): Promise<LiveSession> {
    const { board, surroundings } = this;
    const namesakes = this.liveSessions.filter(({ receiver }) => receiver.connector.name === connector.name);
    if (namesakes[0] && !connector.simulated) {
      this.select(namesakes[0]);
      return namesakes[0];
    }
    const { id, framesPath } = this.admit();
    let suffix = '';
    for (let copy = 2; namesakes.some(({ title }) => title === connector.name + suffix); copy++)
      suffix = ` ${copy}`;
    const session = new LiveSession(id, new Receiver(connector, choice), suffix, {
      framesPath,
      recordingsFolder: () => surroundings.recordingsFolder(),
      changed: () => board.changed(),
      complain: (text) => board.tell('bad', text),
      retract: (complaint) => board.dismiss(complaint),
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
  async openLog(path: string): Promise<LogSession | null> {
    const { board } = this;
    const { id, framesPath } = this.admit();
    const opened = await board
      .run(`Opening ${basename(path)}`, 'open', { path, framesPath })
      .catch((error: unknown) => {
        // A worker that had to be stopped by force has left its frame store.
        rmSync(framesPath, { force: true });
        if (error instanceof Cancelled) return null;
        throw error;
      });
    if (!opened) return null;
    const session = new LogSession(id, path, opened);
    const { faults } = opened.frames.totals;
    const warnings = [...opened.warnings];

    try {
      session.loadMarks();
    } catch (error) {
      warnings.push(messageOf(error));
    }
    session.noticeIds = warnings.map((warning) => board.tell('warn', warning));
    const skipped = `${session.title}: ${formatCount(faults, 'piece')} could not be read. The console's Faults filter shows where.`;
    // Most logs have a title or a cut line, and the status bar keeps the count.
    if (faults > 0) session.noticeIds.push(board.tell('warn', skipped, SKIPPED_NOTICE_MS));
    return this.add(session);
  }

  async close(session: Session): Promise<void> {
    const at = this.sessions.indexOf(session);
    if (at < 0) return;
    this.sessions = this.sessions.filter((open) => open !== session);
    if (this.front === session) this.front = this.sessions[at] ?? this.sessions.at(-1) ?? null;
    if (session instanceof LogSession) for (const id of session.noticeIds) this.board.dismiss(id);
    this.board.changed();
    await session.close();
  }

  private admit(): { id: number; framesPath: string } {
    if (this.sessions.length >= MAX_SESSIONS)
      throw new Error(`At most ${MAX_SESSIONS} sessions can be open. Close one first.`);
    const { scratchFolder } = this.surroundings;
    mkdirSync(scratchFolder, { recursive: true });
    return { id: ++this.count, framesPath: join(scratchFolder, `${this.count}.frames`) };
  }

  private add<Added extends Session>(session: Added): Added {
    this.sessions.push(session);
    this.select(session);
    return session;
  }
}
