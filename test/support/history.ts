import { History } from '@shared/history/history';
import { blankEpoch, type Epoch } from '@shared/navigation/epoch';

export function historyOf(epochs: Iterable<Epoch>): History {
  const history = new History();
  for (const epoch of epochs) history.add(epoch);
  return history;
}

/** One 3D fix a second. Null is an epoch with no fix. */
export function trackOf(
  seconds: number,
  at: (second: number) => Partial<Epoch> | null,
  history = new History(),
) {
  for (let second = history.length; second < seconds; second++) {
    const fix = at(second);
    history.add({ ...blankEpoch(second, second * 1000), ...(fix && { valid: true, fix: '3d', ...fix }) });
  }
  return history;
}
