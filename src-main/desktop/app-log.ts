import { appendFileSync, existsSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { app } from 'electron';

const MAX_LOG_BYTES = 1 << 20;

/** The file for bug reports. When it is full it becomes `.old`, and a new one starts. */
export class AppLog {
  readonly path = join(app.getPath('userData'), 'logs', 'skybench.log');

  write(text: string): void {
    try {
      mkdirSync(dirname(this.path), { recursive: true });
      if (existsSync(this.path) && statSync(this.path).size > MAX_LOG_BYTES)
        renameSync(this.path, `${this.path}.old`);
      appendFileSync(this.path, `${new Date().toISOString()} ${text.replace(/\r?\n/g, '\n    ')}\n`);
    } catch {
      // There is nowhere left to report this, and the app must go on.
    }
  }
}
