/**
 * Messages that receivers send and whose layout is not published. They are named, and kept as they came.
 * A name without a sub-ID serves every sub-ID that has none of its own.
 */
export const UNDECODED_TITLES: Readonly<Record<string, string>> = {
  MID29: 'DGPS data of the navigation library',
  MID51: 'Navigation notification',
  MID56: 'Extended ephemeris traffic',
  'MID56,3': 'Extended ephemeris state',
  'MID56,5': 'Verified broadcast ephemeris and ionosphere data',
  'MID56,35': 'Extended ephemeris download request',
  MID64: 'Navigation library data',
  'MID64,1': 'Auxiliary start values',
  'MID64,3': 'Aiding start values',
  MID65: 'GPIO state',
  MID67: 'GNSS data',
  MID68: 'Measurement engine output',
  MID75: 'Acknowledgement or error',
  MID90: 'Power mode answer',
  MID91: 'Hardware control output',
  MID92: 'CW controller output',
  'MID92,2': 'CW mitigation',
  MID93: 'TCXO learning',
  MID98: 'Extended navigation (u-blox)',
  MID225: 'SiRF internal data',
  MID253: 'Logger header (Locosys)',
};

export function undecodedTitleOf(type: string): string | null {
  return type.startsWith('MID')
    ? (UNDECODED_TITLES[type] ?? UNDECODED_TITLES[type.split(',')[0]!] ?? null)
    : null;
}
