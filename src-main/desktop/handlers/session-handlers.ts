import { basename, parse } from 'node:path';
import { recentFixes, recentTrack } from '@shared/analysis/recent-track';
import { trailsAt } from '@shared/history/sky-trails';
import { benchStretchesIn } from '@shared/history/bench-stretches';
import { fixRunsOf, seriesOf } from '@shared/history/series';
import { EXPORT_TYPES } from '@shared/logs/export-formats';
import { landmarksIn } from '../../timeline/timeline-events';
import { searchFrames } from '../../console/frame-search';
import type { Desktop } from '../desktop';
import { chooseLogs, replaceFile, saveAs } from '../files';
import type { Handlers } from '../ipc';

type Served =
  | 'chooseLogs'
  | 'openRecent'
  | 'openArchived'
  | 'select'
  | 'close'
  | 'player'
  | 'addMark'
  | 'removeMark'
  | 'timeline'
  | 'benchStretches'
  | 'series'
  | 'surroundings'
  | 'lastFix'
  | 'recentMean'
  | 'ephemerisReports'
  | 'consoleLines'
  | 'exportSession'
  | 'saveChart';

/** What can be done with any session, live or replayed. */
export function sessionHandlers(desktop: Desktop): Pick<Handlers, Served> {
  const { status, openTabs } = desktop;
  return {
    chooseLogs: () => chooseLogs(desktop),
    openRecent: ({ index }) => desktop.openLogs(desktop.settings.values.recentFiles.slice(index, index + 1)),
    openArchived: ({ id, indexes }) => desktop.openLogs(desktop.archives.answer(id, indexes)),
    select: ({ id }) => openTabs.select(openTabs.session(id)),
    close: ({ id }) => openTabs.close(openTabs.session(id)),
    player({ id, action }) {
      openTabs.session(id).player.act(action);
      status.changed();
    },
    addMark({ id, t, note }) {
      openTabs.session(id).addMark(t, note);
      status.changed();
    },
    removeMark({ id, t }) {
      openTabs.session(id).removeMark(t);
      status.changed();
    },
    timeline({ id, range, buckets }) {
      const { history, timeline } = openTabs.session(id);
      return {
        runs: fixRunsOf(history, range, buckets),
        landmarks: landmarksIn(timeline, range, buckets / 4),
      };
    },
    benchStretches({ id, range }) {
      const { timeline, extent } = openTabs.session(id);
      return benchStretchesIn(timeline.bench ?? [], { from: range.from, to: Math.min(range.to, extent.to) });
    },
    series: ({ id, chart, range, buckets }) => seriesOf(openTabs.session(id).history, chart, range, buckets),
    surroundings({ id }) {
      const { history, row } = openTabs.session(id);
      return row < 0
        ? { trails: [], fixes: null }
        : { trails: trailsAt(history, row), fixes: recentFixes(history, row) };
    },
    lastFix: ({ id }) => openTabs.session(id).lastFix,
    recentMean({ id }) {
      const { history } = openTabs.session(id);
      const track = recentTrack(history, history.length - 1);
      return track.moving ? null : track.mean();
    },
    ephemerisReports: ({ id }) => openTabs.session(id).ephemerisReports,
    consoleLines({ id, filter, from, before }) {
      const session = openTabs.session(id);
      return searchFrames(session.frames, filter, from, before, () => !session.frames.isClosed);
    },
    exportSession({ id, format, range }) {
      const session = openTabs.session(id);
      const name = session.title;
      const subject = session.isLive ? name : parse(name).name;
      return saveAs(desktop, subject, EXPORT_TYPES[format], async (output) => {
        const warnings = await status.run(`Exporting ${name}`, 'export', {
          stored: session.stored,
          format,
          output,
          name,
          range: range ?? undefined,
        });
        for (const warning of warnings) status.tell('warn', `${basename(output)}: ${warning}`);
      });
    },
    saveChart: ({ title, format, data }) =>
      saveAs(
        desktop,
        title.replaceAll('/', ''),
        { name: `${format.toUpperCase()} image`, extension: format },
        (path) => replaceFile(path, data),
      ),
  };
}
