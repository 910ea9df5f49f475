// Seeded arrangements of two and three elements, as a designer might try them.
import { seeded } from "../scripts/fuzz/mutate.ts";
import type { InlineElements } from "../src/io/elements/json.ts";
import { builtInSection } from "../src/geometry/built-in.ts";
import { loopOf, placeElement } from "../src/geometry/elements.ts";
import type { Point } from "../src/geometry/plane.ts";
import { findRoot } from "../src/geometry/scalar.ts";
import { SegmentTree, sidesOf } from "../src/geometry/segment-tree.ts";

const MAINS = ["naca0012", "naca2412", "naca4412", "naca23012", "rae2822", "naca4415"];
const OTHERS = ["naca0012", "naca4412", "naca0009", "naca4415", "naca6409"];

function outline(airfoil: string, placement = {}): Point[] {
  const section = builtInSection(airfoil);
  if (!section) throw new RangeError(`${airfoil} is not built in.`);
  return loopOf(placeElement(section, placement));
}

/** A main element with a flap below its trailing edge and, for an odd seed, a slat above its nose. Slots are 1 to 4% wide. */
export function arrangement(seed: number): InlineElements {
  const random = seeded(seed);
  const within = (least: number, most: number): number =>
    Number((least + (most - least) * random()).toFixed(4));
  const one = (names: readonly string[]): string => names[Math.floor(random() * names.length)];
  const airfoil = one(MAINS);
  const main = new SegmentTree(sidesOf(outline(airfoil)));

  /** Brings an element towards the main one along a line, until the slot has its width. */
  function beside(
    name: string,
    chord: number,
    deflection: number,
    nose: (away: number) => Point,
  ): InlineElements["elements"][number] {
    const element = { name, airfoil: one(OTHERS), chord, deflection };
    const points = outline(element.airfoil, { chord, deflection, leadingEdge: [0, 0] }).filter(
      (_, n) => n % 8 === 0,
    );
    const slot = within(0.01, 0.04);
    const excess = (away: number): number => {
      const [dx, dy] = nose(away);
      return Math.min(...points.map(([x, y]) => main.least(x + dx, y + dy))) - slot;
    };
    let clear = 0.3;
    while (excess(clear - 0.01) > 0 && clear > -0.1) clear -= 0.01;
    return {
      ...element,
      leadingEdge: nose(findRoot(excess, clear - 0.01, clear, 8)).map((value) => Number(value.toFixed(4))),
    };
  }

  const overlap = within(0, 0.04);
  const flap = beside("flap", within(0.2, 0.35), within(5, 30), (away) => [1 - overlap, -away]);
  if (seed % 2 === 0) return { elements: [{ name: "main", airfoil }, flap] };
  const [chord, droop, tail] = [within(0.12, 0.18), within(15, 30), within(0.01, 0.04)];
  const [cos, sin] = [Math.cos((droop * Math.PI) / 180), Math.sin((droop * Math.PI) / 180)];
  const slat = beside("slat", chord, -droop, (away) => [tail - chord * cos, away - chord * sin]);
  return { elements: [slat, { name: "main", airfoil }, flap] };
}
