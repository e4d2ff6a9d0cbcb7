import { levelsOf } from '../bench/methods';
import type { Step } from './plan';

/** Seconds that these usually take on a SiRF module. */
const USUAL = { hot: 3, warm: 38, cold: 42, command: 3, roundTrip: 25, recovery: 5 };

/** About how many seconds a step takes. A sweep is taken to go to its end, though it stops once every fix is lost. */
export function expectedSeconds({ kind, value }: Step): number {
  switch (kind) {
    case 'send':
    case 'attenuate':
      return USUAL.command;
    case 'rates':
      return Object.values(value).reduce((sum, rate) => sum + USUAL.command + 2 * rate, 0);
    case 'configure':
      return USUAL.roundTrip;
    case 'wait-for-fix':
      return Math.min(value, USUAL.recovery);
    case 'dwell':
      return value;
    case 'reset':
      return (
        value.repeat * Math.min(value.timeout, USUAL[value.mode]) + ((value.repeat - 1) * value.pause) / 2
      );
    case 'sensitivity':
      return (
        levelsOf(value).length *
        (value.kind === 'tracking' ? value.dwell : value.repeat * Math.min(value.timeout, USUAL.cold))
      );
    case 'reacquire':
      return value.repeat * (value.hold + value.block + USUAL.recovery);
    case 'power-cycle':
      return value.repeat * (value.hold + value.off + USUAL.recovery);
  }
}

export function expectedSecondsOfAll(steps: readonly Step[]): number {
  return steps.reduce((sum, step) => sum + expectedSeconds(step), 0);
}
