import { basename } from 'node:path';
import { Analyser } from '@shared/analysis/analyser';
import type { Reference } from '@shared/analysis/track-data';
import { InvalidInput } from '@shared/errors';
import { logSource } from '../../logs/log-source';
import { decodeSource } from '../../logs/record-source';
import { tuneForShortRun } from '../engine-tuning';
import type { RangeOptions } from '../options/file-options';
import { rangeOf } from '../options/file-range';
import { print, readOptions } from '../terminal/terminal';

export interface StatsOptions extends RangeOptions {
  reference?: Reference;
  referenceTrack?: string;
  json?: boolean;
  definitions?: boolean;
}

export async function stats(file: string, options: StatsOptions): Promise<void> {
  const { referenceTrack, json, definitions = false } = options;
  tuneForShortRun();
  const source = logSource(file);
  const reading = readOptions('Reading');
  const range = await rangeOf(source, options, reading);
  if (file === '-' && referenceTrack === '-')
    throw new InvalidInput('The standard input can be read only once.');
  const study = referenceTrack === undefined ? null : await import('../../report/build-study');
  const reference = study
    ? await study.referenceOf(
        { kind: 'track', name: basename(referenceTrack!), path: referenceTrack! },
        (path, observe) => decodeSource(logSource(path), observe, reading),
      )
    : (options.reference ?? null);
  const analyser = await decodeSource(
    source,
    (info) => new Analyser(info, { reference, ranges: range && [range] }),
    reading,
  );
  const figures = analyser.figures();
  if (figures.epochs === 0)
    throw new Error(
      range
        ? 'The range has no epoch.'
        : 'The log has messages, but no epoch. See them with decode --messages.',
    );
  study?.refuseUnlessTimeIsShared(basename(file), figures, reference);
  print(
    json ? JSON.stringify(figures) : (await import('../terminal/stats-text')).statsText(figures, definitions),
  );
}
