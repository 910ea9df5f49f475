import type { FlowOptions } from "../case/defaults.ts";
import { wallSpacingOn } from "../case/mesh-styles.ts";
import { InputError } from "../errors.ts";
import { mainOf, withClosedTail } from "../geometry/elements.ts";
import type { Section } from "../geometry/section.ts";
import { trailingEdgeOf } from "../geometry/shaping.ts";
import { elementsReference } from "../mesh/unstructured/reference.ts";
import type { MeshPlan } from "./shape.ts";

/** Like a block's counts, these are about the faces round a lone section, and the fineness away from it. */
const USUAL_CELLS = [384, 64] as const;
const CELL_LIMITS = [
  [48, 4096],
  [16, 512],
] as const;
/** About how many vertices an element has at the usual counts. */
const VERTICES = { inviscid: 12_000, viscous: 24_000 } as const;
const DEFAULT_FARFIELD = 50;
/** Closing a higher base than this, in the main element's chords, would make another shape. */
const THIN_BASE = 0.01;

export const NEEDS_BLOCK =
  "This needs a structured mesh: of a single section with topology o or c, a wing, or one Plot3D block.";

/** The part of a plan that all unstructured meshes share. */
export function unstructuredPlan(
  vertices: number,
  makeUnstructured: MeshPlan["makeUnstructured"],
): Omit<MeshPlan, "options"> {
  return {
    cells: [Math.ceil(vertices), 1, 1],
    makeUnstructured,
    make() {
      throw new InputError(NEEDS_BLOCK);
    },
  };
}

/** `place` puts each section where it flies, once its trailing edge has been dealt with. `notes` are further warnings. */
export function elementsPlan(
  sections: readonly Section[],
  options: FlowOptions,
  {
    place = (section) => section,
    notes = [],
  }: { place?: (section: Section, index: number) => Section; notes?: readonly string[] } = {},
): MeshPlan {
  const { reynolds, cells = [...USUAL_CELLS], farfield = DEFAULT_FARFIELD } = options;
  if (
    cells.length !== 2 ||
    cells.some((count, n) => count < CELL_LIMITS[n][0] || count > CELL_LIMITS[n][1])
  ) {
    const [least, most] = [0, 1].map((end) => CELL_LIMITS.map((limits) => limits[end]).join("x"));
    throw new InputError(
      `An unstructured mesh takes cell counts from ${least} to ${most}, not ${cells.join("x")}.`,
    );
  }
  // Inviscid flow cannot leave a base, and these meshes have no cut to open behind one.
  const placed = sections.map(place);
  const thin = placed.every(({ base }) => (base?.height ?? 0) <= THIN_BASE * mainOf(placed).chord);
  const trailingEdge =
    options.trailingEdge === undefined && !reynolds && thin ? "closed" : trailingEdgeOf(options);
  const elements = trailingEdge === "closed" ? sections.map(withClosedTail).map(place) : placed;
  const remarks: string[] = [];
  const reference = elementsReference(elements, remarks);
  // The first vertex lies where a block has the centre of its first cell.
  const height = wallSpacingOn(reference.chord, options);
  const wallSpacing = options.wallSpacing ?? (height && height / 2);
  const [along, outward] = USUAL_CELLS.map((usual, n) => usual / cells[n]);
  const vertices = (elements.length * VERTICES[wallSpacing ? "viscous" : "inviscid"]) / (along * outward);
  const own = elements.flatMap(({ name, warnings }, index) =>
    warnings.map((warning) =>
      elements.length > 1
        ? `Element ${index + 1}${name === `element ${index + 1}` ? "" : ` (${name})`}: ${warning}`
        : warning,
    ),
  );
  const referred = options.refChord === undefined || options.momentRef === undefined ? remarks : [];
  return {
    ...unstructuredPlan(vertices, async () => {
      const { meshElements } = await import("../mesh/elements/mesh-elements.ts");
      const mesh = meshElements(elements, {
        reference,
        along,
        outward,
        farfield: farfield * reference.chord,
        wallSpacing: wallSpacing && wallSpacing * reference.chord,
      });
      return { mesh, warnings: [...notes, ...own, ...referred] };
    }),
    options: { trailingEdge, topology: "unstructured", cells, farfield, ...(wallSpacing && { wallSpacing }) },
  };
}
