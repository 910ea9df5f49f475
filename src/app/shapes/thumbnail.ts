import { svg } from "../dom.ts";
import { boundsOf, type Point } from "../render/camera.ts";
import type { Skin } from "../render/skin.ts";
import type { Preview } from "./preview.ts";

const SIZE = { width: 200, height: 64, margin: 5 };

/** Both halves from above, with the stream running down the page. */
function planOf(skin: Skin): Point[] {
  const edge = (pick: typeof Math.min): Point[] =>
    skin[0].map(([, y], k) => [y - skin[0][0][1], -pick(...skin.map((run) => run[k][0]))]);
  const half = [...edge(Math.min), ...edge(Math.max).reverse()];
  return [...half, ...half.map(([y, x]): Point => [-y, x]).reverse()];
}

/** A section's outline, or a wing's planform. */
export function thumbnail({ dimension, skins }: Preview): SVGElement {
  const { width, height, margin } = SIZE;
  const picture = svg("svg", {
    class: "thumbnail",
    viewBox: `0 0 ${width} ${height}`,
    "aria-hidden": "true",
  });
  const loops = skins.map((skin) =>
    dimension === 3 ? planOf(skin) : skin.map(([[x, , z]]): Point => [x, z]),
  );
  if (loops.length === 0) return picture;
  const { least, most } = boundsOf(loops.flat());
  const scale = Math.min(
    (width - 2 * margin) / (most[0] - least[0]),
    (height - 2 * margin) / (most[1] - least[1]),
  );
  const placed = ([x, y]: Point): string =>
    [width / 2 + scale * (x - (least[0] + most[0]) / 2), height / 2 - scale * (y - (least[1] + most[1]) / 2)]
      .map((value) => value.toFixed(1))
      .join();
  picture.append(...loops.map((loop) => svg("polygon", { points: loop.map(placed).join(" ") })));
  return picture;
}
