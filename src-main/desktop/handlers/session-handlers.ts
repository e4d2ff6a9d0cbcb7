import { deviationAt, recentTrack, trailsAt } from '@shared/history/recent';
import { fixRunsOf, seriesOf } from '@shared/history/series';
import { EXPORT_TYPES } from '@shared/session/export-formats';
import { landmarksIn } from '../../workbench/timeline-events';
import { searchFrames } from '../../workbench/frame-search';
import type { Desktop } from '../desktop';
import { chooseLogs, replaceFile, saveAs } from '../files';
import type { Handlers } from '../ipc';

type Served =
  | 'chooseLogs'
  | 'openRecent'
  | 'select'
  | 'close'
  | 'player'
  | 'addMark'
  | 'removeMark'
  | 'timeline'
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
  const { board, workbench } = desktop;
  return {
    chooseLogs: () => chooseLogs(desktop),
    openRecent: ({ index }) => desktop.openLogs(desktop.settings.values.recentFiles.slice(index, index + 1)),
    select: ({ id }) => workbench.select(workbench.session(id)),
    close: ({ id }) => workbench.close(workbench.session(id)),
    player({ id, action }) {
      workbench.session(id).player.act(action);
      board.changed();
    },
    addMark({ id, t, note }) {
      workbench.session(id).addMark(t, note);
      board.changed();
    },
    removeMark({ id, t }) {
      workbench.session(id).removeMark(t);
      board.changed();
    },
    timeline({ id, range, buckets }) {
      const { history, timeline } = workbench.session(id);
      return {
        runs: fixRunsOf(history, range, buckets),
        landmarks: landmarksIn(timeline, range, buckets / 4),
      };
    },
    series: ({ id, chart, range, buckets }) => seriesOf(workbench.session(id).history, chart, range, buckets),
    surroundings({ id }) {
      const { history, row } = workbench.session(id);
      return row < 0
        ? { trails: [], scatter: null }
        : { trails: trailsAt(history, row), scatter: deviationAt(history, row) };
    },
    lastFix: ({ id }) => workbench.session(id).lastFix,
    recentMean({ id }) {
      const { history } = workbench.session(id);
      const track = recentTrack(history, history.length - 1);
      return track.moving ? null : track.mean();
    },
    ephemerisReports: ({ id }) => workbench.session(id).ephemerisReports,
    consoleLines({ id, filter, from, before }) {
      const session = workbench.session(id);
      return searchFrames(session.frames, filter, from, before, () => !session.frames.isClosed);
    },
    exportSession({ id, format, range }) {
      const session = workbench.session(id);
      const name = session.title;
      return saveAs(desktop, name, EXPORT_TYPES[format], (output) =>
        board.run(`Exporting ${name}`, 'export', {
          stored: session.stored,
          format,
          output,
          name,
          range: range ?? undefined,
        }),
      );
    },
    saveChart: ({ title, format, data }) =>
      saveAs(
        desktop,
        `${title.replaceAll('/', '')}.${format}`,
        { name: `${format.toUpperCase()} image`, extension: format },
        (path) => replaceFile(path, data),
      ),
  };
}
