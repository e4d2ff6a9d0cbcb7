export const EXPORT_FORMATS = [
  'raw',
  'nmea',
  'csv',
  'csv-satellites',
  'gpx',
  'kml',
  'rinex',
  'rinex-nav',
  'skylog',
] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export const EXPORT_TYPES: Record<ExportFormat, { name: string; extension: string }> = {
  raw: { name: 'Raw bytes', extension: 'log' },
  nmea: { name: 'NMEA sentences', extension: 'nmea' },
  csv: { name: 'CSV of epochs', extension: 'csv' },
  'csv-satellites': { name: 'CSV of satellites', extension: 'csv' },
  gpx: { name: 'GPX track', extension: 'gpx' },
  kml: { name: 'KML track', extension: 'kml' },
  rinex: { name: 'RINEX observations', extension: 'obs' },
  'rinex-nav': { name: 'RINEX navigation', extension: 'nav' },
  skylog: { name: 'Skybench session', extension: 'skylog' },
};

/** What an export of a simulated receiver says of itself. */
export const SIMULATED_LABEL = 'Simulated data from Skybench';
