import 'leaflet/dist/leaflet.css';
import {
  latLngBounds,
  layerGroup,
  map as createMap,
  marker,
  polyline,
  type Layer,
  type LayerGroup,
  type Map as LeafletMap,
} from 'leaflet';
import { formatDistance } from '@shared/charts/base';
import type { Palette } from '@shared/charts/palette';
import { formatDuration } from '@shared/format';
import type { LatLon } from '@shared/gnss/geodesy';
import type { Legend } from '@shared/map/colouring';
import type { Pin } from '@shared/map/pin';
import { metresPerUnit, type Box, type Projection, type Spot } from '@shared/map/projection';
import type { Viewport } from '@shared/map/track-picture';
import { drawGrid } from './draw-grid';
import type { Drawing } from './map-data';
import { onPlane, PLANE, spotOf, viewportOf } from './plane';
import { cursorSymbol, pinSymbol, referenceSymbol, rulerSymbol } from './symbols';
import { TileLayer } from './tile-layer';
import { colouredTrack, plainTrack } from './track-lines';

const [MIN_ZOOM, MAX_ZOOM] = [1, 25];
const FIT_MARGIN_PX = 36;
/** A receiver that has not moved at all is shown with this much ground round it. */
const LEAST_FIT_M = 6;
/** While it is followed, the cursor keeps this share of the view away from each edge. */
const FOLLOW_MARGIN = 0.25;

export interface MapEvents {
  moved(view: Viewport): void;
  dragged(): void;
  pointed(spot: Spot | null): void;
  clicked(spot: Spot): void;
  rightClicked(spot: Spot): void;
  pinClicked(pin: Pin): void;
}

/** The Leaflet map and its layers. It draws what it is given, and knows no store. */
export class TrackMap {
  private readonly map: LeafletMap;
  private readonly grid = document.createElement('canvas');
  private readonly groups = {
    tracks: layerGroup(),
    pins: layerGroup(),
    reference: layerGroup(),
    ruler: layerGroup(),
    cursor: layerGroup(),
  };
  private tiles: TileLayer | null = null;
  private look: { palette: Palette; projection: Projection } | null = null;
  private isPlaced = false;

  constructor(
    private readonly element: HTMLElement,
    private readonly events: MapEvents,
  ) {
    this.grid.className = 'map-grid';
    element.append(this.grid);
    this.map = createMap(element, {
      crs: PLANE,
      preferCanvas: true,
      minZoom: MIN_ZOOM,
      maxZoom: MAX_ZOOM,
      zoomControl: false,
      attributionControl: false,
      keyboard: false,
      doubleClickZoom: false,
      trackResize: false,
      zoomAnimation: false,
      fadeAnimation: false,
      inertia: false,
    });
    for (const group of Object.values(this.groups)) group.addTo(this.map);
    this.map.on({
      move: () => this.redrawGrid(),
      moveend: () => events.moved(viewportOf(this.map)),
      dragstart: () => events.dragged(),
      mousemove: ({ latlng }) => events.pointed(spotOf(latlng)),
      mouseout: () => events.pointed(null),
      click: ({ latlng }) => events.clicked(spotOf(latlng)),
      contextmenu: ({ latlng }) => events.rightClicked(spotOf(latlng)),
    });
  }

  get place(): { centre: Spot; zoom: number } | null {
    return this.isPlaced ? { centre: spotOf(this.map.getCenter()), zoom: this.map.getZoom() } : null;
  }

  /** From the bottom up. */
  get canvases(): HTMLCanvasElement[] {
    const inPane = (name: string): HTMLCanvasElement[] => [
      ...this.map.getPane(name)!.querySelectorAll('canvas'),
    ];
    return [this.grid, ...['tilePane', 'overlayPane', 'markerPane'].flatMap(inPane)];
  }

  setLook(palette: Palette, projection: Projection): void {
    this.look = { palette, projection };
    this.redrawGrid();
  }

  /** Tiles are sharp and seamless only at whole steps of zoom. The grid allows a closer fit. */
  setBackground(isOn: boolean): void {
    this.tiles?.remove();
    this.map.options.zoomSnap = isOn ? 1 : 0.25;
    if (isOn && this.isPlaced) this.map.setZoom(Math.floor(this.map.getZoom()));
    this.tiles = isOn ? new TileLayer().addTo(this.map) : null;
  }

  resize(): void {
    this.map.invalidateSize();
  }

  goTo(centre: Spot, zoom = this.map.getZoom()): void {
    this.isPlaced = true;
    this.map.setView(onPlane(centre), zoom, { animate: false });
  }

  fit({ left, top, right, bottom }: Box, projection: Projection): void {
    const middle = { x: (left + right) / 2, y: (top + bottom) / 2 };
    const least = LEAST_FIT_M / 2 / metresPerUnit(projection, middle);
    const bounds = latLngBounds([top, left], [bottom, right])
      .extend([middle.y - least, middle.x - least])
      .extend([middle.y + least, middle.x + least]);
    this.isPlaced = true;
    this.map.fitBounds(bounds, { padding: [FIT_MARGIN_PX, FIT_MARGIN_PX], animate: false });
  }

  keepInView(spot: Spot): void {
    if (this.isPlaced && !this.map.getBounds().pad(-FOLLOW_MARGIN).contains(onPlane(spot))) this.goTo(spot);
  }

  panBy(x: number, y: number): void {
    if (this.isPlaced) this.map.panBy([x, y], { animate: false });
  }

  zoomBy(steps: number): void {
    if (this.isPlaced) this.map.setZoom(this.map.getZoom() + steps);
  }

  drawTracks({ track, range, others, unitsPerPixel }: Drawing, legend: Legend, palette: Palette): void {
    const references = others.filter(({ isReference }) => isReference);
    const plain = others.filter(({ isReference }) => !isReference);
    this.replace(this.groups.tracks, [
      ...(range
        ? [plainTrack(range, unitsPerPixel, { colour: palette.accent, weight: 13, opacity: 0.3 })]
        : []),
      ...references.map(({ picture }) =>
        plainTrack(picture, unitsPerPixel, { colour: palette.muted, weight: 7, opacity: 0.45 }),
      ),
      // An edge sets the track off from the roads of a background.
      ...(this.tiles ? [plainTrack(track, unitsPerPixel, { colour: palette.surface, weight: 5.5 })] : []),
      ...colouredTrack(track, unitsPerPixel, legend),
      ...plain.map(({ picture, colour }) => plainTrack(picture, unitsPerPixel, { colour, weight: 1.5 })),
    ]);
    this.groups.ruler.invoke('bringToFront');
    // A canvas changes unseen by the DOM. This tells the benchmark when, and how much was drawn.
    this.element.dataset.points = String(track.joined.length);
  }

  drawPins(pins: readonly (Pin & Spot)[], palette: Palette): void {
    this.replace(
      this.groups.pins,
      pins.map((pin) => {
        // Leaflet would take a string for markup.
        const words = Object.assign(document.createElement('span'), {
          textContent: `${formatDuration(pin.t)} · ${pin.title}`,
        });
        return marker(onPlane(pin), { icon: pinSymbol(palette, pin.kind), keyboard: false })
          .bindTooltip(words, { direction: 'top', offset: [0, -24], opacity: 1 })
          .on('click', () => this.events.pinClicked(pin));
      }),
    );
  }

  drawReference(spot: Spot | null, palette: Palette): void {
    this.replace(
      this.groups.reference,
      spot ? [marker(onPlane(spot), { icon: referenceSymbol(palette), ...INERT })] : [],
    );
  }

  drawCursor(cursor: (Spot & { angle: number | null; isOld: boolean }) | null, palette: Palette): void {
    this.replace(
      this.groups.cursor,
      cursor
        ? [marker(onPlane(cursor), { icon: cursorSymbol(palette, cursor.angle, cursor.isOld), ...INERT })]
        : [],
    );
  }

  drawRuler(points: readonly (Spot & LatLon & { metres: number })[], palette: Palette): void {
    this.replace(this.groups.ruler, [
      polyline(points.map(onPlane), {
        color: palette.text,
        weight: 1.5,
        dashArray: '5 4',
        interactive: false,
      }),
      ...points.map((point, at) =>
        marker(onPlane(point), {
          icon: rulerSymbol(palette, at === 0 ? '' : formatDistance(point.metres)),
          ...INERT,
        }),
      ),
    ]);
  }

  remove(): void {
    this.map.remove();
  }

  private replace(group: LayerGroup, layers: Layer[]): void {
    group.clearLayers();
    for (const layer of layers) group.addLayer(layer);
  }

  private redrawGrid(): void {
    if (this.look && this.isPlaced && this.element.clientWidth > 0)
      drawGrid(this.grid, this.look.palette, this.look.projection, viewportOf(this.map));
  }
}

const INERT = { interactive: false, keyboard: false, zIndexOffset: 10_000 };
