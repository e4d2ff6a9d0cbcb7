import { mkdirSync } from 'node:fs';
import { basename } from 'node:path';
import { messageOf } from '@shared/errors';
import { History, type TimeRange } from '@shared/history/history';
import type { LiveState, ProcedureKind, ProcedureState, RecordingState } from '@shared/ipc/state';
import type { ProcedureResult, Progress } from '@shared/receiver/procedure-progress';
import type { Orbits } from '@shared/receiver/orbits/orbits';
import type { Command } from '@shared/protocol/commands/command';
import type { Stored } from '../jobs/jobs';
import { conclude, type ProcedureContext } from '../procedures/procedure';
import type { Receiver } from '../receiver/receiver';
import { startRecording, type Recording } from '../logs/recorder';
import { addEvent } from '../timeline/timeline-events';
import { datedPath } from '../files/file-names';
import { SessionTab } from './session-tab';
import { FrameStore } from '../console/frame-store';

/** At 1 Hz an epoch is known at the end of its burst, which is up to two seconds after the last one began. */
const QUIET_MS = 2000;

export interface LiveSurroundings {
  framesPath: string;
  recordingsFolder(): string;
  changed(): void;
  complain(text: string): number;
  retract(complaint: number): void;
}

/** A receiver that is connected: its past so far, its recording, and the one procedure that it may be running. */
export class LiveTab extends SessionTab {
  readonly isLive = true;
  ephemerisFile: { name: string; commands: Command[] } | null = null;
  orbitsFile: { name: string; orbits: Orbits } | null = null;
  /** What was last read from the module. */
  settings: LiveState['settings'] = null;
  orbits: { held: Orbits; shown: NonNullable<LiveState['orbits']> } | null = null;
  recording: Recording | null = null;
  /** Where a running plan is recording this receiver. */
  runFolder: string | null = null;
  private isRecordedWhole = false;
  private recordingFailure: string | null = null;
  private recordingComplaint: number | null = null;
  private procedure: ProcedureState | null = null;
  private lastNews = '';
  private canceller = new AbortController();
  private ended: Promise<unknown> = Promise.resolve();

  constructor(
    id: number,
    readonly receiver: Receiver,
    /** Tells apart receivers with the same name. */
    private readonly suffix: string,
    private readonly surroundings: LiveSurroundings,
  ) {
    const [history, frames, timeline] = [
      new History(),
      new FrameStore(surroundings.framesPath),
      { landmarks: [], lines: [] },
    ];
    super(id, { info: receiver.info, history, frames, timeline });
    frames.onFailure = (reason) =>
      surroundings.complain(`${this.title}: the console cannot keep its past on disk (${reason}).`);
    receiver.onFault = (text) => surroundings.complain(`${this.title}: ${text}`);
    receiver.observe(frames);
    receiver.observe({
      epoch: (epoch) => history.add(epoch),
      event: (t, event) => addEvent(timeline, t, event),
      changed: () => this.tellOfNews(),
    });
  }

  get title(): string {
    return this.receiver.connector.name + this.suffix;
  }

  get extent(): TimeRange {
    const { history } = this;
    return {
      from: 0,
      to: Math.max(this.receiver.now + 1, history.length > 0 ? history.timeAt(history.length - 1) : 0),
    };
  }

  get stored(): Stored {
    return { kind: 'frames', frames: structuredClone(this.frames.seal()), info: this.info };
  }

  /** A report names a recording only if that holds the whole session. */
  get recordingPath(): string | null {
    return this.isRecordedWhole ? (this.recording?.path ?? null) : null;
  }

  /** The name of the procedure that is running, if one is. */
  get busyWith(): string | null {
    return this.procedure && !this.procedure.result ? this.procedure.name : null;
  }

  get live(): LiveState {
    const { receiver, procedure, ephemerisFile: file, orbitsFile } = this;
    return {
      now: receiver.now,
      receiver: receiver.state,
      recording: this.recordingState,
      procedure,
      ephemerisFile: file && { name: file.name, messages: file.commands.length },
      settings: this.settings,
      orbits: this.orbits?.shown ?? null,
      orbitsFile: orbitsFile && {
        name: orbitsFile.name,
        almanac: orbitsFile.orbits.almanac.length,
        ephemeris: orbitsFile.orbits.ephemeris.length,
      },
    };
  }

  addMark(t: number, note: string): void {
    this.receiver.note({ type: 'mark', note, backMs: Math.max(0, Math.round(this.receiver.now - t)) });
  }

  removeMark(): void {
    throw new Error('A live mark is part of the recording, and cannot be removed.');
  }

  changeableNoteAt(): null {
    return null;
  }

  /** Makes no file until there is something to put in it. */
  recordFromFirstByte(): void {
    this.receiver.onFirstBytes = (t) => this.record(t);
  }

  record(from?: number): void {
    const { receiver, surroundings } = this;
    if (this.recording) return;
    if (this.recordingComplaint !== null) surroundings.retract(this.recordingComplaint);
    receiver.onFirstBytes = this.recordingFailure = this.recordingComplaint = null;
    const onFailure = (reason: string): void => {
      this.recording = null;
      this.recordingFailure = reason;
      this.recordingComplaint = surroundings.complain(`${this.title} is not being recorded. ${reason}`);
    };
    try {
      const folder = surroundings.recordingsFolder();
      mkdirSync(folder, { recursive: true });
      const path = datedPath(folder, receiver.connector.name.replace(/^.*[/\\]/, ''), '.skylog');
      this.recording = startRecording(receiver, path, { onFailure, from });
      this.isRecordedWhole = from !== undefined;
    } catch (error) {
      onFailure(messageOf(error));
    }
  }

  stopRecording(): void {
    this.recording?.stop();
    this.recording = this.recordingFailure = this.receiver.onFirstBytes = null;
  }

  refuseIfBusy(): void {
    if (this.busyWith)
      throw new Error(`${this.title} is busy: ${this.busyWith}. Let that end, or cancel it.`);
  }

  start(
    kind: ProcedureKind,
    name: string,
    run: (context: ProcedureContext) => Promise<ProcedureResult>,
  ): void {
    this.refuseIfBusy();
    const { receiver } = this;
    const serial = (this.procedure?.serial ?? 0) + 1;
    const state: ProcedureState = {
      serial,
      kind,
      name,
      progress: { step: 'Starting' },

      result: null,
    };
    const { signal } = (this.canceller = new AbortController());
    const progress = (next: Progress): void => {
      state.progress = next;
      receiver.changed();
    };
    this.procedure = state;
    this.ended = conclude(name, receiver, () => run({ receiver, signal, progress })).then((result) => {
      state.result = result;
      receiver.changed();
    });
  }

  cancelProcedure(): void {
    this.canceller.abort();
  }

  override async close(): Promise<void> {
    this.cancelProcedure();
    await this.ended;
    try {
      await this.receiver.close();
    } finally {
      this.stopRecording();
      await super.close();
    }
  }

  /** A receiver says four times a second that it may have changed. The clock is worth a redraw once, and none while epochs bring it along. */
  private tellOfNews(): void {
    const { history, receiver, timeline } = this;
    const isQuiet = receiver.now - (receiver.known.lastEpoch?.t ?? -Infinity) > QUIET_MS;
    const news = JSON.stringify([
      this.busyWith ? receiver.now : isQuiet && Math.floor(receiver.now / 1000),
      history.length,
      history.columns.span.get(history.length - 1),
      timeline.landmarks.length,
      { ...receiver.state, rates: null },
      this.recordingState.kind,
      this.procedure,
    ]);
    if (news !== this.lastNews) this.surroundings.changed();
    this.lastNews = news;
  }

  private get recordingState(): RecordingState {
    const { recording, receiver, recordingFailure: reason } = this;
    if (recording)
      return {
        kind: 'on',
        name: basename(recording.path),
        ms: receiver.now - recording.from,
        bytes: recording.bytes,
      };
    return reason ? { kind: 'failed', reason } : { kind: receiver.onFirstBytes ? 'armed' : 'off' };
  }
}
