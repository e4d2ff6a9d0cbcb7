import { utcToGps, type GpsTime } from '@shared/gnss/gps-time';
import type { Message } from '@shared/protocol/message';
import { ephemerisAge, HALF_FIT_S } from '@shared/receiver/orbits/orbits';
import { BroadcastEphemerides } from '../rinex/broadcast-ephemerides';
import { WEEK_S } from '../rinex/format';
import { navigationHeader, navigationRecord } from '../rinex/navigation';
import { isWithin, type ExportContext, type Exporter } from './exporter';

const WEEKS_OF_AN_ERA = 1024;

const secondsOf = ({ week, towMs }: GpsTime): number => week * WEEK_S + towMs / 1000;

/** Observations are dated by MID 7, so its week is taken even where it is a rollover behind. */
function timeIn(message: Message): GpsTime | null {
  if (message.fields === null || (message.type !== 'MID7' && message.type !== 'MID41')) return null;
  const { week, tow, satellitesUsed } = message.fields;
  const isKnown = satellitesUsed > 0 && (message.type === 'MID7' || week >= WEEKS_OF_AN_ERA);
  return isKnown ? { week, towMs: tow * 1000 } : null;
}

/** A range gets the ephemerides that fit its time, wherever in the session they came. */
export function rinexNavExporter({ info, range, write, warn }: ExportContext): Exporter {
  const ephemerides = new BroadcastEphemerides();
  const span = { from: Infinity, to: -Infinity };
  let first: GpsTime | null = null;
  let latest: GpsTime | null = null;

  return {
    message(t, message) {
      const time = timeIn(message);
      if (time) [first, latest] = [first ?? time, time];
      if (time && isWithin(range, t)) {
        span.from = Math.min(span.from, secondsOf(time));
        span.to = Math.max(span.to, secondsOf(time));
      }
      if (message.fields === null) return;
      if (message.type === 'MID15') ephemerides.polled(message.fields, latest);
      if (message.type === 'MID8') ephemerides.subframe(message.fields, latest);
    },
    finish() {
      const fallback = first ?? utcToGps(info.startedAt ?? Date.now());
      const isWhole = range.from === -Infinity || first === null;
      const dated = ephemerides.all
        .map((heard) => {
          const now = heard.metAt ?? fallback;
          return { heard, toe: Math.round(secondsOf(now) - ephemerisAge(heard.ephemeris, now)) };
        })
        .filter(({ toe }) => isWhole || (toe >= span.from - HALF_FIT_S && toe <= span.to + HALF_FIT_S))
        .sort((a, b) => a.toe - b.toe || a.heard.ephemeris.prn - b.heard.ephemeris.prn);
      if (dated.length === 0) return false;
      if (!first && info.startedAt === null)
        warn('The log has no full GPS week, so the ephemerides are dated within ten years of today.');
      write(navigationHeader(info));
      for (const { heard, toe } of dated) write(navigationRecord(heard, Math.floor(toe / WEEK_S)));
      return true;
    },
  };
}
