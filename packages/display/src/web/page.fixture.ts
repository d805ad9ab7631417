import type { Point } from '@airport-mlat/site';
import type { Page } from 'playwright-core';
import type { TestContext } from 'vitest';
import { openPage } from '../../../../test-support/browser.ts';
import { SITE } from '../display.fixture.ts';

const WIDTH_M = 2000;

/** North up and centred on the origin, so that a test can tell where a place is drawn. */
export const KNOWN_VIEW = `?lat=${SITE.origin.lat}&lon=${SITE.origin.lon}&width=${WIDTH_M}&rotate=0&hide=inset`;

export async function openMap(context: TestContext, url: string, query = KNOWN_VIEW) {
  const page = await openPage(context);
  await page.goto(url + query);
  await page.getByRole('option').first().waitFor();
  return page;
}

/** In the page's pixels, under KNOWN_VIEW. */
export async function pixelOf(page: Page, [eastM, northM]: Point): Promise<[number, number]> {
  const { x, y, width, height } = (await page.getByRole('img', { name: 'Surface map' }).boundingBox())!;
  return [x + width / 2 + (eastM * width) / WIDTH_M, y + height / 2 - (northM * width) / WIDTH_M];
}

/** How many of the map's pixels have a colour of the palette, within reach of its centre, and where their middle is. */
export function inkOf(page: Page, colour: string, reachPx = Infinity) {
  return page.evaluate(
    ({ name, reachPx }) => {
      const canvas = document.querySelector<HTMLCanvasElement>('canvas.map')!;
      const hex = getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
      const [red, green, blue] = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
      const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
      let [count, sumX, sumY] = [0, 0, 0];
      for (let at = 0; at < data.length; at += 4) {
        if (Math.abs(data[at] - red) + Math.abs(data[at + 1] - green) + Math.abs(data[at + 2] - blue) > 12) continue;
        const [x, y] = [(at / 4) % canvas.width, Math.floor(at / 4 / canvas.width)];
        if (Math.hypot(x - canvas.width / 2, y - canvas.height / 2) > reachPx) continue;
        [count, sumX, sumY] = [count + 1, sumX + x, sumY + y];
      }
      const { left, top } = canvas.getBoundingClientRect();
      return { count, x: left + sumX / count, y: top + sumY / count };
    },
    { name: colour, reachPx },
  );
}

/** From now on, notes where the map last wrote each text. */
export async function watchMapText(page: Page) {
  await page.evaluate(() => {
    const written: Record<string, [number, number]> = {};
    Object.assign(window, { written });
    const { fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
      const { left, top } = this.canvas.getBoundingClientRect();
      written[text] = [left + x, top + y];
      fillText.call(this, text, x, y);
    };
  });
  return () => page.evaluate(() => (window as unknown as { written: Record<string, [number, number]> }).written);
}

export const listed = (page: Page) => page.getByRole('option').locator('b').allTextContents();
