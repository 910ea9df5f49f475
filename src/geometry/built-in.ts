import { InputError } from "../errors.ts";
import { FITS, type Fit } from "./named/fits.ts";
import { nacaOutline, type Outline } from "./named/naca-names.ts";
import { distance, toPolyline } from "./plane.ts";
import { rae2822Points } from "./rae2822.ts";
import { sectionFromPoints, type Section } from "./section.ts";
import { Spline } from "./spline.ts";
import { aroundChord } from "./stations.ts";
import { Surface } from "./surface.ts";

export interface SectionGroup {
  readonly heading: string;
  readonly sections: readonly { readonly name: string; readonly about: string }[];
}

const listed = (abouts: Record<string, string>): SectionGroup["sections"] =>
  Object.entries(abouts).map(([name, about]) => ({ name, about }));

/** The names that `builtInSection` knows. Those of a family are examples: any of its codes works. */
export const SECTION_GROUPS: readonly SectionGroup[] = [
  {
    heading: "NACA families",
    sections: listed({
      naca0012: "4-digit: camber, its position, thickness",
      naca2412: "4-digit",
      naca4412: "4-digit",
      naca23012: "5-digit: design lift, mean line, thickness",
      naca23112: "5-digit, reflexed",
      "naca0012-64": "Modified 4- or 5-digit: then nose radius, position of thickness",
      "naca16-212": "16 series: design lift, thickness",
      "naca63-415": "6 series, 63 to 67: design lift, thickness",
      "naca64-212": "6 series; also written naca64(1)-212",
      "naca65-212a0.6": "6 series, with a uniform load up to a = 0.6",
      naca64a010: "6A series, 63A to 65A",
    }),
  },
  {
    heading: "Simple shapes",
    sections: listed({
      biconvex10: "Two circular arcs, of any thickness in percent",
      diamond10: "A double wedge, of any thickness in percent",
      cylinder: "A circle",
    }),
  },
  {
    heading: "Published sections",
    sections: [
      { name: "rae2822", about: "RAE 2822. Transonic; Royal Aircraft Establishment" },
      ...Object.entries(FITS).map(([name, { title, about }]) => ({ name, about: `${title}. ${about}` })),
    ],
  },
];

export const BUILT_IN_SECTIONS: readonly string[] = SECTION_GROUPS.flatMap(({ sections }) =>
  sections.map(({ name }) => name),
);

const PERCENT_THICK = { usual: 10, least: 0.1, most: 50 };
const MILLIONTH = 1e-6;

const folded = (name: string): string => name.replace(/^nasa|[-()]/g, "");

function fitted({ title, nose, knots, heights }: Fit): Outline {
  const height = new Spline(
    Float64Array.from(knots, (knot) => knot / 100),
    Float64Array.from(heights, (value) => value * MILLIONTH),
  );
  return {
    title,
    points: aroundChord((x, side) => [x + nose * MILLIONTH * (1 - x), height.value(side * Math.sqrt(x))]),
  };
}

function supersonic(kind: string, percent: number): Outline {
  const { least, most } = PERCENT_THICK;
  if (percent < least || percent > most)
    throw new InputError(
      `A ${kind} section's thickness is in percent of the chord, from ${least} to ${most}, not ${percent}.`,
    );
  const half = percent / 200;
  if (kind !== "biconvex")
    return {
      title: `Diamond, ${percent}%`,
      cornered: true,
      points: [
        [1, 0],
        [0.5, -half],
        [0, 0],
        [0.5, half],
        [1, 0],
      ],
    };
  const depth = (0.25 - half ** 2) / (2 * half);
  const arc = (x: number): number => Math.sqrt(depth ** 2 + x * (1 - x)) - depth;
  return {
    title: `Biconvex, ${percent}%`,
    cornered: true,
    points: aroundChord((x, side) => [x, side * arc(x)]),
  };
}

/** A built-in's name has no folder, and a point in it is a decimal one. */
export function looksLikePath(name: string): boolean {
  return /[/\\]|\.\D/.test(name);
}

function outlineOf(name: string): Outline | undefined {
  // Normalising turns subscripts into digits.
  const spelt = name
    .normalize("NFKC")
    .trim()
    .toLowerCase()
    .replace(/[\s_\u2010-\u2015\u2212-]+/g, "-");
  if (looksLikePath(spelt)) return undefined;
  const code = /^naca-?(\d.*?)-?$/.exec(spelt)?.[1];
  if (code) return nacaOutline(code);
  const key = folded(spelt);
  if (key === "rae2822") return { title: "RAE 2822", points: rae2822Points() };
  if (key === "cylinder")
    return { title: "Cylinder", points: aroundChord((x, side) => [x, side * Math.sqrt(x * (1 - x))]) };
  const [, kind, percent = PERCENT_THICK.usual] =
    /^(biconvex|diamond|doublewedge)(?:(\d+(?:\.\d+)?)%?)?$/.exec(key) ?? [];
  if (kind) return supersonic(kind, Number(percent));
  const fit = Object.entries(FITS).find(([own, { aliases = [] }]) => [folded(own), ...aliases].includes(key));
  return fit && fitted(fit[1]);
}

/** A smooth closed outline is the surface as it stands. Corners and a base are found as a file's are. */
function shapeOf({ title, points, cornered }: Outline): Pick<Section, "surface" | "base" | "source"> {
  const isBlunt = distance(points[0], points[points.length - 1]) > 0;
  if (!isBlunt && !cornered) return { surface: new Surface(toPolyline(points)) };
  const { surface, base, source } = sectionFromPoints(title, points);
  return { surface, base, source };
}

/** The section of that name, with its chord from (0, 0) to (1, 0). Other names, such as a file's, give undefined. */
export function builtInSection(name: string): Section | undefined {
  const outline = outlineOf(name);
  if (!outline) return undefined;
  const { title, warnings = [] } = outline;
  return {
    name: title,
    ...shapeOf(outline),
    chord: 1,
    leadingEdge: [0, 0],
    trailingEdge: [1, 0],
    warnings: [...warnings],
  };
}
