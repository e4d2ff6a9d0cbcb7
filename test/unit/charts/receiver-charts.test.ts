import { expect, test } from 'vitest';
import { namedLanes } from '@shared/charts/receiver-charts';
import { satelliteKey } from '@shared/gnss/satellite';

const namesOf = (satellites: number, heard: number[]) =>
  namedLanes(
    Array.from({ length: satellites }, (_, at) => ({
      satellite: satelliteKey('gps', at + 1),
      runs: [
        { from: 0, to: 1000, stage: heard.includes(at + 1) ? 'acquired' : 'searching', hasPhase: false },
      ],
    })),
  ).map(({ name }) => name);

test('satellites that were never heard share a lane in a crowd, and otherwise keep their own', () => {
  expect(namesOf(32, [4, 9])).toEqual(['G04', 'G09', '30 more']);
  expect(namesOf(3, [2])).toEqual(['G01', 'G02', 'G03']);
});
