import { mat2d, vec2 } from "gl-matrix";

export type Point = readonly [x: number, y: number];

export interface Bounds {
  readonly least: Point;
  readonly most: Point;
}

export interface Camera {
  /** In the shape's units. */
  readonly centre: Point;
  /** The length across the view's width, in the same units. */
  readonly span: number;
}

/** A camera on a canvas whose size is in CSS pixels. */
export interface Viewport {
  readonly camera: Camera;
  readonly width: number;
  readonly height: number;
  readonly pixelRatio: number;
}

/** The first view, in chords: room for the supersonic pocket, which lies mostly above the section. */
const FRAMING = { width: 1.7, height: 1.5, rise: 0.25, margin: 2.4 };
/** A body thicker than this many chords is bluff, and each chord of thickness beyond it shows this much more, a share of it ahead. */
const WAKE = { thickness: 0.4, length: 10, lead: 0.1 };

/** gl-matrix allocates in f32, too coarse for a view of a wall cell, so it is given plain arrays to fill. */
const identity = (): mat2d => [1, 0, 0, 1, 0, 0];

export function transform(matrix: mat2d, point: Point): Point {
  const [x, y] = vec2.transformMat2d([0, 0], point, matrix);
  return [x, y];
}

/** From the shape's units to CSS pixels, y down. */
export function toPixels({ camera: { centre, span }, width, height }: Viewport): mat2d {
  const matrix = mat2d.fromTranslation(identity(), [width / 2, height / 2]);
  mat2d.scale(matrix, matrix, [width / span, -width / span]);
  return mat2d.translate(matrix, matrix, [-centre[0], -centre[1]]);
}

export function toWorld(viewport: Viewport): mat2d {
  return mat2d.invert(identity(), toPixels(viewport)) ?? identity();
}

export function deviceSize({ width, height, pixelRatio }: Viewport): [number, number] {
  return [Math.max(1, Math.round(width * pixelRatio)), Math.max(1, Math.round(height * pixelRatio))];
}

/** The same picture, coarser if a side would be longer than `most` device pixels. */
export function withinPixels<Shown extends Viewport>(viewport: Shown, most: number): Shown {
  const { width, height, pixelRatio } = viewport;
  return { ...viewport, pixelRatio: Math.min(pixelRatio, most / Math.max(width, height)) };
}

export function boundsOf(points: readonly Point[]): Bounds {
  const extreme = (pick: (a: number, b: number) => number): Point =>
    points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1])]);
  return { least: extreme(Math.min), most: extreme(Math.max) };
}

export function framing(outline: readonly Point[], aspect: number): Camera {
  const { least, most } = boundsOf(outline);
  const [chord, thickness] = [most[0] - least[0], most[1] - least[1]];
  const height = Math.max(FRAMING.height * chord, FRAMING.margin * thickness);
  const wake = WAKE.length * Math.max(0, thickness - WAKE.thickness * chord);
  return {
    centre: [
      (least[0] + most[0] + wake) / 2 - WAKE.lead * wake,
      (least[1] + most[1]) / 2 + FRAMING.rise * chord,
    ],
    span: Math.max(FRAMING.width * chord + wake, height * aspect),
  };
}

/** Moves the picture by some pixels. */
export function panned(viewport: Viewport, [dx, dy]: Point): Camera {
  const centre = transform(toWorld(viewport), [viewport.width / 2 - dx, viewport.height / 2 - dy]);
  return { ...viewport.camera, centre };
}

/** Changes the span, and keeps what lies under `pixel` in place. */
export function zoomed(viewport: Viewport, span: number, pixel: Point): Camera {
  const anchor = transform(toWorld(viewport), pixel);
  const [x, y] = vec2.lerp([0, 0], anchor, viewport.camera.centre, span / viewport.camera.span);
  return { centre: [x, y], span };
}
