import type { Locator, Page } from '@playwright/test';

/** How many of a chart's pixels have a colour. Axes and labels are grey, so these are its data. */
export function colouredPixels(chart: Locator): Promise<number> {
  return chart.locator('canvas').evaluate((canvas: HTMLCanvasElement) => {
    const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
    let count = 0;
    for (let at = 0; at < data.length; at += 4) {
      const [red, green, blue, alpha] = data.subarray(at, at + 4);
      if (alpha > 60 && Math.max(red, green, blue) - Math.min(red, green, blue) > 70) count++;
    }
    return count;
  });
}

/** From now on, notes the text that is drawn on each canvas. Gives a way to read that of a chart. */
export async function watchLabels(page: Page): Promise<(chart: Locator) => Promise<string>> {
  await page.evaluate(() => {
    const drawing = CanvasRenderingContext2D.prototype;
    const { clearRect, fillText } = drawing;
    drawing.clearRect = function (...given) {
      this.canvas.dataset.labels = '';
      clearRect.apply(this, given);
    };
    drawing.fillText = function (...given) {
      this.canvas.dataset.labels += ` ${given[0]}`;
      fillText.apply(this, given);
    };
  });
  return async (chart) => (await chart.locator('canvas').getAttribute('data-labels')) ?? '';
}
