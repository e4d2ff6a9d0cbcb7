import { basename } from 'node:path';
import { Cancelled } from '@shared/errors';
import type { ArchiveChoice } from '@shared/ipc/state';
import { entryPath, isZipFile } from '../files/log-path';
import type { AppStatus } from '../jobs/app-status';

/** The zip archives of several logs that wait for the user to choose among them. */
export class ArchiveChoices {
  private waiting: { path: string; choice: ArchiveChoice }[] = [];
  private count = 0;

  constructor(private readonly status: AppStatus) {}

  get first(): ArchiveChoice | null {
    return this.waiting[0]?.choice ?? null;
  }

  /** Whether the file is one log, which can be opened at once. Otherwise the user is asked, or has cancelled. */
  async isOneLog(path: string): Promise<boolean> {
    if (!isZipFile(path)) return true;
    const name = basename(path);
    try {
      const logs = await this.status.run(`Looking into ${name}`, 'listArchive', path);
      if (logs.length === 1) return true;
      this.waiting.push({ path, choice: { id: ++this.count, name, logs } });
      this.status.changed();
    } catch (error) {
      if (!(error instanceof Cancelled)) throw error;
    }
    return false;
  }

  /** Ends a question, and gives the paths of the logs that were chosen. */
  answer(id: number, indexes: readonly number[]): string[] {
    const asked = this.waiting.find(({ choice }) => choice.id === id);
    if (!asked) return [];
    this.waiting = this.waiting.filter((other) => other !== asked);
    this.status.changed();
    return asked.choice.logs
      .filter((_, at) => indexes.includes(at))
      .map(({ name }) => entryPath(asked.path, name));
  }
}
