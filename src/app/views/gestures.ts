import type { Point } from "../render/camera.ts";

/** Something that a pointer has taken hold of. */
export interface Grip {
  move(to: Point): void;
  drop(): void;
}

/** What a view does with the pointer and keys. Lengths and places are in CSS pixels. */
export interface Gestures {
  /** `pans` is set by Shift or a second finger, for a view that would otherwise turn. */
  drag(by: Point, pans: boolean): void;
  /** Factors above 1 move in. */
  zoom(factor: number, at: Point): void;
  /** The place that is pointed at, or the middle when the keyboard is in use. */
  point(at: Point | undefined): void;
  /** What is pressed on, if it moves in the place of the view. */
  grab?(at: Point, shift: boolean): Grip | undefined;
  reset(): void;
}

const KEY_STEP = 30;
const KEY_ZOOM = 1.25;
/** The zoom for a pixel of wheel travel, as a logarithm, and the pixels in a line of it. */
const WHEEL = { rate: 0.002, line: 30 };

function listenToPointers(target: HTMLElement, gestures: Gestures): void {
  const held = new Map<number, Point>();
  const grips = new Map<number, Grip>();
  target.onpointerdown = ({ pointerId, offsetX, offsetY, shiftKey }) => {
    target.setPointerCapture(pointerId);
    const grip = held.size + grips.size === 0 && gestures.grab?.([offsetX, offsetY], shiftKey);
    if (grip) return void grips.set(pointerId, grip);
    held.set(pointerId, [offsetX, offsetY]);
    gestures.point([offsetX, offsetY]);
  };
  target.onpointermove = ({ pointerId, offsetX: x, offsetY: y, shiftKey }) => {
    if (grips.size > 0) return grips.get(pointerId)?.move([x, y]);
    const before = held.get(pointerId);
    if (!before) return gestures.point([x, y]);
    held.set(pointerId, [x, y]);
    const other = [...held].find(([id]) => id !== pointerId)?.[1];
    if (!other) return gestures.drag([x - before[0], y - before[1]], shiftKey);
    const gap = (from: Point): number => Math.max(1, Math.hypot(from[0] - other[0], from[1] - other[1]));
    gestures.zoom(gap([x, y]) / gap(before), [(x + other[0]) / 2, (y + other[1]) / 2]);
    gestures.drag([(x - before[0]) / 2, (y - before[1]) / 2], true);
  };
  target.onpointerup = target.onpointercancel = ({ pointerId }) => {
    grips.get(pointerId)?.drop();
    grips.delete(pointerId);
    held.delete(pointerId);
  };
  // A finger leaves as soon as it lifts, and its reading should stay.
  target.onpointerleave = ({ pointerType }) => pointerType !== "touch" && gestures.point(undefined);
  target.ondblclick = () => gestures.reset();
  target.onwheel = (event) => {
    event.preventDefault();
    const travel = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL.line);
    gestures.zoom(Math.exp(-WHEEL.rate * travel), [event.offsetX, event.offsetY]);
  };
}

function listenToKeys(target: HTMLElement, gestures: Gestures): void {
  const middle = (): Point => [target.clientWidth / 2, target.clientHeight / 2];
  const keys: Record<string, (shift: boolean) => void> = {
    ArrowLeft: (shift) => gestures.drag([KEY_STEP, 0], shift),
    ArrowRight: (shift) => gestures.drag([-KEY_STEP, 0], shift),
    ArrowUp: (shift) => gestures.drag([0, KEY_STEP], shift),
    ArrowDown: (shift) => gestures.drag([0, -KEY_STEP], shift),
    "+": () => gestures.zoom(KEY_ZOOM, middle()),
    "=": () => gestures.zoom(KEY_ZOOM, middle()),
    "-": () => gestures.zoom(1 / KEY_ZOOM, middle()),
    "0": () => gestures.reset(),
  };
  target.onkeydown = (event) => {
    if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key](event.shiftKey);
    gestures.point(middle());
  };
  target.onblur = () => gestures.point(undefined);
}

export function listenForGestures(target: HTMLElement, gestures: Gestures): void {
  target.tabIndex = 0;
  listenToPointers(target, gestures);
  listenToKeys(target, gestures);
}
