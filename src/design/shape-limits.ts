// The limits on a shape's area, thickness and hollows. They are linear in the variables.
import { greatest, range, sum } from "d3-array";
import type { DesignSettings } from "../case/design-options.ts";
import { dimensionsOf } from "../geometry/dimensions.ts";
import { between, distance, signedArea, toPoints } from "../geometry/plane.ts";
import { sectionFromPoints } from "../geometry/section.ts";
import { Spline } from "../geometry/spline.ts";
import { addScaled, dot } from "../solver/newton/gmres.ts";
import type { Form, Outline } from "./form.ts";
import type { Limit } from "./sqp.ts";

/** The places where the greatest thickness is looked for, and where the local one is held. The latter crowd at both edges. */
const SEARCHED = range(1, 200).map((n) => Math.sqrt(n / 200));
const HELD = range(1, 40).map((n) => Math.sin((Math.PI * n) / 80));
/** The stations of a surface's curvature, which are too far apart for the rounding of a file to show. */
const BENT = range(25).map((n) => Math.sin((Math.PI * n) / 48) ** 2);
/**
 * A dent in the nose or a hook at the tail gains a fraction of a count, at one point. So a section stays convex for this
 * share of its chord, and elsewhere gets no more hollow than this per chord, which a supercritical cove reaches.
 */
const HOLLOWS = { nose: 0.2, curvature: 2, slack: 0.01 };
/** A limit is aimed at with this share to spare, which covers the resampling of the section that is written. */
const MARGIN = 5e-5;

/** A quantity that is linear in the variables. */
interface Linear {
  readonly first: number;
  readonly slope: Float64Array;
}

function combined(measures: readonly Linear[], weights: readonly number[]): Linear {
  const slope = measures[0].slope.map(() => 0);
  measures.forEach((measure, n) => addScaled(slope, weights[n], measure.slope));
  return { first: sum(measures, ({ first }, n) => weights[n] * first), slope };
}

/** How convex each surface is between neighbouring stations, as a second derivative, and the least that it may become. */
function convexities(height: (place: number) => Linear): { measure: Linear; least: number }[] {
  return [-1, 1].flatMap((side) =>
    range(1, BENT.length - 1).map((n) => {
      const [before, x, after] = BENT.slice(n - 1, n + 2);
      const [back, on] = [x - before, after - x].map((step) => (-2 * side) / (step * (after - before)));
      const measure = combined(
        [before, x, after].map((at) => height(side * Math.sqrt(at))),
        [back, -back - on, on],
      );
      return {
        measure,
        least: Math.min(measure.first, x < HOLLOWS.nose ? 0 : -HOLLOWS.curvature) - HOLLOWS.slack,
      };
    }),
  );
}

/** The area in square chords, and the height at any place in chords. */
function measuresOf(
  { variables }: Form,
  { nodes, places, y }: Outline,
): { area: Linear; height(place: number): Linear } {
  const points = toPoints(nodes);
  const last = points.length - 1;
  const [nose, tail] = [points[last / 2], between(points[0], points[last], 0.5)];
  const chord = distance(nose, tail);
  const scale = (tail[0] - nose[0]) / chord ** 2;
  const rising = range(last + 1).filter(
    (n) => n === 0 || places.slice(0, n).every((place) => place < places[n]),
  );
  const height = new Spline(
    Float64Array.from(rising, (n) => places[n]),
    Float64Array.from(rising, (n) => nodes.y[n]),
  );
  const slope = new Float64Array(variables.modes.length);
  for (let n = 1; n < last; n++)
    addScaled(slope, (nodes.x[n + 1] - nodes.x[n - 1]) / (2 * chord ** 2), variables.risesAt(places[n], y));
  return {
    area: { first: -signedArea(points) / chord ** 2, slope },
    height: (place) => ({
      first: scale * height.value(place),
      slope: variables.risesAt(place, y).map((rise) => scale * rise),
    }),
  };
}

/** `inverse` is whether the design follows a target Cp, which needs freedom more than it needs a structure. */
export function shapeLimits(
  form: Form,
  settings: DesignSettings,
  inverse: boolean,
): (values: Float64Array) => Limit[] {
  const { minArea = inverse ? 0 : 1, minLocalThickness = inverse ? 0.1 : 0.5, minThickness } = settings;
  const sections = form.outlines.map((outline) => {
    const { area, height } = measuresOf(form, outline);
    const thickness = (place: number): Linear => combined([height(place), height(-place)], [1, -1]);
    const upright = SEARCHED.map(thickness);
    // An inclined section's thickness is measured square to its chord line, which the variables are not.
    const { thickness: own } = dimensionsOf(sectionFromPoints("", toPoints(outline.nodes)));
    const slant = own - Math.max(...upright.map(({ first }) => first));
    const searched = upright.map(({ first, slope }) => ({ first: first + slant, slope }));
    return {
      area,
      searched,
      bends: inverse || form.outlines.length > 1 ? [] : convexities(height),
      held: HELD.map(thickness).filter(({ first }) => first > 0),
      least: minThickness ?? (form.outlines.length > 1 ? own : 0),
    };
  });
  return (values) => {
    const valueOf = ({ first, slope }: Linear): number => first + dot(slope, values);
    const limit = (name: string, measure: Linear, bound: number, unit = 1): Limit[] =>
      bound > 0
        ? [
            {
              name,
              value: valueOf(measure) / unit,
              bound,
              margin: MARGIN * bound,
              slope: measure.slope.map((rise) => rise / unit),
            },
          ]
        : [];
    return sections.flatMap(({ area, searched, bends, held, least }) => [
      ...limit("minArea", area, minArea, area.first),
      ...limit("minThickness", greatest(searched, valueOf) ?? searched[0], least),
      ...held.flatMap((measure) => limit("minLocalThickness", measure, minLocalThickness, measure.first)),
      ...bends.map(({ measure, least: bound }) => ({
        name: "convexity",
        value: valueOf(measure),
        bound,
        margin: MARGIN,
        slope: measure.slope,
      })),
    ]);
  };
}
