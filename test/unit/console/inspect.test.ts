import { expect, test } from 'vitest';
import { buildCommand, COMMANDS, parseCommand } from '@shared/protocol/commands/command';
import { OUTPUT_MESSAGES } from '@shared/protocol/message';
import { inspect, lineText } from '@shared/console/inspect';
import { binaryMessage } from '../../support/binary';
import { joined, messagesOf, sentences } from '../../support/decode';

const textOf = (wire) => Buffer.from(joined(wire)).toString('latin1');
const sent = (wire) =>
  ({ index: 0, t: 0, kind: 'sent', type: '', status: 'ok', data: textOf(wire) }) as const;
function received(wire) {
  const [{ type, status }] = messagesOf(wire);
  return { ...sent(wire), kind: 'received', type, status } as const;
}
const valuesOf = (line) => inspect(line).fields.map(({ value }) => value);

const BODIES = [
  'GPGGA,101500.000,1230.0000,N,03415.0000,W,1,08,1.1,15.0,M,10.0,M,,0000',
  'GPGLL,1230.0000,N,03415.0000,W,101500.000,A,A',
  'GNGNS,101500.000,1230.0000,N,03415.0000,W,AA,08,1.1,15.0,10.0,,,V',
  'GPGSA,A,3,02,05,,,,,,,,,,,1.9,1.1,1.6',
  'GPGSV,1,1,02,02,61,040,44,05,10,300,',
  'GPMSS,55,27,318.0,100,1',
  'GPRMC,101500.000,A,1230.0000,N,03415.0000,W,0.13,309.62,100326,,,A',
  'GPVTG,309.62,T,,M,0.13,N,0.2,K,A',
  'GPZDA,101500,10,03,2026,,',
  'GPTXT,01,01,02,Hello',
  'PSRF150,1',
  'PSRF151,3,1485,147236.3,0x43002732',
  'PSRF152,0x43002712,0x43002712,0x00000001',
  'PSRF154,110',
  'PSRFEPE,101500.000,A,1.1,4.2,6.3,0.1,180.0',
  'Version 2.3.2',
];

function sampleOf(type) {
  const [, mid, subId = 0] = /^MID(\d+)(?:,(\d+))?/.exec(type) ?? [];
  if (mid) return binaryMessage(Number(mid), 200, [1, 1, Number(subId)]);
  return (
    BODIES.map((body) => sentences(body)).find((wire) => received(wire).type === type) ??
    sentences(`${type},1`)
  );
}

test.each([...OUTPUT_MESSAGES])(
  '%s has each of its fields named from the table',
  (type, { title, labels }) => {
    const { title: shown, fields } = inspect(received(sampleOf(type)));
    expect(shown).toBe(`${type}: ${title}`);
    expect(fields.map(({ name }) => name).sort()).toEqual(
      Object.values(labels)
        .map(([name, unit]) => (unit ? `${name} (${unit})` : name))
        .sort(),
    );
    expect(fields.filter(({ value }) => /^$|undefined|NaN|\[object/.test(value))).toEqual([]);
  },
);

test.each(Object.keys(COMMANDS))('the command %s has each of its fields named', (id) => {
  const { title, fields } = COMMANDS[id];
  const text = fields.find(({ kind }) => kind === 'text');
  const given = text ? { [text.name]: text.bytes ? '01'.repeat(text.bytes) : '1,2' } : {};
  const inspection = inspect(sent(buildCommand(id, given).bytes));
  expect(inspection.title).toBe(`${id}: ${title}`);
  expect(inspection.fields.map(({ name }) => name)).toEqual(fields.map(({ label }) => label));
});

test('values are shown as people read them', () => {
  expect(valuesOf(received(sampleOf('GGA')))).toEqual(
    expect.arrayContaining(['10:15:00.000', '12.5', '-34.25', '–']),
  );
  expect(valuesOf(received(sampleOf('GSA')))).toContain('2, 5');
  expect(valuesOf(received(sampleOf('GSV')))).toContain('gps  2  61   40  44\ngps  5  10  300   –');
  expect(valuesOf(sent(parseCommand('PSRF103,04,01,00,01').bytes)).slice(0, 2)).toEqual(['RMC', 'Poll once']);
});

test('a line that was not used has no fields, and says why', () => {
  expect(inspect(received(sampleOf('ZDA').replace('1015', '1016')))).toMatchObject({
    note: 'It was not used: wrong checksum.',
    fields: [],
  });
  expect(inspect(received(sentences('PXYZ,1')))).toMatchObject({ title: 'PXYZ', fields: [] });
  expect(inspect(sent(sentences('PXYZ,1')))).toMatchObject({ title: 'Unchecked command', fields: [] });
});

test('a line is listed without its end or any control character, and binary in hexadecimal', () => {
  expect(lineText(received('$PXYZ,1\r\n'), false)).toBe('$PXYZ,1');
  expect(lineText(received('$PXYZ\r\n'), true)).toBe('24 50 58 59 5A 0D 0A');
  expect(lineText(received('\x1b[2J\n'), false)).toMatch(/^[ -~]+\[2J$/);
  expect(lineText(received(binaryMessage(11, 2, [1, 1, 0x84])), false)).toBe('A0 A2 00 02 0B 84 00 8F B0 B3');
  expect(lineText(received(binaryMessage(255, 3, [1, 2, 0x4869])), false)).toBe('Hi');
});
