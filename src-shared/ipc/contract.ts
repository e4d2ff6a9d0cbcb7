import { z } from 'zod';
import { ALIGNMENTS, MAX_SUBJECTS, type Study } from '../analysis/study';
import type { Point } from '../analysis/fix-track';
import type { RecentFixes } from '../analysis/recent-track';
import type { BenchStretch } from '../history/bench-stretches';
import type { EphemerisReport } from '../history/ephemeris-reports';
import type { ConsoleLine } from '../console/console-line';
import type { ChannelLane } from '../diagnostics/channel-history';
import { DIAGNOSTIC_CHARTS, type DiagnosticsAt } from '../diagnostics/diagnostics';
import type { Trail } from '../history/sky-trails';
import { CHARTS, type FixRun, type Series } from '../history/series';
import type { Geodetic } from '../gnss/geodesy';
import { campaignSchema, MAX_PLAN_BYTES, pointSchema } from '../plan/plan';
import { runLabelsSchema } from '../plan/run-labels';
import { attenuationSchema } from '../bench/methods';
import type { Lot } from '../lot/lot';
import { RESET_MODES } from '../protocol/commands/reset-modes';
import { BAUD_RATES, FRAMINGS, PROTOCOLS } from '../protocol/line';
import { PLATFORM_IDS } from '../protocol/platforms';
import type { PortInfo } from '../receiver/receiver-state';
import { settingsSchema } from '../receiver/settings/schema';
import type { Settings } from '../receiver/settings/table';
import { EXPORT_FORMATS } from '../logs/export-formats';
import { backgroundSchema, MAX_TILE_ZOOM } from '../map/background';
import { COLOURINGS, type MeasureSummary } from '../map/colouring';
import type { Pin } from '../map/pin';
import { PROJECTIONS, type Box, type Projection } from '../map/projection';
import type { TrackPicture } from '../map/track-picture';
import type { SelfCheckState } from './self-check';
import { preferencesSchema } from './settings';
import type { AppState, Landmark, LibraryEntry } from './state';
import type { MenuAction } from './menu-items';

export const MAX_NOTE_LENGTH = 2000;
export const MAX_CONSOLE_LINES = 5000;
export const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 5, 10, 30, 100, 300, 1000] as const;

const id = z.int();
const nothing = z.undefined();
const session = z.object({ id });
const range = z.object({ from: z.number(), to: z.number() }).refine(({ from, to }) => from <= to);
const stretch = session.extend({ range, buckets: z.int().min(1).max(8000) });
const text = z.string().max(MAX_NOTE_LENGTH);
const body = z.string().max(4096);
const planText = z.string().max(MAX_PLAN_BYTES);
const recording = z.object({ name: z.string().max(1024) });

const portChoice = z.object({
  port: z.string().min(1).max(1024),
  baud: z.union([z.literal('auto'), z.literal(BAUD_RATES)]),
  framing: z.enum(FRAMINGS),
});

const playerAction = z.discriminatedUnion('kind', [
  z.object({ kind: z.enum(['play', 'pause', 'start', 'end']) }),
  // These go by the player's own state: the window's copy is behind when keys are pressed quickly.
  z.object({ kind: z.enum(['toggle-play', 'toggle-loop', 'slower', 'faster', 'select-from', 'select-to']) }),
  z.object({ kind: z.enum(['previous-landmark', 'next-landmark']) }),
  z.object({ kind: z.literal('seek'), t: z.number() }),
  z.object({ kind: z.literal('seek-utc'), utc: z.number() }),
  z.object({ kind: z.literal('step'), epochs: z.int() }),
  z.object({ kind: z.literal('speed'), speed: z.number().min(0.1).max(1000) }),
  z.object({ kind: z.literal('select'), range: range.nullable() }),
]);

const initialData = z.object({
  position: z.union([
    z.object({ ecef: z.tuple([z.number(), z.number(), z.number()]).readonly() }),
    z.object({ lat: z.number(), lon: z.number(), altitude: z.number() }),
  ]),
  clockOffset: z.number(),
  week: z.number(),
  tow: z.number(),
});

const procedureRequest = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('reset'),
    mode: z.enum(RESET_MODES),
    timeout: z.number().positive().max(3600),
    initial: initialData.optional(),
    timeFromClock: z.boolean(),
  }),
  z.object({ kind: z.literal('campaign'), campaign: campaignSchema }),
  z.object({ kind: z.literal('find') }),
  z.object({ kind: z.literal('rescue') }),
  z.object({
    kind: z.literal('port'),
    setting: z.object({
      protocol: z.enum(PROTOCOLS),
      baud: z.literal(BAUD_RATES),
      framing: z.enum(FRAMINGS),
    }),
  }),
  z.object({ kind: z.literal('port-b'), body }),
  /** Without a body, it sends the file that was chosen. */
  z.object({ kind: z.literal('ephemeris'), body: body.nullable() }),
  /** Without settings, it only reads the module's. */
  z.object({ kind: z.literal('settings'), settings: settingsSchema.nullable() }),
  /** `load` sends the file that was chosen. */
  z.object({ kind: z.literal('orbits'), action: z.enum(['read', 'load']) }),
  /** With a `baud`, the module is first taken to SiRF binary at that speed, and left there. */
  z.object({ kind: z.literal('raw'), on: z.boolean(), baud: z.literal(BAUD_RATES).nullable() }),
]);

const consoleFilter = z.object({
  /** `text` is banners and development data. */
  show: z.enum(['all', 'received', 'sent', 'faults', 'text']),
  type: z.string().max(40).nullable(),
  text: z.string().max(200),
});

const studyChoice = z.object({
  subjects: z
    .array(session.extend({ range: range.nullable() }))
    .min(1)
    .max(MAX_SUBJECTS),
  reference: z
    .discriminatedUnion('kind', [
      z.object({ kind: z.literal('point'), name: text, point: pointSchema }),
      z.object({ kind: z.literal('track'), id }),
    ])
    .nullable(),
  alignment: z.enum(ALIGNMENTS),
});

const projection = z.enum(PROJECTIONS);
const viewport = z.object({
  box: z.object({ left: z.number(), top: z.number(), right: z.number(), bottom: z.number() }),
  unitsPerPixel: z.number().min(1e-6),
});
const tileNumber = z
  .object({ z: z.int().min(0).max(MAX_TILE_ZOOM), x: z.int().min(0), y: z.int().min(0) })
  .refine(({ z, x, y }) => Math.max(x, y) < 2 ** z);

/** `bench` is the text of a bench file, or `sim`. */
const runRequest = z.object({
  text: planText,
  ids: z.array(id).min(1).max(MAX_SUBJECTS),
  labels: runLabelsSchema.optional(),
  bench: planText.optional(),
});

const benchAction = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('try'), role: z.enum(['attenuator', 'power']) }),
  z.object({ kind: z.literal('level'), db: attenuationSchema }),
  z.object({ kind: z.literal('power'), on: z.boolean() }),
  z.object({ kind: z.literal('put-back') }),
]);

export type RunRequest = z.output<typeof runRequest>;
export type BenchAction = z.output<typeof benchAction>;
export type PlayerAction = z.output<typeof playerAction>;
export type ProcedureRequest = z.output<typeof procedureRequest>;
export type ConsoleFilter = z.output<typeof consoleFilter>;
export type StudyChoice = z.output<typeof studyChoice>;

export interface ConsolePage {
  lines: ConsoleLine[];
  /** Whether no matching line lies between `from` and the first of these. */
  complete: boolean;
}

/** A channel's argument, which is checked at run time, and the type of its reply. */
function channel<Argument extends z.ZodType>(
  argument: Argument,
): { replies: <Reply = void>() => { argument: Argument; reply?: [Reply] } } {
  return { replies: () => ({ argument }) };
}

/** All that the window can ask of the main process. No argument is a path: files are chosen in the main process. */
export const CHANNELS = {
  /** Answers once the state differs from the revision that was seen, so a slow window is never flooded. */
  state: channel(z.object({ seen: z.int() })).replies<AppState>(),
  about: channel(nothing).replies<{ version: string; electron: string; system: string }>(),
  setPreferences: channel(preferencesSchema.partial()).replies(),
  chooseRecordingsFolder: channel(nothing).replies(),
  dismissNotice: channel(z.object({ id })).replies(),
  cancelJob: channel(z.object({ id })).replies(),
  copy: channel(z.string().max(64 << 20)).replies(),
  showLog: channel(nothing).replies(),

  /** Without a port, it checks the computer alone. */
  startSelfCheck: channel(
    portChoice.extend({ port: portChoice.shape.port.nullable(), triesProcedures: z.boolean() }),
  ).replies(),
  selfCheck: channel(nothing).replies<SelfCheckState | null>(),
  stopSelfCheck: channel(nothing).replies(),
  saveSelfCheck: channel(z.object({ withPosition: z.boolean() })).replies(),

  ports: channel(nothing).replies<PortInfo[]>(),
  connect: channel(portChoice).replies(),
  chooseLogs: channel(nothing).replies(),
  openRecent: channel(z.object({ index: z.int().min(0) })).replies(),
  /** With no indexes, it only ends the question. */
  openArchived: channel(z.object({ id, indexes: z.array(z.int()).max(1000) })).replies(),
  select: channel(session).replies(),
  close: channel(session).replies(),

  player: channel(session.extend({ action: playerAction })).replies(),
  addMark: channel(session.extend({ t: z.number(), note: text })).replies(),
  removeMark: channel(session.extend({ t: z.number() })).replies(),
  timeline: channel(stretch).replies<{ runs: FixRun[]; landmarks: Landmark[] }>(),
  benchStretches: channel(stretch.omit({ buckets: true })).replies<BenchStretch[]>(),
  series: channel(stretch.extend({ chart: z.enum(CHARTS) })).replies<Series[]>(),
  surroundings: channel(session).replies<{ trails: Trail[]; fixes: RecentFixes | null }>(),
  lastFix: channel(session).replies<Geodetic | null>(),
  /** The mean of the latest fixes; null for a receiver that moves. */
  recentMean: channel(session).replies<Point | null>(),
  ephemerisReports: channel(session).replies<EphemerisReport[]>(),
  /** The last lines that match, among those with an index from `from` up to `before`. */
  consoleLines: channel(
    session.extend({ filter: consoleFilter, from: z.int().min(0), before: z.int().min(0) }),
  ).replies<ConsolePage>(),

  /** At the cursor; null for a session with no SiRF binary in it. */
  diagnostics: channel(
    session.extend({ reference: studyChoice.shape.reference }),
  ).replies<DiagnosticsAt | null>(),
  channelLanes: channel(stretch).replies<ChannelLane[]>(),
  diagnosticSeries: channel(
    stretch.extend({ chart: z.enum(DIAGNOSTIC_CHARTS), reference: studyChoice.shape.reference }),
  ).replies<Series[]>(),

  /** Without a projection, in the one that suits the track. The box is null before the first fix. */
  mapExtent: channel(session.extend({ projection: projection.nullable() })).replies<{
    projection: Projection;
    box: Box | null;
  }>(),
  mapTrack: channel(
    session.extend({
      projection,
      view: viewport,
      colouring: z.enum(COLOURINGS).nullable(),
      reference: studyChoice.shape.reference,
      range: range.nullable(),
    }),
  ).replies<TrackPicture & MeasureSummary>(),
  mapPins: channel(session.extend({ kind: z.enum(['mark', 'finding']) })).replies<Pin[]>(),
  /** Says whether the user agreed to the server. */
  chooseBackground: channel(backgroundSchema).replies<boolean>(),
  /** Null with no background, and for a tile that cannot be had. */
  tile: channel(tileNumber).replies<Uint8Array | null>(),
  forgetTile: channel(tileNumber).replies(),
  /** Gives the bytes that cached tiles take. */
  tileCache: channel(z.object({ clear: z.boolean() })).replies<number>(),

  record: channel(session.extend({ on: z.boolean() })).replies(),
  send: channel(session.extend({ body, unchecked: z.boolean() })).replies(),
  cancelCommand: channel(session.extend({ command: id })).replies(),
  choosePlatform: channel(session.extend({ platform: z.enum(PLATFORM_IDS).nullable() })).replies(),
  chooseEphemerisFile: channel(session).replies(),
  openSettingsFile: channel(nothing).replies<{ name: string; settings: Settings } | null>(),
  saveSettingsFile: channel(session).replies(),
  chooseOrbitsFile: channel(session).replies(),
  saveOrbitsFile: channel(session).replies(),
  /** Gives the procedure's serial number. */
  startProcedure: channel(session.extend({ request: procedureRequest })).replies<number>(),
  cancelProcedure: channel(session).replies(),

  exportSession: channel(
    session.extend({ format: z.enum(EXPORT_FORMATS), range: range.nullable() }),
  ).replies(),
  saveChart: channel(
    z.object({ title: text, format: z.enum(['png', 'svg']), data: z.instanceof(Uint8Array) }),
  ).replies(),
  /** Null when it was cancelled, or overtaken by a later one. */
  study: channel(studyChoice).replies<Study | null>(),
  /** Of the last study, or of the last plan run. */
  saveReport: channel(z.object({ of: z.enum(['study', 'plan']), format: z.enum(['html', 'pdf']) })).replies(),
  shippedPlans: channel(nothing).replies<{ name: string; text: string }[]>(),
  openPlan: channel(nothing).replies<string | null>(),
  savePlan: channel(planText).replies(),
  runPlan: channel(runRequest).replies(),
  runNextUnits: channel(runLabelsSchema.shape.units).replies(),
  stopPlan: channel(nothing).replies(),
  showPlanRun: channel(nothing).replies(),
  openBench: channel(nothing).replies<string | null>(),
  saveBench: channel(planText).replies(),
  /** Gives how the instrument then stands, in words. */
  useBench: channel(z.object({ bench: planText, action: benchAction })).replies<string>(),
  /** One for each plan that has runs in the recordings folder, or in one that the user chooses. Null if none is chosen. */
  lots: channel(z.enum(['recordings', 'choose'])).replies<{
    folder: string;
    lots: Lot[];
    warnings: string[];
  } | null>(),
  saveLot: channel(z.object({ index: z.int().min(0), format: z.enum(['html', 'csv']) })).replies(),

  library: channel(nothing).replies<LibraryEntry[]>(),
  openRecording: channel(recording).replies(),
  renameRecording: channel(recording.extend({ to: z.string().max(200) })).replies(),
  annotateRecording: channel(recording.extend({ notes: text })).replies(),
  showRecording: channel(recording).replies(),
  trashRecording: channel(recording).replies(),
};

export type Channel = keyof typeof CHANNELS;
export type ArgumentOf<Name extends Channel> = z.output<(typeof CHANNELS)[Name]['argument']>;
export type ReplyOf<Name extends Channel> = NonNullable<(typeof CHANNELS)[Name]['reply']>[0];

/** Electron mangles a thrown error's message, so a failure travels as a value. */
export type Answer<Reply> = { ok: true; value: Reply } | { ok: false; message: string };

/** What the preload script gives the page. */
export interface Bridge {
  ask<Name extends Channel>(name: Name, argument: ArgumentOf<Name>): Promise<Answer<ReplyOf<Name>>>;
  onMenu(listener: (action: MenuAction) => void): void;
}
