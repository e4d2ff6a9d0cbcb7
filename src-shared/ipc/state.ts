import type { Contents } from '../history/contents';
import type { DatedEpoch } from '../history/date-backfill';
import type { TimeRange } from '../history/history';
import type { SatelliteStyles } from '../history/satellite-styles';
import type { Background } from '../map/background';
import type { Fix } from '../navigation/epoch';
import type { Verdict } from '../plan/verdict';
import type { ProcedureResult, Progress } from '../receiver/procedure-progress';
import type { MessageFields } from '../protocol/message';
import type { ReceiverState } from '../receiver/receiver-state';
import type { OrbitStatus } from '../receiver/orbits/orbits';
import type { SettingChange } from '../receiver/settings/result';
import type { ReportedSettings } from '../receiver/settings/table';
import type { Preferences } from './settings';

export type ProcedureKind =
  | 'reset'
  | 'campaign'
  | 'find'
  | 'port'
  | 'rescue'
  | 'port-b'
  | 'ephemeris'
  | 'plan'
  | 'settings'
  | 'orbits'
  | 'self-check'
  | 'raw';

export interface ProcedureState {
  /** Counts a receiver's procedures. */
  serial: number;
  kind: ProcedureKind;
  name: string;
  progress: Progress;
  /** Null while it runs. */
  result: ProcedureResult | null;
}

export type RecordingState =
  | { kind: 'off' }
  /** It starts with the first byte. */
  | { kind: 'armed' }
  | { kind: 'on'; name: string; ms: number; bytes: number }
  | { kind: 'failed'; reason: string };

export interface LiveState {
  /** Session time. */
  now: number;
  receiver: ReceiverState;
  recording: RecordingState;
  procedure: ProcedureState | null;
  /** The file of extended ephemeris that was chosen for this receiver. */
  ephemerisFile: { name: string; messages: number } | null;
  /** What was last read from the module. `at` is in session time. */
  settings: { at: number; reported: ReportedSettings; changes: SettingChange[] } | null;
  orbits: { at: number; satellites: OrbitStatus[]; clock: 'module' | 'computer' } | null;
  /** The file of almanac and ephemerides that was chosen for this receiver. */
  orbitsFile: { name: string; almanac: number; ephemeris: number } | null;
}

export interface Tab {
  id: number;
  title: string;
  simulated: boolean;
  /** The kind of file, for a track that a program wrote. Its messages are Skybench's translation. */
  trackFile: string | null;
  /** From the session's start to its end, or to now. */
  extent: TimeRange;
  /** The range that is picked on the timeline. */
  selection: TimeRange | null;
  /** Null for a log. */
  live: LiveState | null;
}

export interface PlayerState {
  cursor: number;
  /** Whether the cursor keeps to the present of a live session. */
  following: boolean;
  playing: boolean;
  speed: number;
  looping: boolean;
}

export interface Traffic {
  bytesPerSecond: number;
  /** The share of the line in use; null where its speed is not known. */
  load: number | null;
  /** Messages and stretches of noise that could not be read, from the start. */
  faults: number;
  types: { type: string; count: number; perSecond: number }[];
}

/** The session in front, as it stood at its cursor. */
export interface Moment {
  id: number;
  player: PlayerState;
  epoch: DatedEpoch | null;
  /** The last epoch with a position, where `epoch` has none. */
  lastKnown: DatedEpoch | null;
  satelliteStyles: SatelliteStyles;
  contents: Contents;
  /** Changes whenever the epoch does. */
  epochKey: string;
  /** How old the epoch is, where it is too old to stand for the present. */
  staleMs: number | null;
  utcOffset: number | null;
  beacon: MessageFields['MSS'] | null;
  traffic: Traffic;
  /** How many console lines lie at or before the cursor. */
  lines: number;
  /** Changes whenever a landmark is added, changed or removed. */
  landmarksKey: string;
  /** How often a bench has changed the level or the power, in the whole session. */
  benchChanges: number;
  /** The note of the mark that the cursor is on, if that mark can be changed. */
  changeableNote: string | null;
}

/** Something that the timeline points out. */
export interface Landmark {
  t: number;
  kind: 'mark' | 'reset' | 'command' | 'link' | 'power';
  text: string;
}

export interface JobState {
  id: number;
  name: string;
  share: number;
}

export interface Notice {
  id: number;
  tone: 'good' | 'warn' | 'bad';
  text: string;
  /** The tab that it is about, and is shown with. */
  tab: number | null;
  /** Whether it stays until it is dismissed. */
  lasts: boolean;
}

export interface ArchivedLog {
  /** Its path within the archive. */
  name: string;
  bytes: number;
}

/** A zip archive of several logs, among which the user has to choose. */
export interface ArchiveChoice {
  id: number;
  name: string;
  logs: ArchivedLog[];
}

/** One receiver while a plan runs. Its fix, satellites and C/N0 are null while it is not heard. */
export interface RunRow {
  id: number;
  name: string;
  fix: Fix | null;
  satellites: number | null;
  top4: number | null;
  step: string;
  count: { done: number; total: number } | null;
  failing: string[];
  leftMs: number | null;
}

export interface BenchState {
  /** Null where it has not been read. */
  level: { db: number; dbm: number | null } | null;
  isPowered: boolean | null;
  /** Whether it stands otherwise than it was found. */
  isChanged: boolean;
}

export interface PlanRunState {
  name: string;
  /** The folder that takes the run's files. */
  folder: string;
  sessions: number[];
  /** The name of the unit on each; empty for none. */
  units: string[];
  /** Empty once it has ended. */
  rows: RunRow[];
  outcome: { kind: 'running' } | { kind: 'judged'; verdict: Verdict } | { kind: 'failed'; reason: string };
}

export interface TabsState {
  revision: number;
  tabs: Tab[];
  moment: Moment | null;
  jobs: JobState[];
  notices: Notice[];
  planRun: PlanRunState | null;
}

export interface AppState extends TabsState {
  bench: BenchState | null;
  preferences: Preferences;
  recordingsFolder: string;
  recentFiles: string[];
  mapBackground: Background;
  archive: ArchiveChoice | null;
}

export interface RecordingSummary {
  startedAt: number | null;
  receiver: string;
  simulated: boolean;
  seconds: number;
  availability: number | null;
}

export interface LibraryEntry {
  /** Its path within the recordings folder. */
  name: string;
  bytes: number;
  modifiedAt: number;
  notes: string;
  isRecording: boolean;
  /** Null until it has been read. Text says why it cannot be. */
  summary: RecordingSummary | string | null;
}
