import { join } from 'node:path';
import { app, dialog, session, type Session } from 'electron';
import { serverOf, type TileServer } from '@shared/map/background';
import { projectionFor } from '@shared/map/projection';
import { pictureOf } from '@shared/map/track-picture';
import type { Fetch } from '../../tiles/download-tile';
import { TileCache } from '../../tiles/tile-cache';
import { TileSource } from '../../tiles/tile-source';
import type { Desktop } from '../desktop';
import type { Handlers } from '../ipc';

type Served = 'mapExtent' | 'mapTrack' | 'mapPins' | 'chooseBackground' | 'tile' | 'forgetTile' | 'tileCache';

let tileSession: Session | null = null;

/** Chromium's network stack knows the system's proxy and certificates. No page ever gets this session. */
const fetchTile: Fetch = (url, init) => {
  if (!tileSession) {
    tileSession = session.fromPartition('tiles', { cache: false });
    tileSession.setSpellCheckerEnabled(false);
    tileSession.setSpellCheckerLanguages([]);
  }
  return tileSession.fetch(url, init);
};

/** The question is native, so that the page cannot answer it and so reach a server of its own choice. */
async function userAllows({ window }: Desktop, { host }: TileServer): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'question',
    message: `Load the map's background from ${host}?`,
    detail:
      "That server will learn this computer's network address and each area that you look at, and so where your receivers have been. No log or track is sent.",
    buttons: ['Load the background', 'Cancel'],
    defaultId: 1,
    cancelId: 1,
  });
  return response === 0;
}

export function mapHandlers(desktop: Desktop): Pick<Handlers, Served> {
  const { openTabs, settings, status } = desktop;
  const cache = new TileCache(join(app.getPath('userData'), 'tiles'));
  const openSource = (): TileSource | null => {
    const server = serverOf(settings.values.mapBackground);
    return server && new TileSource(server, cache, fetchTile, (text) => status.tell('warn', text));
  };
  let source = openSource();

  return {
    mapExtent({ id, projection: given }) {
      const { history, map } = openTabs.session(id);
      const projection = given ?? projectionFor(history);
      const { root } = map.indexIn(projection);
      return {
        projection,
        box: root && { left: root.left, top: root.top, right: root.right, bottom: root.bottom },
      };
    },
    mapTrack({ id, projection, view, colouring, reference, range }) {
      const { map } = openTabs.session(id);
      const truth =
        reference?.kind === 'track' ? openTabs.session(reference.id).history : (reference?.point ?? null);
      const measure = colouring && map.measure(colouring, truth);
      return { ...pictureOf(map.indexIn(projection), view, measure, range), ...map.summary(measure) };
    },
    mapPins({ id, kind }) {
      const tab = openTabs.session(id);
      return kind === 'mark'
        ? tab.map.markPins(tab.timeline.landmarks)
        : tab.map.findingPins((signal) => status.runJob('findings', tab.stored, { signal }));
    },
    async chooseBackground(mapBackground) {
      const [server, before] = [serverOf(mapBackground), serverOf(settings.values.mapBackground)];
      if (server && server.address !== before?.address && !(await userAllows(desktop, server))) return false;
      settings.change({ mapBackground });
      source?.close();
      source = openSource();
      status.changed();
      return true;
    },
    tile: (number) => source?.tile(number) ?? null,
    forgetTile: (number) => source?.forget(number),
    tileCache({ clear }) {
      if (clear) cache.clear();
      return cache.bytes;
    },
  };
}
