import { meshStylesFor, wallSpacingOn } from "../case/mesh-styles.ts";
import type { FlowOptions } from "../case/defaults.ts";
import { InputError } from "../errors.ts";
import { builtInSection } from "../geometry/built-in.ts";
import { dimensionsOf, type Dimensions } from "../geometry/dimensions.ts";
import { sectionFromPoints, type Section } from "../geometry/section.ts";
import { shapeSection, trailingEdgeOf } from "../geometry/shaping.ts";
import { readSectionFile } from "../io/airfoil/formats.ts";
import type { InlineSection } from "../io/wing/json.ts";
import { BURIED_BASE, DEAD_AIR, isBuried } from "../mesh/section/base.ts";
import { meshSection } from "../mesh/section/mesh-section.ts";
import { MODELS } from "../solver/models/index.ts";
import type { Shape } from "./shape.ts";
import { elementsPlan } from "./unstructured-plan.ts";

/** A section, and what would give the same section again without any file. */
export interface Airfoil {
  readonly section: Section;
  readonly portable: string | InlineSection;
}

/** Viscous meshes spend most of their layers near the wall; with the vortex, the nearer boundary moves CL by 0.1%. */
const DEFAULT_FARFIELD = { inviscid: 50, viscous: 25 };

const WALLED_FOR_OTHERS =
  "This mesh has a wall on the blunt base, as other programs need. The mesh that is solved on has dead air behind it.";

export function builtInAirfoil(name: string): Airfoil | undefined {
  const section = builtInSection(name);
  return section && { section, portable: name };
}

export function inlineAirfoil(portable: InlineSection): Airfoil {
  const points = portable.coordinates.map(([x, y]) => [x, y] as const);
  return { section: sectionFromPoints(portable.name ?? "Airfoil", points), portable };
}

/** A section that was made from points. */
export function sectionAirfoil(section: Section): Airfoil {
  return { section, portable: { name: section.name, coordinates: section.points ?? [] } };
}

export async function fileAirfoil(bytes: Uint8Array): Promise<Airfoil> {
  return sectionAirfoil(await readSectionFile(bytes));
}

/**
 * Viscous flow takes a wake cut wherever there is an edge for it to leave. An O-mesh wraps a base without the hollow
 * corners that a cut makes, but an algebraic model needs lines that cross the wake.
 */
function defaultTopology({ base, surface }: Section, { model }: FlowOptions, deadAir: boolean): "o" | "c" {
  const { viscous, algebraic } = MODELS[model];
  return viscous && (base ? deadAir || algebraic : surface.tailRadius === 0) ? "c" : "o";
}

export function sectionShape(name: string, { section: given, portable }: Airfoil): Shape {
  return {
    name,
    dimension: 2,
    section: given,
    portable: () => portable,
    plan(options) {
      // An unstructured mesh closes the edge itself, in the same way whether that was asked for or not.
      const open = options.topology === "unstructured" && options.edition > 1;
      const section = shapeSection(given, open ? { ...options, trailingEdge: "as-given" } : options);
      const dimensions = (): Dimensions =>
        dimensionsOf(options.flap ? shapeSection(given, { ...options, flap: undefined }) : section);
      if (options.topology === "unstructured")
        return { ...elementsPlan([section], options), section, dimensions };
      const { reynolds, farfield = DEFAULT_FARFIELD[reynolds ? "viscous" : "inviscid"] } = options;
      const wallSpacing = wallSpacingOn(section.chord, options);
      const styles = meshStylesFor(options);
      const deadAir =
        section.base !== undefined &&
        (!reynolds || isBuried(section, (options.cells ?? styles.viscous.cells)[0], wallSpacing));
      const topology = options.topology ?? defaultTopology(section, options, deadAir);
      const wrapped = section.base && !deadAir && topology === "o";
      const style = styles[wrapped ? "wrappedBase" : reynolds ? "viscous" : "inviscid"];
      const { cells = style.cells } = options;
      if (cells.length !== 2)
        throw new InputError(`A section takes two cell counts, such as 256x64, not ${cells.join("x")}.`);
      const meshAt = (scale: number, open: boolean): ReturnType<typeof meshSection> =>
        meshSection(section, {
          ...style,
          topology,
          cells: [scale * cells[0], scale * cells[1]],
          farfield,
          wallSpacing: wallSpacing && wallSpacing / scale,
          deadAir: open,
        });
      return {
        cells: [cells[0], cells[1], 1],
        options: {
          trailingEdge: trailingEdgeOf(options),
          topology,
          cells,
          farfield,
          ...(wallSpacing && { wallSpacing }),
        },
        section,
        dimensions,
        doubled: () => meshAt(2, deadAir).mesh,
        make(watertight = false) {
          const { mesh, warnings } = meshAt(1, deadAir && !watertight);
          const treatment = deadAir
            ? [watertight ? WALLED_FOR_OTHERS : reynolds ? BURIED_BASE : DEAD_AIR]
            : [];
          return { mesh, warnings: [...section.warnings, ...treatment, ...warnings] };
        },
      };
    },
  };
}
