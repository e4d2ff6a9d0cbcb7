import type { Vector } from '@shared/gnss/geodesy';
import type { SessionInfo } from '@shared/pipeline/pipeline';
import { calendarOf, fixed, headerLine, headerStart, text, twoDigits, type RinexTime } from './format';
import type { Observation, ObservationEpoch } from './measurement-epochs';

export interface Station {
  name: string;
  firmware: string | null;
  /** In ECEF. */
  position: Vector | null;
}

export function observationHeader(info: SessionInfo, station: Station, first: RinexTime): string {
  const { parts, seconds } = calendarOf(first);
  const vector = (values: Vector): string => values.map((value) => fixed(value, 14, 4)).join('');
  const lines: [content: string, label: string][] = [
    ['GPS only, and only epochs in which the receiver had a fix.', 'COMMENT'],
    ["The receiver's own clock solution (MID 7) is taken out.", 'COMMENT'],
    [station.name, 'MARKER NAME'],
    ['NON_GEODETIC', 'MARKER TYPE'],
    ['', 'OBSERVER / AGENCY'],
    [`${text('', 20)}${text('SiRF', 20)}${station.firmware ?? ''}`, 'REC # / TYPE / VERS'],
    ['', 'ANT # / TYPE'],
    [vector(station.position ?? [0, 0, 0]), 'APPROX POSITION XYZ'],
    [vector([0, 0, 0]), 'ANTENNA: DELTA H/E/N'],
    ['G    4 C1C L1C D1C S1C', 'SYS / # / OBS TYPES'],
    ['DBHZ', 'SIGNAL STRENGTH UNIT'],
    [
      `${parts.map((part) => fixed(part, 6, 0)).join('')}${fixed(seconds, 13, 7)}     GPS`,
      'TIME OF FIRST OBS',
    ],
    ['G L1C', 'SYS / PHASE SHIFT'],
    ['', 'END OF HEADER'],
  ];
  return headerStart('OBSERVATION DATA', info) + lines.map((line) => headerLine(...line)).join('');
}

function observationLine({
  prn,
  pseudorange,
  phase,
  doppler,
  snr,
  lostLock,
  halfCycle,
}: Observation): string {
  const cell = (value: number | null, lossOfLock = 0): string =>
    (value === null ? '' : fixed(value, 14, 3) + (lossOfLock || '')).padEnd(16);
  const phaseCell = cell(phase, Number(lostLock) + 2 * Number(halfCycle));
  return `G${twoDigits(prn)}${cell(pseudorange)}${phaseCell}${cell(doppler)}${cell(snr)}`.trimEnd();
}

export function observationRecord(epoch: ObservationEpoch): string {
  const { parts, seconds } = calendarOf(epoch);
  const head = `> ${parts.map(twoDigits).join(' ')}${fixed(seconds, 11, 7)}  0${fixed(epoch.observations.length, 3, 0)}`;
  return `${[head, ...epoch.observations.map(observationLine)].join('\n')}\n`;
}
