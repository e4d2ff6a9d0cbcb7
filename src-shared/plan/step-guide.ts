import { isMap, isNode, isSeq, parseDocument } from 'yaml';
import type { FigureSpec } from '../analysis/figures/figure-spec';
import type { Step } from './plan';

/** What the plan editor offers for each step: its name in words, an example to start from, and what it does. */
export const STEP_GUIDE: Record<Step['kind'], { title: string; example: unknown; help: string }> = {
  'wait-for-fix': {
    title: 'Wait for a fix',
    example: 120,
    help: 'Waits up to this many seconds for a fix from satellites.',
  },
  dwell: {
    title: 'Dwell',
    example: 60,
    help: 'Measures for this many seconds. Figures of position, signal and availability come from the dwells.',
  },
  reset: {
    title: 'Time first fixes',
    example: { mode: 'cold', repeat: 10, timeout: 120, pause: 30 },
    help: 'Makes hot, warm or cold starts, with a random pause of up to "pause" seconds between them.',
  },
  configure: {
    title: 'Change settings',
    example: { staticNavigation: false },
    help: 'Changes settings and reads them back. Others are trackSmoothing, elevationMask, powerMask, altitudeHold and dgpsSource.',
  },
  rates: {
    title: 'Set NMEA rates',
    example: { GGA: 1, GSV: 5 },
    help: 'Sets the seconds between sentences of each kind. 0 is off.',
  },
  send: {
    title: 'Send a command',
    example: 'PSRF105,0',
    help: 'Checks one command, sends it, and waits for its effect.',
  },
  attenuate: {
    title: 'Set the attenuator',
    example: 10,
    help: "Sets the bench's attenuator to this many dB, and reads it back.",
  },
  sensitivity: {
    title: 'Sweep for sensitivity',
    example: { kind: 'tracking', from: 10, to: 50, step: 2, dwell: 30 },
    help: 'Raises the attenuation until the fix is lost. For cold starts, write "kind: acquisition", with "repeat" and "timeout" in place of "dwell".',
  },
  reacquire: {
    title: 'Time reacquisition',
    example: { block: 60, repeat: 10, timeout: 30 },
    help: 'Blocks the signal for "block" seconds, and times the fix from its return.',
  },
  'power-cycle': {
    title: 'Cycle the power',
    example: { off: 10, repeat: 10, timeout: 120 },
    help: 'Switches the supply off for "off" seconds, and times the fix from power-on.',
  },
};

/** Figures of which more is better. */
const AT_LEAST = /^(availability|share\.(3d|dgps)|snrTop4|distance$|sensitivity\.(tracking|acquisition)$)/;

/** A limit to start from. Its number is for the user to set. */
export function exampleLimit({ key, unit }: FigureSpec): string {
  return `${key} ${AT_LEAST.test(key) ? '>=' : '<='} 0 ${unit}`.trim();
}

/**
 * Puts an item into one of a plan's lists: after the one that the caret is in, or else last. Gives the new text and
 * where the item lies in it, or null where the text is not YAML with such a list.
 */
export function withItem(
  text: string,
  list: 'steps' | 'limits',
  item: unknown,
  caret: number,
): { text: string; from: number; to: number } | null {
  const document = parseDocument(text.trim() === '' ? 'plan: 1\nname: My plan\n' : text);
  if (document.errors.length > 0 || !isMap(document.contents)) return null;
  if (document.get(list) == null) document.set(list, document.createNode([]));
  const items = document.get(list);
  if (!isSeq(items)) return null;
  const rangeOf = (node: unknown): [number, number, number] => (isNode(node) && node.range) || [0, 0, 0];
  const at =
    items.items.findIndex((node) => caret >= rangeOf(node)[0] && caret <= rangeOf(node)[1]) + 1 ||
    items.items.length;
  const node = document.createNode(item);
  if (isMap(node)) for (const { value } of node.items) if (isMap(value)) value.flow = true;
  if (items.items.length === 0) items.flow = false;
  items.items.splice(at, 0, node);
  const changed = document.toString({ lineWidth: 0 });
  const [from, end] = rangeOf(parseDocument(changed).getIn([list, at], true));
  return { text: changed, from, to: from + changed.slice(from, end).trimEnd().length };
}
