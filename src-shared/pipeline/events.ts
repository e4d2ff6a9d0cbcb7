import * as z from 'zod/mini';
import { datumName } from '../gnss/datum';
import { RESET_MODES, RESET_NAMES, startName } from '../protocol/commands/reset-modes';
import { describeLine, FRAMINGS } from '../protocol/line';
import { PLATFORM_IDS, PLATFORM_NAMES } from '../protocol/platforms';
import { BENCH_EVENTS, describeBenchEvent } from './bench-events';

export const COMMAND_OUTCOMES = ['acknowledged', 'confirmed', 'unconfirmed', 'failed'] as const;
export type CommandOutcome = (typeof COMMAND_OUTCOMES)[number];
export const OUTCOME_NAMES: Record<CommandOutcome, string> = {
  acknowledged: 'Acknowledged',
  confirmed: 'Confirmed by its effect',
  unconfirmed: 'Sent, not confirmed',
  failed: 'Failed',
};

export const lineSchema = z.object({ baud: z.int().check(z.positive()), framing: z.enum(FRAMINGS) });

const trialSchema = z.object({
  mode: z.enum(RESET_MODES),
  outcome: z.enum(['fix', 'timeout', 'not-confirmed', 'interrupted']),
  /** Seconds; null unless the outcome is `fix`. */
  ttff: z.nullable(z.number()),
  /** What showed that the receiver had restarted. */
  restartSign: z.nullable(z.enum(['banner', 'loss of fix', 'missed epoch'])),
  firstFix: z.nullable(z.object({ lat: z.number(), lon: z.number() })),
});
export type Trial = z.infer<typeof trialSchema>;

export const TRIAL_OUTCOME_NAMES: Record<Trial['outcome'], string> = {
  fix: 'Fix',
  timeout: 'Timed out',
  'not-confirmed': 'Restart not seen',
  interrupted: 'Link lost',
};

const eventSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('connected'), port: z.string() }),
  z.object({ type: z.literal('lost'), reason: z.string() }),
  z.object({ type: z.literal('line'), line: lineSchema }),
  /** Where `asked`, the change takes hold only once positions show it. */
  z.object({ type: z.literal('datum'), datum: z.number(), asked: z.optional(z.boolean()) }),
  z.object({ type: z.literal('firmware'), text: z.string() }),
  z.object({ type: z.literal('platform'), platform: z.nullable(z.enum(PLATFORM_IDS)) }),
  z.object({
    type: z.literal('command'),
    body: z.string(),
    outcome: z.enum(COMMAND_OUTCOMES),
    detail: z.string(),
  }),
  /** A command that restarts the receiver is about to leave. */
  z.object({ type: z.literal('reset'), mode: z.nullable(z.enum(RESET_MODES)) }),
  z.object({ type: z.literal('trial'), trial: trialSchema }),
  ...BENCH_EVENTS,
  /** The name or serial number that the user gave the module. */
  z.object({ type: z.literal('unit'), name: z.string() }),
  z.object({ type: z.literal('procedure'), name: z.string(), ok: z.boolean(), summary: z.string() }),
  /** The mark stands `backMs` before the time of its record. */
  z.object({ type: z.literal('mark'), note: z.string(), backMs: z.number() }),
]);
export type SessionEvent = z.infer<typeof eventSchema>;

/** Null for text that is damaged, or an event that this version does not know. */
export function parseEvent(json: string): SessionEvent | null {
  try {
    return eventSchema.parse(JSON.parse(json));
  } catch {
    return null;
  }
}

/** JSON in printable ASCII alone. */
export function asciiJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[^ -~]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function describeEvent(event: SessionEvent): string {
  switch (event.type) {
    case 'connected':
      return `Connected to ${event.port}`;
    case 'lost':
      return `Link lost: ${event.reason}`;
    case 'line':
      return `Line set to ${describeLine(event.line)}`;
    case 'datum':
      return `Datum ${event.asked ? 'asked for' : 'in use'}: ${datumName(event.datum)}`;
    case 'firmware':
      return `Firmware ${event.text}`;
    case 'platform':
      return event.platform
        ? `Platform set to ${PLATFORM_NAMES[event.platform]}`
        : 'Platform left to be recognised';
    case 'command':
      return `${event.body}: ${OUTCOME_NAMES[event.outcome]}. ${event.detail}`;
    case 'reset':
      return event.mode ? `Reset: ${RESET_NAMES[event.mode]}` : 'Restart for new port settings';
    case 'trial': {
      const { mode, outcome, ttff } = event.trial;
      return `${startName(mode)}: ${ttff === null ? TRIAL_OUTCOME_NAMES[outcome] : `first fix after ${ttff.toFixed(1)} s`}`;
    }
    case 'unit':
      return `Unit ${event.name}`;
    case 'procedure':
      return `${event.name}: ${event.summary}`;
    case 'mark':
      return `Mark: ${event.note}`;
    default:
      return describeBenchEvent(event);
  }
}
