import { InvalidArgumentError, Option, type Command } from 'commander';
import { messageOf } from '@shared/errors';
import { parseDuration } from '@shared/format';
import { midnightOf } from '@shared/gnss/gps-time';
import { parseReference, REFERENCE_HELP } from '@shared/gnss/reference-text';

/** One end of a range, in milliseconds: from the session's start, or Unix time by the receiver's UTC. */
export interface Bound {
  scale: 'session' | 'utc';
  ms: number;
}

export interface RangeOptions {
  from?: Bound;
  to?: Bound;
}

export interface EntryOptions {
  entry?: string;
}

const UTC_TIME = /^(\d{4})-(\d\d)-(\d\d)[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?$/;

export function entryOption(): Option {
  return new Option('--entry <name>', 'the log to read, where the file is a zip archive of several');
}

export function referenceOption(): Option {
  return new Option('--reference <position>', REFERENCE_HELP).argParser((text) => {
    try {
      return parseReference(text);
    } catch (error) {
      throw new InvalidArgumentError(messageOf(error));
    }
  });
}

export function referenceTrackOption(): Option {
  return new Option(
    '--reference-track <file>',
    'a log, a GPX file or an RTKLIB .pos file to measure accuracy against, matched by UTC',
  ).conflicts('reference');
}

function parseBound(text: string): Bound {
  const ms = parseDuration(text);
  if (ms !== null) return { scale: 'session', ms };
  const [, year, month, day, time, zone = 'Z'] = UTC_TIME.exec(text) ?? [];
  const utc = Date.parse(`${year}-${month}-${day}T${time}${zone}`);
  if (Number.isNaN(utc) || midnightOf(Number(year), Number(month), Number(day)) === null)
    throw new InvalidArgumentError(
      'Give a time from the start, as in 90 or 1:30:00, or UTC, as in 2026-03-10T10:15:00Z.',
    );
  return { scale: 'utc', ms: utc };
}

export function withRangeOptions(command: Command): Command {
  return command
    .option(
      '--from <time>',
      'start here: a time from the start (90, 1:30:00) or UTC (2026-03-10T10:15:00Z)',
      parseBound,
    )
    .option('--to <time>', 'end here, in the same forms', parseBound);
}
