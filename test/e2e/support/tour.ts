import { mkdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import type { App } from './app';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** With SKYBENCH_SCREENSHOTS set to a folder, every scene is also photographed there in each theme and size. */
const FOLDER = process.env.SKYBENCH_SCREENSHOTS;
const SIZES = FOLDER
  ? [
      [1920, 1080],
      [1280, 720],
    ]
  : [[1280, 720]];

/** Runs in the page. Finds what is cut off without an ellipsis or a scroll bar, or lies over another control. */
function layoutFaults() {
  const root = document.querySelector('[role=dialog]') ?? document.body;
  const name = (element) =>
    `<${element.localName} class="${element.getAttribute('class') ?? ''}"> ${element.textContent.trim().slice(0, 40)}`;
  const shown = [...root.querySelectorAll('*')].filter(
    (element) =>
      element.checkVisibility() &&
      !element.closest('svg, select, .unseen, [role=img], .timeline, [role=application]'),
  );
  const faults = shown
    .filter((element) => {
      const { overflowX, textOverflow, display } = getComputedStyle(element);
      const mayOverflow =
        overflowX === 'auto' ||
        textOverflow === 'ellipsis' ||
        display === 'inline' ||
        element.matches('input, textarea');
      return !mayOverflow && element.scrollWidth > element.clientWidth + 2;
    })
    .map((element) => `overflows: ${name(element)}`);
  for (const control of shown.filter((element) => element.matches('button, input, select'))) {
    const { left, top, right, bottom } = control.getBoundingClientRect();
    let scroller = control.parentElement;
    while (
      scroller &&
      getComputedStyle(scroller).overflowY !== 'auto' &&
      getComputedStyle(scroller).overflowX !== 'auto'
    )
      scroller = scroller.parentElement;
    const over = document.elementFromPoint((left + right) / 2, (top + bottom) / 2);
    if (!scroller && !control.contains(over) && !over?.closest('.notices'))
      faults.push(`out of reach: ${name(control)}`);
  }
  return faults;
}

async function seriousFaults(app: App) {
  if (!(await app.page.evaluate('"axe" in window'))) await app.page.evaluate(AXE);
  return app.page.evaluate(async () => {
    // The insides of a chart are one image, and are by far the most nodes.
    const context = {
      include: [document.querySelector('[role=dialog]') ?? document.documentElement],
      exclude: ['[role=img] *'],
    };
    const { violations } = await window['axe'].run(context, { resultTypes: ['violations'], preload: false });
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) =>
        nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 120)} ${failureSummary}`),
      );
  });
}

/** Checks what the window shows now, in both themes. */
export async function scene(app: App, name: string) {
  for (const [width, height] of SIZES) {
    await app.resize(width, height);
    for (const theme of ['dark', 'light'] as const) {
      await app.page.evaluate((theme) => window['skybench'].ask('setPreferences', { theme }), theme);
      await app.page.waitForFunction((theme) => document.documentElement.style.colorScheme === theme, theme);
      if (width === 1280) expect.soft(await seriousFaults(app), `axe, ${name}, ${theme}`).toEqual([]);
      if (!FOLDER) continue;
      mkdirSync(FOLDER, { recursive: true });
      await app.page.waitForTimeout(400);
      await app.page.screenshot({ path: join(FOLDER, `${name}-${width}-${theme}.png`) });
    }
    expect.soft(await app.page.evaluate(layoutFaults), `layout, ${name}, ${width}`).toEqual([]);
  }
}

/** Checks the layout in the smallest window that the app allows. */
export async function smallestScene(app: App, name: string) {
  const [width, height] = await app.electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].getMinimumSize(),
  );
  await app.resize(width, height);
  await expect.poll(() => app.page.evaluate(layoutFaults), `layout, ${name}, ${width}`).toEqual([]);
  if (!FOLDER) return;
  await app.page.waitForTimeout(400);
  await app.page.screenshot({ path: join(FOLDER, `${name}-${width}.png`) });
}
