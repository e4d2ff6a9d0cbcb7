import type { Protocol } from '@shared/protocol/line';

const SOURCES: Record<Protocol, string> = {
  nmea: ' They come in GSV, which Control can switch on.',
  binary: ' They come in MID 4.',
};

/** Only a live receiver can be asked for more. */
export function noSatellitesText(isLive: boolean, protocol: Protocol | null): string {
  if (!isLive) return 'The log has no satellites at this moment.';
  return `No satellites reported yet.${protocol ? SOURCES[protocol] : ''}`;
}
