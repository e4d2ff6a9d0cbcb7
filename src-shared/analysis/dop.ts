import type { Dop } from '../gnss/dop';
import { Tally, type Spread } from './statistics';

export type DopFigures = Record<keyof Dop, Spread | null>;

export class DopMeter {
  private readonly pdop = new Tally();
  private readonly hdop = new Tally();
  private readonly vdop = new Tally();

  add({ pdop, hdop, vdop }: Record<keyof Dop, number | null>): void {
    this.pdop.add(pdop);
    this.hdop.add(hdop);
    this.vdop.add(vdop);
  }

  result(): DopFigures {
    return { pdop: this.pdop.spread, hdop: this.hdop.spread, vdop: this.vdop.spread };
  }
}
