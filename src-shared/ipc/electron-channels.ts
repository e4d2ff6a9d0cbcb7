/** Electron's own channel names. The preload script alone can send `dropped`, and does so only for a real drop. */
export const ELECTRON_CHANNELS = { ask: 'ask', menu: 'menu', dropped: 'dropped' } as const;
