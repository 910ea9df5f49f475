import { minIndex } from "d3-array";
import { interpolateViridis } from "d3-scale-chromatic";
import { framing, toPixels, transform } from "../../src/app/render/camera.ts";

const VIRIDIS = Array.from({ length: 256 }, (_, entry) =>
  interpolateViridis((entry + 0.5) / 256)
    .match(/[0-9a-f]{2}/g)
    .map((pair) => parseInt(pair, 16)),
);
const NACA_0012_BOX = [
  [0, -0.06],
  [1, 0.06],
];

/** Where a point of the flow round NACA 0012 lies on the canvas, before any pan or zoom. */
export async function pixelOf(page, point) {
  const [width, height] = await page
    .locator("#flow canvas")
    .evaluate((canvas) => [canvas.width, canvas.height]);
  const camera = framing(NACA_0012_BOX, width / height);
  return transform(toPixels({ camera, width, height, pixelRatio: 1 }), point).map(Math.floor);
}

/** The colours of a block of the canvas, once what is queued has been drawn. */
export async function coloursAt(page, [x, y], width, height) {
  const bytes = await page.locator("#flow canvas").evaluate(
    async (canvas, block) => {
      await new Promise(requestAnimationFrame);
      const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
      copy.drawImage(canvas, 0, 0);
      return [...copy.getImageData(...block).data];
    },
    [x, y, width, height],
  );
  return Array.from({ length: bytes.length / 4 }, (_, index) => bytes.slice(4 * index, 4 * index + 3));
}

export async function machShownAt(page, point) {
  return machAtPixel(page, await pixelOf(page, point));
}

/** The Mach number that the legend gives to the colour near a pixel. Pixels on contours are off the map, and left out. */
export async function machAtPixel(page, [x, y]) {
  const end = async (name) =>
    Number(await page.locator(`input[name="scale-${name}"]`).getAttribute("placeholder"));
  const entries = (await coloursAt(page, [x - 2, y - 2], 5, 5))
    .map((colour) => {
      // A wing's pixels are the means of finer ones.
      const away = (entry) => Math.hypot(...entry.map((value, channel) => value - colour[channel]));
      const nearest = minIndex(VIRIDIS, away);
      return away(VIRIDIS[nearest]) < 2.5 ? nearest : -1;
    })
    .filter((entry) => entry >= 0)
    .sort((a, b) => a - b);
  const [low, high] = [await end("low"), await end("high")];
  return low + ((high - low) * (entries[entries.length >> 1] + 0.5)) / 256;
}

/** How many times the white sonic line crosses the height `y`, between the nose and the tail. */
export async function sonicCrossings(page, y) {
  const [from, to] = [await pixelOf(page, [0, y]), await pixelOf(page, [1, y])];
  const white = (await coloursAt(page, from, to[0] - from[0], 1)).map((colour) => Math.min(...colour) > 220);
  return white.filter((isWhite, index) => isWhite && !white[index - 1]).length;
}

/** The heights at which pale lines cross a column of pixels near the top of the view. */
export async function streamlinesAcross(page, x) {
  const reds = (await coloursAt(page, [x, 30], 1, 120)).map(([red]) => red);
  return [...reds.keys()].filter((y) => reds[y] > Math.max(reds[y - 1], reds[y + 1] - 1, reds[y - 3] + 30));
}
