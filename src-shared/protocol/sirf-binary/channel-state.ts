/** The bits of a channel's `state` in MID 4 and MID 28, in the order in which a start sets them. */
export const CHANNEL_STATES = {
  acquired: { bit: 0x01, label: 'Acquired' },
  codeLock: { bit: 0x20, label: 'Code lock' },
  carrierLock: { bit: 0x10, label: 'Carrier lock' },
  phaseValid: { bit: 0x02, label: 'Carrier phase' },
  bitSync: { bit: 0x04, label: 'Bit sync' },
  frameSync: { bit: 0x08, label: 'Frame sync' },
  ephemeris: { bit: 0x80, label: 'Ephemeris' },
} as const;
export type ChannelState = keyof typeof CHANNEL_STATES;

export function hasState(bits: number, state: ChannelState): boolean {
  return (bits & CHANNEL_STATES[state].bit) !== 0;
}

/** SiRFstarV at times reports code lock with the bit for acquisition clear. */
export function hasSignal(bits: number): boolean {
  return hasState(bits, 'acquired') || hasState(bits, 'codeLock');
}
