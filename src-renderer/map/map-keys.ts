/** For the list of shortcuts. They work while the map has the focus. */
export const MAP_KEYS = [
  { shown: '← ↑ ↓ →', does: 'Move the map; with Shift, finely' },
  { shown: '+ -', does: 'Zoom' },
  { shown: 'Enter', does: 'Click at the cross in the middle' },
  { shown: 'F', does: 'Show the whole track' },
  { shown: 'C', does: 'Follow the cursor' },
  { shown: 'R', does: 'Ruler' },
  { shown: 'U', does: 'Use a point as the reference' },
  { shown: 'Esc', does: 'Stop measuring or picking a point' },
];

export const PAN_KEYS: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
export const ZOOM_KEYS: Partial<Record<string, number>> = { '+': 1, '=': 1, '-': -1 };
