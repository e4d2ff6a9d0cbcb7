import { readFileSync } from 'node:fs';
import type { App } from '../../e2e/support/app';

const PROBE = readFileSync(new URL('frame-probe.js', import.meta.url), 'utf8');
/** A view is at rest once it has not changed for this long. */
const QUIET_MS = 350;

export const SEEK_PLACES = [0.55, 0.85, 0.6, 0.95, 0.7, 0.52, 0.9, 0.65];

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

/** Milliseconds from running a script in the page to the last frame that it changes. */
async function timeToFrame({ page }: App, script: string): Promise<number> {
  await page.evaluate(PROBE);
  return page.evaluate(`timeToFrame(() => { ${script} }, ${QUIET_MS})`);
}

/** Presses the timeline at a share of its length. */
export function timeSeek(app: App, share: number): Promise<number> {
  return timeToFrame(
    app,
    `const track = document.querySelector('[role=slider][aria-label=Timeline]');
     const { left, width } = track.getBoundingClientRect();
     track.dispatchEvent(new PointerEvent('pointerdown', { pointerId: 1, clientX: left + width * ${share} }));
     track.dispatchEvent(new PointerEvent('lostpointercapture'));
     track.dispatchEvent(new PointerEvent('pointerleave'));`,
  );
}

export function timeMapKey(app: App, key: string): Promise<number> {
  const event = `new KeyboardEvent('keydown', { key: '${key}', cancelable: true })`;
  return timeToFrame(app, `document.querySelector('[role=application]').dispatchEvent(${event});`);
}

export function timeZoom(app: App, way: 'in' | 'out'): Promise<number> {
  return timeToFrame(app, `document.querySelector('button[aria-label="Zoom ${way}"]').click();`);
}
