import type { LatLon } from '@shared/gnss/geodesy';
import type { History } from '@shared/history/history';
import type { StudyChoice } from '@shared/ipc/contract';
import type { Desktop } from '../desktop';
import type { Handlers } from '../ipc';

type Served = 'diagnostics' | 'channelLanes' | 'diagnosticSeries';

/** What the Receiver view asks. */
export function diagnosticsHandlers({ openTabs }: Desktop): Pick<Handlers, Served> {
  const truthOf = (reference: StudyChoice['reference']): LatLon | History | undefined =>
    reference?.kind === 'track' ? openTabs.session(reference.id).history : reference?.point;
  return {
    diagnostics({ id, reference }) {
      const { diagnostics, player } = openTabs.session(id);
      return diagnostics.at(player.state.cursor, truthOf(reference));
    },
    channelLanes: ({ id, range, buckets }) => openTabs.session(id).diagnostics.lanes(range, buckets),
    diagnosticSeries({ id, chart, range, buckets, reference }) {
      return openTabs.session(id).diagnostics.series(chart, range, buckets, truthOf(reference));
    },
  };
}
