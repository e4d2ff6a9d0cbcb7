import { basename, extname } from 'node:path';
import type { Reference } from '@shared/analysis/track-data';
import type { Alignment } from '@shared/analysis/study';
import { InvalidInput } from '@shared/errors';
import { buildStudy, type StudyRequest, type SubjectRequest } from '../../report/build-study';
import { reportHtml } from '../../report/report-html';
import { logSource } from '../../logs/log-source';
import { checkOutput, writeNewFile } from '../../files/new-file';
import type { RangeOptions } from '../options/file-options';
import { rangeOf } from '../options/file-range';
import { readOptions } from '../terminal/terminal';

export interface ReportOptions extends RangeOptions {
  output: string;
  reference?: Reference;
  referenceTrack?: string;
  align: Alignment;
  notes?: string;
  force?: boolean;
}

function nameOf(file: string): string {
  return file === '-' ? 'Standard input' : basename(file, extname(file));
}

function referenceOf({ reference, referenceTrack }: ReportOptions): StudyRequest['reference'] {
  if (referenceTrack !== undefined)
    return { kind: 'track', name: nameOf(referenceTrack), path: referenceTrack };
  return reference?.kind === 'point' ? { ...reference, name: 'Surveyed point' } : null;
}

export async function report(files: string[], options: ReportOptions): Promise<void> {
  const { output, align: alignment, referenceTrack, notes, force = false } = options;
  const inputs = referenceTrack === undefined ? files : [...files, referenceTrack];
  if (inputs.filter((file) => file === '-').length > 1)
    throw new InvalidInput('The standard input can be read only once.');
  if (files.includes('-') && files.length > 1 && alignment === 'utc')
    throw new InvalidInput('--align utc reads each log twice, so it needs files and not the standard input.');
  if (/\.pdf$/i.test(output))
    throw new InvalidInput(
      'The report is HTML. For a PDF, print it from a browser, or save it from the app.',
    );
  checkOutput(output, { overwrite: force, inputs });

  const reading = readOptions('Reading');
  const subjects: SubjectRequest[] = [];
  for (const path of files) {
    const range = await rangeOf(logSource(path), options, reading);
    subjects.push({
      name: nameOf(path),
      path,
      recording: path === '-' ? null : path,
      ranges: range ? [range] : null,
    });
  }
  const study = await buildStudy({ subjects, reference: referenceOf(options), alignment }, reading);
  const empty = study.subjects.find(({ figures }) => figures.epochs === 0);
  if (empty) throw new Error(`${empty.name} has no epoch${empty.ranges ? ' in the range' : ''}.`);
  writeNewFile(output, reportHtml({ study, notes, createdAt: Date.now() }), { overwrite: force, inputs });
}
