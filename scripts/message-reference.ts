import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { BINARY_COMMANDS } from '@shared/protocol/commands/binary-commands';
import type { BinaryCommand } from '@shared/protocol/commands/binary/declaration';
import {
  buildCommand,
  COMMAND_IDS,
  COMMANDS,
  isBinaryCommand,
  type CommandId,
} from '@shared/protocol/commands/command';
import { describeRange, formatField } from '@shared/protocol/commands/command-fields';
import type { Protocol } from '@shared/protocol/line';
import {
  OUTPUT_MESSAGES,
  protocolOfType,
  UNCONFIRMED,
  type MessageDescription,
} from '@shared/protocol/message';
import {
  INPUT_SUPPORT,
  OUTPUT_SUPPORT,
  PLATFORM_NAMES,
  TABLED_PLATFORMS,
  type SupportCell,
} from '@shared/protocol/platforms';
import type { Layout } from '@shared/protocol/sirf-binary/field';
import { BINARY_MESSAGES, idBytesOf } from '@shared/protocol/sirf-binary/messages';
import { UNDECODED_TITLES } from '@shared/protocol/sirf-binary/names';

const PAGE = fileURLToPath(new URL('../docs/messages.md', import.meta.url));

const code = (text: string): string => (text === '' ? '' : `\`${text}\``);

function table(titles: string[], rows: string[][]): string {
  return [titles, titles.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function output([type, { title, labels, note }]: [string, MessageDescription]): string[] {
  const rows = Object.entries(labels).map(([key, [name, unit = '']]) => [code(key), name, unit]);
  return [`### ${type}: ${title}`, note ?? '', table(['Key', 'Field', 'Unit'], rows)];
}

function layoutRows(layout: Layout, parent = '', sign = ''): string[][] {
  return Object.entries(layout).flatMap(([key, { label, at, format, members }]) => [
    [
      code(parent + key),
      label[0],
      label[1] ?? '',
      at === null || format === 'group' ? '' : sign + String(at),
      format,
    ],
    ...(format === 'group'
      ? layoutRows(members ?? {}, `${key}.`)
      : layoutRows(members ?? {}, `${key}[].`, '+')),
  ]);
}

const BINARY_OUTPUTS = Object.entries(BINARY_MESSAGES).sort(([a], [b]) => {
  const [[midA = 0, subA = 0], [midB = 0, subB = 0]] = [idBytesOf(a), idBytesOf(b)];
  return midA - midB || subA - subB;
});

function binaryOutput([
  type,
  { title, minimum, confirmedOn, note = '', fields },
]: (typeof BINARY_OUTPUTS)[number]): string[] {
  const evidence = confirmedOn === null ? UNCONFIRMED : `Confirmed by real frames of ${confirmedOn}.`;
  return [
    `### ${type}: ${title}`,
    `At least ${minimum} byte${minimum === 1 ? '' : 's'}. ${evidence} ${note}`,
    table(['Key', 'Field', 'Unit', 'Offset', 'Type'], layoutRows(fields)),
  ];
}

function evidenceFor({ length, confirmedBy, guess }: BinaryCommand): string {
  const guessed = guess && `**A guess**, which no published source confirms either: ${guess.what}.`;
  return [`${length} bytes.`, confirmedBy ?? UNCONFIRMED, guessed].filter(Boolean).join(' ');
}

function input(id: CommandId): string[] {
  const { title, summary, fields } = COMMANDS[id];
  const binary: BinaryCommand | null = isBinaryCommand(id) ? BINARY_COMMANDS[id] : null;
  const placeOf = (name: string): string[] => {
    const field = binary?.layout[name];
    return field ? [String(field.at), field.format] : [];
  };
  const rows = fields.map((field) => [
    field.label,
    describeRange(field) + (field.kind === 'number' && field.optional ? ', or empty' : ''),
    code(formatField(field, field.initial)),
    ...placeOf(field.name),
  ]);
  const example = fields.some(({ kind }) => kind === 'text') ? null : buildCommand(id);
  return [
    `### ${id}: ${title}`,
    binary ? `${summary} ${evidenceFor(binary)}` : summary,
    rows.length > 0 ? table(['Field', 'Range', 'Default', ...(binary ? ['Offset', 'Type'] : [])], rows) : '',
    example ? `${code(example.body)} is sent as ${code(example.wire)}.` : '',
  ];
}

function support(cellsByType: Record<string, readonly SupportCell[]>): string[] {
  const notes = [
    ...new Set(Object.values(cellsByType).flatMap((cells) => cells.flatMap(([, note]) => note ?? []))),
  ];
  const describe = ([verdict, note]: SupportCell): string =>
    (verdict === 'yes' || verdict === 'no' ? verdict : `from ${verdict}`) +
    (note ? ` (${notes.indexOf(note) + 1})` : '');
  return [
    table(
      ['Message', ...TABLED_PLATFORMS.map((id) => PLATFORM_NAMES[id])],
      Object.entries(cellsByType).map(([type, cells]) => [type, ...cells.map(describe)]),
    ),
    notes.map((note, at) => `${at + 1}. ${note}`).join('\n'),
  ];
}

const nmeaOutputs = [...OUTPUT_MESSAGES].filter(([type]) => protocolOfType(type) === 'nmea').flatMap(output);
const inputs = (protocol: Protocol): string[] =>
  COMMAND_IDS.filter((id) => protocolOfType(id) === protocol).flatMap(input);
const unconfirmed = BINARY_OUTPUTS.flatMap(([type, { confirmedOn }]) =>
  confirmedOn === null ? code(type) : [],
);

const blocks = [
  '# Message reference',
  'Every message that Skybench reads or sends. `npm run docs` writes this page from the tables in `src-shared/protocol`.',
  '- [Platform support](#platform-support)\n- [NMEA output](#nmea-output) and [NMEA input](#nmea-input)\n- [SiRF binary output](#sirf-binary-output) and [SiRF binary input](#sirf-binary-input)',
  '## Platform support',
  'As in the SiRF NMEA Reference Manual, revision 2.1, which is older than SiRFstarIV and V. It has no row for PSRF112, which is taken to go with PSRF110. A command that a platform lacks is explained, and can still be sent.',
  '### Output',
  ...support(OUTPUT_SUPPORT),
  '### Input',
  ...support(INPUT_SUPPORT),
  '## NMEA output',
  "A key is the field's name in `skybench decode --messages`. Any talker is accepted. [Decoding](decoding.md) says how messages become epochs.",
  ...nmeaOutputs,
  '## NMEA input',
  'Give a command as its name and all its fields, with commas between them. Skybench checks it and adds the checksum.',
  ...inputs('nmea'),
  '## SiRF binary output',
  `A number after a comma is the sub-ID. An offset counts from the MID, or with a plus sign from the start of its block. Types are big-endian: u unsigned, s signed and f floating point, with their bits. These layouts come from published descriptions, and no capture of a real receiver confirms them: ${unconfirmed.join(', ')}.`,
  ...BINARY_OUTPUTS.flatMap(binaryOutput),
  '### Named, but not decoded',
  'No layout of these is published. They are counted, recorded and shown in hexadecimal. Their names come from secondary sources and from what the frames hold.',
  table(['Message', 'Name'], Object.entries(UNDECODED_TITLES)),
  '## SiRF binary input',
  'A binary command is written like a sentence, with its fields in the units below. No capture holds a command itself, only the answers to some. Where a command rests on a guess, Skybench says so before it sends it.',
  ...inputs('binary'),
];

const page = await format(blocks.filter(Boolean).join('\n\n'), {
  ...(await resolveConfig(PAGE)),
  filepath: PAGE,
});
if (!process.argv.includes('--check')) writeFileSync(PAGE, page);
else if (!existsSync(PAGE) || readFileSync(PAGE, 'utf8') !== page) {
  console.error('docs/messages.md is out of date. Run `npm run docs`.');
  process.exitCode = 1;
}
