import type { Ref, ShallowRef } from 'vue';
import type { TimeAxis } from '@shared/charts/time-chart';
import type { ArgumentOf } from '@shared/ipc/contract';
import { useQuery } from '../composables/query';
import { useApp } from '../stores/app';
import { useZoom } from '../stores/zoom';

const PIXELS_PER_BUCKET = 3;

export interface Drawn<Reply> {
  reply: Reply;
  time: TimeAxis;
  /** How long a line's last value still stands for the time after it. */
  slackMs: number;
}

/** Keeps the answer for the zoomed stretch of time at a chart's width. It is asked again when `also` changes. */
export function useStretchQuery<Reply>(
  width: Ref<number>,
  answer: (stretch: ArgumentOf<'channelLanes'>) => Promise<Reply>,
  also: () => unknown = () => null,
): ShallowRef<Drawn<Reply> | null> {
  const app = useApp();
  const zoom = useZoom();
  return useQuery(
    () => {
      const { tab, moment } = app;
      if (!tab || !moment || width.value === 0) return null;
      const stretch = { id: tab.id, range: zoom.range, buckets: Math.ceil(width.value / PIXELS_PER_BUCKET) };
      return { stretch, key: zoom.growthUpTo(zoom.range.to), also: also() };
    },
    async ({ stretch }) => ({
      reply: await answer(stretch),
      time: { range: stretch.range, utcOffset: app.moment?.utcOffset ?? null },
      slackMs: Math.max(1500, (stretch.range.to - stretch.range.from) / stretch.buckets),
    }),
  );
}
