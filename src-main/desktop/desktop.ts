import { join } from 'node:path';
import { app, type BrowserWindow } from 'electron';
import { messageOf } from '@shared/errors';
import { workerRunner } from '../jobs/worker-runner';
import { connectorFor } from '../receiver/port-address';
import { AppStatus } from '../jobs/app-status';
import { Lab } from '../lab/lab';
import { Library } from '../library/recordings-library';
import { locateLog } from '../files/log-path';
import { ArchiveChoices } from '../tabs/archive-choices';
import { OpenTabs } from '../tabs/open-tabs';
import { AppLog } from './app-log';
import type { Launch } from './launch-arguments';
import { Settings } from './settings';
import { createWindow } from './window';

/** The parts of the running app, put together. */
export class Desktop {
  readonly status = new AppStatus(workerRunner(join(__dirname, 'worker.cjs')));
  readonly archives = new ArchiveChoices(this.status);
  readonly log: AppLog;
  readonly settings: Settings;
  readonly openTabs: OpenTabs;
  readonly lab: Lab;
  readonly library: Library;
  readonly window: BrowserWindow;
  onRecentFiles: () => void = () => {};

  constructor(private readonly firstRecordingsFolder: string) {
    const profile = app.getPath('userData');
    this.log = new AppLog();
    this.status.onNotice = ({ tone, text }) => this.log.write(`${tone}: ${text}`);
    this.settings = new Settings(profile, (text) => this.status.tell('warn', text));
    this.openTabs = new OpenTabs(this.status, {
      scratchFolder: join(profile, 'scratch'),
      recordingsFolder: () => this.recordingsFolder,
      recordsAutomatically: () => this.settings.values.recordsAutomatically,
    });
    this.lab = new Lab(this.openTabs, this.status);
    this.library = new Library(this.openTabs, this.status, join(profile, 'summaries.json'));
    this.window = createWindow(this.settings, this.log);
  }

  get recordingsFolder(): string {
    return this.settings.values.recordingsFolder ?? this.firstRecordingsFolder;
  }

  /** For work that no request from the window waits for: its failure becomes a notice. */
  async attempt(work: () => unknown): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.status.tell('bad', messageOf(error));
    }
  }

  async openLogs(paths: readonly string[]): Promise<void> {
    for (const path of paths) {
      await this.attempt(async () => {
        if (!(await this.archives.isOneLog(path)) || !(await this.openTabs.openLog(path))) return;
        this.settings.addRecentFile(path);
        app.addRecentDocument(locateLog(path).file);
        this.onRecentFiles();
      });
    }
  }

  async launch({ files, ports, baud }: Launch): Promise<void> {
    for (const port of ports)
      await this.attempt(() => this.openTabs.connect(connectorFor(port), { baud, framing: '8N1' }));
    await this.openLogs(files);
  }
}
