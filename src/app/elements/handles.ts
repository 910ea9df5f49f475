import { isInside, mainOf, similarity, type Placement } from "../../geometry/elements.ts";
import { distance, turn } from "../../geometry/plane.ts";
import { clamp } from "../../geometry/scalar.ts";
import { sidesOf } from "../../geometry/segment-tree.ts";
import { MOST_DEFLECTION } from "../../io/elements/json.ts";
import { toPixels, toWorld, transform, type Point, type Viewport } from "../render/camera.ts";
import { outlineAt } from "../render/skin.ts";
import type { Store } from "../store.ts";
import type { Grip } from "../views/gestures.ts";
import { elementsIn, withPlacement } from "./placing.ts";

/** In CSS pixels: how near a press must be to a handle, and how far it must move to be a drag. */
const REACH = { handle: 10, drag: 3 };
/** The flow follows once a held element has rested this long. */
const REST_MS = 250;
/** Places are rounded to this many decimals of the main element's chord, and angles to tenths of a degree. */
const DECIMALS = 4;

/** An element as it is drawn. Its handle, at its trailing edge, turns it. */
export interface Body {
  readonly outline: readonly Point[];
  readonly handle?: Point;
}

/** Lets the user drag any element but the main one, or turn it by its handle or with Shift. */
export class ElementHandles {
  private held?: readonly Body[];

  constructor(
    private readonly store: Store,
    private readonly redraw: () => void,
  ) {}

  /** Undefined unless the shape is made of elements. */
  get bodies(): readonly Body[] | undefined {
    const { elements, skins = [] } = this.store.state.preview ?? {};
    const main = elements && mainOf(elements);
    return (
      this.held ??
      elements?.map((own, n) => ({
        outline: outlineAt(skins[n], 0),
        handle: own === main ? undefined : own.trailingEdge,
      }))
    );
  }

  grab(viewport: Viewport, pressed: Point, shift: boolean): Grip | undefined {
    const { bodies = [], store } = this;
    const { elements, spec } = store.state.preview ?? {};
    const given = spec && elementsIn(spec.shape);
    const from = transform(toWorld(viewport), pressed);
    const byHandle = bodies.findIndex(
      ({ handle }) => handle && distance(transform(toPixels(viewport), handle), pressed) < REACH.handle,
    );
    const index =
      byHandle >= 0
        ? byHandle
        : bodies.findIndex(({ handle, outline }) => handle && isInside(from, sidesOf(outline)));
    if (!elements || !given || index < 0) return undefined;

    const { leadingEdge: nose, trailingEdge: tail } = elements[index];
    const { deflection = 0 } = given.elements[index];
    const decimals = clamp(DECIMALS - Math.round(Math.log10(mainOf(elements).chord)), 0, 20);
    const placementAt = (to: Point): Placement => {
      if (byHandle < 0 && !shift)
        return {
          leadingEdge: nose.map((value, axis) => Number((value + to[axis] - from[axis]).toFixed(decimals))),
        };
      const down = (-turn([2 * nose[0] - from[0], 2 * nose[1] - from[1]], nose, to) * 180) / Math.PI;
      return { deflection: Number(clamp(deflection + down, -MOST_DEFLECTION, MOST_DEFLECTION).toFixed(1)) };
    };
    let [shape, timer]: [string?, ReturnType<typeof setTimeout>?] = [];
    const solve = (): void => {
      clearTimeout(timer);
      if (shape && shape !== store.state.spec.shape) store.solve({ ...store.state.spec, shape });
    };
    return {
      move: (at) => {
        if (!shape && distance(at, pressed) < REACH.drag) return;
        const placement = placementAt(transform(toWorld(viewport), at));
        const angle = ((deflection - (placement.deflection ?? deflection)) * Math.PI) / 180;
        const move = similarity(nose, placement.leadingEdge ?? nose, angle);
        this.held = bodies.with(index, { outline: bodies[index].outline.map(move), handle: move(tail) });
        shape = withPlacement(given, index, placement);
        clearTimeout(timer);
        timer = setTimeout(solve, REST_MS);
        this.redraw();
      },
      drop: () => {
        solve();
        this.held = undefined;
        this.redraw();
      },
    };
  }
}
