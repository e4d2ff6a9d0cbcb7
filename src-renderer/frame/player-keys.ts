import type { PlayerAction } from '@shared/ipc/contract';
import { useApp } from '../stores/app';
import { useShell } from '../stores/shell';

interface PlayerKey {
  /** As `KeyboardEvent.key` has it. */
  key: string;
  shown: string;
  does: string;
  run: (shifted: boolean) => unknown;
}

const LONG_STEP = 60;

function act(action: PlayerAction): PlayerKey['run'] {
  return () => useApp().play(action);
}

const step =
  (direction: number): PlayerKey['run'] =>
  (shifted) =>
    useApp().play({ kind: 'step', epochs: direction * (shifted ? LONG_STEP : 1) });

export const PLAYER_KEYS: PlayerKey[] = [
  { key: ' ', shown: 'Space', does: 'Play or pause', run: act({ kind: 'toggle-play' }) },
  { key: 'ArrowLeft', shown: '←', does: `One epoch back; with Shift, ${LONG_STEP}`, run: step(-1) },
  { key: 'ArrowRight', shown: '→', does: `One epoch on; with Shift, ${LONG_STEP}`, run: step(1) },
  { key: 'Home', shown: 'Home', does: 'To the start', run: act({ kind: 'start' }) },
  { key: 'End', shown: 'End', does: 'To the end, or back to live', run: act({ kind: 'end' }) },
  { key: 'p', shown: 'P', does: 'To the previous mark or event', run: act({ kind: 'previous-landmark' }) },
  { key: 'n', shown: 'N', does: 'To the next mark or event', run: act({ kind: 'next-landmark' }) },
  { key: 'g', shown: 'G', does: 'Go to a time', run: () => useShell().open('go-to') },
  { key: '-', shown: '-', does: 'Slower', run: act({ kind: 'slower' }) },
  { key: '+', shown: '+', does: 'Faster', run: act({ kind: 'faster' }) },
  { key: 'i', shown: 'I', does: 'Start the range here', run: act({ kind: 'select-from' }) },
  { key: 'o', shown: 'O', does: 'End the range here', run: act({ kind: 'select-to' }) },
  { key: 'x', shown: 'X', does: 'Clear the range', run: act({ kind: 'select', range: null }) },
  { key: 'l', shown: 'L', does: 'Loop', run: act({ kind: 'toggle-loop' }) },
  {
    key: 'm',
    shown: 'M',
    does: 'Add a mark, or change the one at the cursor',
    run: () => useShell().open('mark'),
  },
];

/** The player's keys work anywhere, but where the focused control has its own use for them. */
export function handlePlayerKey(event: KeyboardEvent): void {
  const { tab } = useApp();
  const { target, key, ctrlKey, metaKey, altKey, defaultPrevented } = event;
  if (!tab || ctrlKey || metaKey || altKey || defaultPrevented || useShell().isModal) return;
  // The button of the view, tab or section in front keeps the focus after a click, and has no use for Space.
  const pressable = ', button:not([aria-current=page], [aria-current=true], [aria-selected=true]), summary';
  // A row of sections uses only the named keys, such as the arrows, Home and End.
  const sections = key.length > 1 ? ', [role=tablist]' : '';
  const own = `input, select, textarea, [role=menu], [role=dialog]${key === ' ' ? pressable : sections}`;
  const entry = PLAYER_KEYS.find(
    (listed) => listed.key === (key.length === 1 ? key.toLowerCase().replace('=', '+') : key),
  );
  if (!entry || (target instanceof Element && target.closest(own))) return;
  event.preventDefault();
  void entry.run(event.shiftKey);
}
