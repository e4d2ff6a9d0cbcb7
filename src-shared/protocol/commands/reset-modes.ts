export const RESET_MODES = ['hot', 'hot-init', 'warm', 'warm-init', 'cold', 'factory'] as const;
export type ResetMode = (typeof RESET_MODES)[number];

export const RESET_NAMES: Record<ResetMode, string> = {
  hot: 'Hot',
  'hot-init': 'Hot with initial data',
  warm: 'Warm',
  'warm-init': 'Warm with initial data',
  cold: 'Cold',
  factory: 'Factory',
};

/** As in "Warm start with initial data". */
export function startName(mode: ResetMode): string {
  return RESET_NAMES[mode].replace(/^\w+/, '$& start');
}
