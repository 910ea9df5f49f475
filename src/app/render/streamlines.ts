/**
 * Streamlines are traced in the picture, through the velocity that is seen at each pixel. So one method serves any
 * mesh, a slice and a wing's wall, and the lines are evenly spaced at every zoom (Jobard and Lefer 1997).
 */
import type { View } from "../messages.ts";
import { deviceSize, type Point } from "./camera.ts";
import { drawSheets, sampleSheet, type Sampled } from "./cpu-sheet.ts";
import { projection } from "./orbit.ts";
import type { Sheet } from "./sheet.ts";

/** In CSS pixels: a step, the gap between seeds, the nearest that two lines come, and the shortest line. */
const LENGTHS = { step: 1.5, seeds: 26, nearest: 4, shortest: 30 };
/** A step that changes the depth by this many pixels has left one surface for another. */
const DEPTH_JUMP = 12;
const STEPS_A_POINT = 2;

/** The direction of the flow in a picture, and its depth in pixels; undefined where there is no flow. */
export type Directions = (
  x: number,
  y: number,
) => readonly [dx: number, dy: number, depth: number] | undefined;

/** The velocity along x, span and height. A slice has the part in its own plane. */
export function sampleVelocity(sheet: Sheet, state: Float64Array, dimension: 2 | 3): Sampled {
  const spanwise = dimension === 3 && !sheet.window;
  return sampleSheet(sheet, state, (mean) => [mean[1], spanwise ? mean[2] : 0, mean[dimension]]);
}

function directionsOn(sampled: readonly Sampled[], given: View): Directions {
  const view = { ...given, pixelRatio: 1 };
  const [width, height] = deviceSize(view);
  const rows = projection(view, [0, 0, 0]);
  const seen = new Float32Array(2 * width * height);
  const depths = drawSheets(sampled, view, (pixel, velocity) => {
    seen[2 * pixel] = width * (rows[0] * velocity[0] + rows[1] * velocity[1] + rows[2] * velocity[2]);
    seen[2 * pixel + 1] = -height * (rows[4] * velocity[0] + rows[5] * velocity[1] + rows[6] * velocity[2]);
  });
  const depthPixels = width / view.camera.span / (Math.hypot(...rows.slice(8, 11)) || Infinity);
  return (x, y) => {
    const [i, j] = [Math.floor(x - 0.5), Math.floor(y - 0.5)];
    const pixel = Math.floor(x) + width * Math.floor(y);
    if (!(i >= 0 && j >= 0 && i < width - 1 && j < height - 1) || depths[pixel] === 1) return undefined;
    const [u, v] = [x - 0.5 - i, y - 0.5 - j];
    const along = (at: number): number => seen[at] + u * (seen[at + 2] - seen[at]);
    const mixed = (at: number): number => along(at) + v * (along(at + 2 * width) - along(at));
    const [dx, dy] = [mixed(2 * (i + width * j)), mixed(2 * (i + width * j) + 1)];
    const speed = Math.hypot(dx, dy);
    return speed > 0 ? [dx / speed, dy / speed, depthPixels * depths[pixel]] : undefined;
  };
}

/** Lines are seeded column by column wherever there is a gap, and end where they meet another or themselves. */
export function traceStreamlines(directionAt: Directions, width: number, height: number): Point[][] {
  const cellOf = ([x, y]: Point, size: number): number => Math.floor(x / size) + width * Math.floor(y / size);
  const [crossed, seeded] = [new Set<number>(), new Set<number>()];
  const follow = (start: Point, step: number, own: Set<number>): Point[] => {
    const points: Point[] = [];
    for (let [x, y] = start, stayed = 0; stayed < 2 * LENGTHS.nearest; stayed++) {
      const first = directionAt(x, y);
      const middle = first && directionAt(x + (step * first[0]) / 2, y + (step * first[1]) / 2);
      const next: Point = middle ? [x + step * middle[0], y + step * middle[1]] : [NaN, NaN];
      const last = directionAt(...next);
      if (!first || !last || Math.abs(last[2] - first[2]) > DEPTH_JUMP) break;
      const cell = cellOf(next, LENGTHS.nearest);
      if (cell !== cellOf([x, y], LENGTHS.nearest)) {
        if (crossed.has(cell) || own.has(cell)) break;
        own.add(cell);
        stayed = 0;
      }
      points.push(([x, y] = next));
    }
    return points;
  };
  const lines: Point[][] = [];
  for (let x = LENGTHS.seeds / 2; x < width; x += LENGTHS.seeds) {
    for (let y = LENGTHS.seeds / 2; y < height; y += LENGTHS.seeds) {
      const near = [-0.3, 0, 0.3].map((share) => cellOf([x, y + share * LENGTHS.seeds], LENGTHS.seeds / 2));
      if (near.some((cell) => seeded.has(cell))) continue;
      const own = new Set([cellOf([x, y], LENGTHS.nearest)]);
      const ahead = follow([x, y], LENGTHS.step, own);
      const line = [...follow([x, y], -LENGTHS.step, own).reverse(), [x, y] as const, ...ahead];
      if (line.length * LENGTHS.step < LENGTHS.shortest) continue;
      for (const cell of own) crossed.add(cell);
      for (const point of line) seeded.add(cellOf(point, LENGTHS.seeds / 2));
      lines.push(line.filter((_, n) => n % STEPS_A_POINT === 0));
    }
  }
  return lines;
}

/** `sampled` comes from `sampleVelocity`. */
export function streamlinesOn(sampled: readonly Sampled[], view: View): Point[][] {
  return traceStreamlines(directionsOn(sampled, view), view.width, view.height);
}
