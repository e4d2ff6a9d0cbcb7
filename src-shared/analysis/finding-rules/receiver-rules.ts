import { formatCount } from '../../format';
import { NOMINAL_DRIFT_HZ, ppmOf } from '../../gnss/clock-drift';
import { L1_HZ } from '../../gnss/signal';
import type { Message } from '../../protocol/message';
import { driftOf } from '../clock';
import type { Finding } from '../findings';

/** Peaks this near to each other are one spur. */
const SAME_SPUR_HZ = 20_000;
/** Healthy receivers report peaks too, which come and go. */
const STEADY = { reports: 10, share: 0.5 };
const MOST_SPURS = 200;
/** Real modules lie within 3 ppm. */
const BAD_CRYSTAL_PPM = 10;
const TELLING_DRIFTS = 5;

interface Spur {
  band: string;
  frequency: number;
  t: number;
  /** How many reports its band had before its first and at its last, and how many held it. */
  first: number;
  last: number;
  reports: number;
  levels: number;
}

/** What only SiRF binary shows: a steady interferer, and an oscillator that is far off. */
export class ReceiverRules {
  private spurs: Spur[] = [];
  private readonly reports = new Map<string, number>();
  private offTune: { t: number; count: number; drift: number } | null = null;

  message(t: number, message: Message): void {
    if (message.fields !== null && (message.type === 'MID92,1' || message.type === 'MID92,3'))
      return this.interference(t, message.type, message.fields.peaks);
    const drift = driftOf(message);
    if (drift !== null && Math.abs(ppmOf(drift - NOMINAL_DRIFT_HZ)) > BAD_CRYSTAL_PPM)
      (this.offTune ??= { t, count: 0, drift }).count++;
  }

  findings(): Finding[] {
    const findings = this.spurs
      .filter(
        ({ first, last, reports }) => reports >= STEADY.reports && reports >= STEADY.share * (last - first),
      )
      .map(spurFinding);
    if (this.offTune && this.offTune.count >= TELLING_DRIFTS) {
      const { t, drift } = this.offTune;
      const text = `The clock drift is ${formatCount(Math.round(drift))} Hz, which is ${Math.abs(ppmOf(drift - NOMINAL_DRIFT_HZ)).toFixed(1)} ppm from the nominal ${formatCount(NOMINAL_DRIFT_HZ)} Hz. The oscillator may be faulty, which makes cold starts slow.`;
      findings.push({ kind: 'clock-drift', t, times: 1, text });
    }
    return findings;
  }

  private interference(
    t: number,
    band: string,
    peaks: readonly { frequency: number; level: number }[],
  ): void {
    const before = this.reports.get(band) ?? 0;
    this.reports.set(band, before + 1);
    for (const { frequency, level } of peaks) {
      let spur = this.spurs.find(
        (known) => known.band === band && Math.abs(known.frequency - frequency) <= SAME_SPUR_HZ,
      );
      if (!spur)
        this.spurs.push((spur = { band, frequency, t, first: before, last: before, reports: 0, levels: 0 }));
      if (spur.last > before) continue;
      Object.assign(spur, { last: before + 1, reports: spur.reports + 1, levels: spur.levels + level });
    }
    if (this.spurs.length > MOST_SPURS)
      this.spurs = this.spurs.sort((a, b) => b.reports - a.reports || b.t - a.t).slice(0, MOST_SPURS / 2);
  }
}

function spurFinding({ t, frequency, first, last, reports, levels }: Spur): Finding {
  const offset = (frequency - L1_HZ) / 1000;
  const place =
    Math.abs(offset) < 10_000
      ? `, ${Math.abs(offset).toFixed(0)} kHz ${offset < 0 ? 'below' : 'above'} L1,`
      : '';
  return {
    kind: 'spur',
    t,
    times: 1,
    text: `A steady carrier at ${(frequency / 1e6).toFixed(3)} MHz${place} was in ${formatCount(reports)} of ${formatCount(last - first, 'interference report')}, at a mean level of ${(levels / reports).toFixed(0)}. Look for a harmonic of a clock, a display or a switching regulator near the antenna.`,
  };
}
