/** The names of the codes that MID 19 reports and the setting commands take. A name's place is its code. */

export const ALTITUDE_HOLDS = ['auto', 'always', 'never'] as const;
export const ALTITUDE_SOURCES = ['last', 'fixed'] as const;
/** What is held as satellites are lost. The first two go down to one satellite, the next two to two. */
export const DEGRADED_MODES = [
  'direction-then-clock',
  'clock-then-direction',
  'direction',
  'clock',
  'off',
] as const;
export const DOP_MASKS = ['auto', 'pdop', 'hdop', 'gdop', 'off'] as const;
export const DGPS_SOURCES = ['none', 'sbas', 'serial', 'beacon', 'software'] as const;
export const DGPS_MODES = ['auto', 'exclusive', 'never'] as const;
export const SBAS_MODES = ['test', 'integrity'] as const;
/** In the flags of MID 50 and 170: the satellite was chosen by the user. */
export const SBAS_USER_PRN = 8;
