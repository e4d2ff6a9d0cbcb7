import { basename } from 'node:path';
import { History, type TimeRange } from '@shared/history/history';
import type { Landmark } from '@shared/ipc/state';
import type { OpenedLog, Stored } from '../jobs/jobs';
import { SessionTab } from './session-tab';
import { changeSidecar, readSidecar, type Sidecar } from '../logs/notes-file';
import { FrameStore } from '../console/frame-store';

/** A log that has been opened for replay. */
export class LogTab extends SessionTab {
  readonly isLive = false;
  /** The marks of the sidecar. Those in the log itself cannot be changed. */
  private laterMarks: Landmark[] = [];
  private readonly end: number;

  constructor(
    id: number,
    public path: string,
    { info, history, frames, timeline, end }: OpenedLog,
  ) {
    super(id, { info, timeline, history: new History(history), frames: new FrameStore(frames) });
    this.end = end;
  }

  get title(): string {
    return basename(this.path);
  }

  get extent(): TimeRange {
    return { from: 0, to: this.end };
  }

  get live(): null {
    return null;
  }

  get stored(): Stored {
    return { kind: 'log', path: this.path };
  }

  get recordingPath(): string {
    return this.path;
  }

  loadMarks(): void {
    this.showMarks(readSidecar(this.path).marks);
  }

  /** Takes the place of a mark that was made afterwards at the same time. */
  addMark(t: number, note: string): void {
    this.replaceMark(t, [{ t, note }]);
  }

  removeMark(t: number): void {
    this.replaceMark(t, []);
  }

  changeableNoteAt(t: number): string | null {
    return this.laterMarks.find((mark) => mark.t === t)?.text ?? null;
  }

  private replaceMark(t: number, replacement: Sidecar['marks']): void {
    const { marks } = changeSidecar(this.path, (sidecar) => {
      sidecar.marks = [...sidecar.marks.filter((mark) => mark.t !== t), ...replacement];
    });
    this.showMarks(marks);
  }

  private showMarks(marks: Sidecar['marks']): void {
    const { timeline } = this;
    const shown = new Set(this.laterMarks);
    this.laterMarks = marks.map(({ t, note }) => ({ t, kind: 'mark', text: note }));
    timeline.landmarks = [
      ...timeline.landmarks.filter((landmark) => !shown.has(landmark)),
      ...this.laterMarks,
    ];
    this.markChanges++;
  }
}
