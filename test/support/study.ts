import { buildStudy, type StudyRequest } from '@main/report/build-study';
import type { ReadOptions, RecordSource } from '@main/logs/record-source';
import { joined, type Input } from './decode';

/** A stored session that is played from memory. Names that begin with "Sim" are simulated. */
export function memorySource(name: string, input: Input): RecordSource {
  const timed = Array.isArray(input);
  const records = typeof input === 'string' || input instanceof Uint8Array ? [[0, input] as const] : input;
  return (open, options) => {
    const sink = open({
      timed,
      startedAt: null,
      source: `port of ${name}`,
      simulated: name.startsWith('Sim'),
    });
    options?.progress?.(0.5);
    for (const [t, record] of records) {
      if (typeof record === 'string' || record instanceof Uint8Array)
        sink.received(t, joined(record), 0, record.length);
      else sink.event(t, record);
    }
    return Promise.resolve();
  };
}

/** A study of sessions by name. They are all its subjects, unless the request says otherwise. */
export function studyOf(
  sessions: Record<string, Input>,
  request: Partial<StudyRequest> = {},
  options?: ReadOptions,
) {
  const subjects = Object.keys(sessions).map((name) => ({ name, path: name, recording: null, ranges: null }));
  return buildStudy({ subjects, reference: null, alignment: 'start', ...request }, options, (path) =>
    memorySource(path, sessions[path]!),
  );
}
