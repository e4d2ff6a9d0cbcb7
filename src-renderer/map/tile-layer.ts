import { GridLayer, type Coords, type DoneCallback } from 'leaflet';
import { MAX_TILE_ZOOM, type TileNumber } from '@shared/map/background';
import { ask } from '../api';
import { TILE_PX } from './plane';

/** Beyond this a tile is a blur, and the grid says more. */
const MAX_ENLARGEMENT = 3;

/** The background. Tiles come as bytes from the main process, since the page can reach no server. */
export class TileLayer extends GridLayer {
  private readonly awaited = new Map<HTMLElement, TileNumber>();

  constructor() {
    // Only what is in view once the map is at rest is asked for.
    super({
      maxNativeZoom: MAX_TILE_ZOOM,
      maxZoom: MAX_TILE_ZOOM + MAX_ENLARGEMENT,
      updateWhenIdle: true,
      keepBuffer: 0,
    });
    this.on('tileunload', ({ tile }) => {
      const number = this.awaited.get(tile);
      if (number) void ask('forgetTile', number);
      this.awaited.delete(tile);
    });
  }

  protected override createTile({ x, y, z }: Coords, done: DoneCallback): HTMLElement {
    const canvas = document.createElement('canvas');
    const side = 2 ** z;
    canvas.width = canvas.height = TILE_PX;
    if (y < 0 || y >= side) return canvas;
    this.paint(canvas, { z, x: ((x % side) + side) % side, y }).then(
      () => done(undefined, canvas),
      (error: Error) => done(error, canvas),
    );
    return canvas;
  }

  private async paint(canvas: HTMLCanvasElement, number: TileNumber): Promise<void> {
    this.awaited.set(canvas, number);
    const bytes = await ask('tile', number).finally(() => this.awaited.delete(canvas));
    if (!bytes) return;
    const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
    canvas.width = canvas.height = Math.min(2 * TILE_PX, image.width);
    canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
    image.close();
  }
}
