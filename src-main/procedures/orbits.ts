import { formatCount } from '@shared/format';
import { utcToGps, type GpsTime } from '@shared/gnss/gps-time';
import { isMeasuredFix } from '@shared/navigation/epoch';
import { GPS_PRNS } from '@shared/protocol/commands/binary/orbits';
import { buildCommand, type Command } from '@shared/protocol/commands/command';
import { ALMANAC_RECORD_BYTES } from '@shared/protocol/sirf-binary/output/orbits';
import {
  isGpsAlmanac,
  isGpsEphemeris,
  orbitStatus,
  type Almanac,
  type Ephemeris,
  type Orbits,
  type OrbitStatus,
} from '@shared/receiver/orbits/orbits';
import type { ProcedureResult } from '@shared/receiver/procedure-progress';
import { exchange, pollFor, tellGuesses } from './binary-exchange';
import { inBinary, type RoundTripOptions, type RoundTripResult } from './in-binary';
import type { ProcedureContext } from './procedure';

export interface OrbitsResult extends ProcedureResult {
  /** What the module holds. */
  orbits: Orbits;
  satellites: OrbitStatus[];
  /** Whose time the ages count to. */
  clock: 'module' | 'computer';
}

/** A record's first word has the module's own status, and its last a checksum over that. */
const orbitOf = ({ data }: Almanac): string => data.slice(4, -4);
const issueOf = ({ week, toe, iode }: Ephemeris): string => `${week} ${toe} ${iode}`;

/** The last of each satellite's, in the order of their PRNs. */
function latest<Record extends { prn: number }>(records: readonly Record[]): Record[] {
  return [...new Map(records.map((record) => [record.prn, record])).values()].sort((a, b) => a.prn - b.prn);
}

async function pollOrbits(context: ProcedureContext): Promise<{ orbits: Orbits; problems: string[] }> {
  context.progress({ step: 'Polling the almanac' });
  const almanac = await pollFor(context, buildCommand('MID146'), 'MID14');
  context.progress({ step: 'Polling the ephemerides' });
  const ephemeris = await pollFor(context, buildCommand('MID147'), 'MID15');
  const problems = Object.entries({ almanac, ephemeris }).flatMap(([name, { verdict }]) =>
    verdict.outcome === 'failed' ? `The poll of the ${name} failed. ${verdict.detail}` : [],
  );
  if (problems.length === 2) throw new Error(problems.join(' '));
  const answered = latest(almanac.answers.filter(({ prn }) => GPS_PRNS.includes(prn))).length;
  if (answered > 0 && answered < GPS_PRNS.length)
    problems.push(
      `Only ${answered} of the almanac's ${GPS_PRNS.length} records came. The line may be too full.`,
    );
  const orbits = {
    almanac: latest(almanac.answers.filter(isGpsAlmanac)),
    ephemeris: latest(ephemeris.answers.filter(isGpsEphemeris)),
  };
  return { orbits, problems };
}

/** Before a fix a module's time is arbitrary. With one it is the better, since its signals may be simulated. */
async function timeNow(context: ProcedureContext): Promise<{ now: GpsTime; clock: OrbitsResult['clock'] }> {
  const { known, clock } = context.receiver;
  if (known.lastEpoch && isMeasuredFix(known.lastEpoch)) {
    const fix = await context.receiver.listen<GpsTime>(1500, context.signal, (done) => ({
      message(_t, message): void {
        if (
          message.fields !== null &&
          (message.type === 'MID2' || message.type === 'MID41' || message.type === 'MID7')
        )
          done({ week: message.fields.week, towMs: message.fields.tow * 1000 });
      },
    }));
    if (fix) return { now: fix, clock: 'module' };
  }
  return { now: utcToGps(clock.wall()), clock: 'computer' };
}

function describeHeld({ almanac, ephemeris }: Orbits): string {
  return `${formatCount(ephemeris.length, 'ephemeris', 'ephemerides')} and the almanac of ${formatCount(almanac.length, 'satellite')}`;
}

export function readOrbits(
  context: ProcedureContext,
  options?: RoundTripOptions,
): Promise<RoundTripResult<OrbitsResult>> {
  const read = async (): Promise<OrbitsResult> => {
    const { orbits, problems } = await pollOrbits(context);
    const { now, clock } = await timeNow(context);
    const summary = [`The module gave ${describeHeld(orbits)}.`, ...problems].join(' ');
    return { ok: true, summary, orbits, satellites: orbitStatus(orbits, now), clock };
  };
  return inBinary(context, read, options);
}

/** MID 130 replaces all 32 records, so those that the file lacks are the module's own. */
function almanacCommand(given: readonly Almanac[], held: readonly Almanac[]): Command {
  const records = GPS_PRNS.map(
    (prn) =>
      [...given, ...held].find((record) => record.prn === prn)?.data ?? '00'.repeat(ALMANAC_RECORD_BYTES),
  );
  return buildCommand('MID130', { data: records.join('') });
}

async function load(context: ProcedureContext, given: Orbits): Promise<OrbitsResult> {
  const commands = given.ephemeris.map(({ data }) => buildCommand('MID149', { data }));
  if (given.almanac.length > 0) {
    const held = await pollFor(context, buildCommand('MID146'), 'MID14');
    commands.unshift(almanacCommand(given.almanac, latest(held.answers)));
  }
  tellGuesses(context, commands);
  const refusals = new Map<Command['id'], string>();
  for (const [done, command] of commands.entries()) {
    if (refusals.has(command.id)) continue;
    context.progress({ step: 'Loading', count: { done, total: commands.length } });
    const { outcome, detail } = await exchange(context, command);
    if (outcome === 'failed') refusals.set(command.id, `${command.id} failed. ${detail}`);
  }

  const { orbits, problems } = await pollOrbits(context);
  const { now, clock } = await timeNow(context);
  const taken = {
    almanac: given.almanac.filter((record) =>
      orbits.almanac.some((held) => held.prn === record.prn && orbitOf(held) === orbitOf(record)),
    ),
    ephemeris: given.ephemeris.filter((record) =>
      orbits.ephemeris.some((held) => held.prn === record.prn && issueOf(held) === issueOf(record)),
    ),
  };
  const ok =
    taken.almanac.length === given.almanac.length && taken.ephemeris.length === given.ephemeris.length;
  const expired = orbitStatus(given, now).filter(({ ephemeris }) => ephemeris?.expired).length;
  const summary = [
    ok
      ? `Loaded and read back ${describeHeld(given)}.`
      : `Of ${describeHeld(given)}, only ${describeHeld(taken)} were read back.`,
    ...(ok ? [] : [...refusals.values(), ...problems]),
    ...(expired > 0
      ? [`By the ${clock}'s clock, ${expired} of the ephemerides had expired, and will not speed up a start.`]
      : []),
  ].join(' ');
  return { ok, summary, orbits, satellites: orbitStatus(orbits, now), clock };
}

/** Loads an almanac and ephemerides, and succeeds only on reading them back. */
export function loadOrbits(
  context: ProcedureContext,
  orbits: Orbits,
  options?: RoundTripOptions,
): Promise<RoundTripResult<OrbitsResult>> {
  return inBinary(context, () => load(context, orbits), options);
}
