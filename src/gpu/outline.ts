import { zebraLines, type Line } from "../mesh/lines.ts";
import { Boundary, cellCount, type Triple } from "../mesh/mesh.ts";
import type { Problem } from "../solver/backend.ts";
import { isDual, type AnyLevel, type DualLevel } from "../solver/dual/levels.ts";
import { fieldsOf, type Method } from "../solver/method.ts";
import { MODELS } from "../solver/models/index.ts";
import { SMOOTHERS } from "../solver/smoothers/index.ts";
import { hasOddCuts } from "./geometry-tables.ts";

/** What a problem's shaders and dispatches depend on. */
export interface Outline {
  readonly levels: readonly {
    cells: Triple;
    count: number;
    order: number;
    lines: readonly Line[][];
    /** Whether some lines run through a cut. */
    joined: boolean;
    /** On an unstructured mesh, its lines, in place of those. */
    colours?: DualLevel["lines"];
    cellVertex?: boolean;
  }[];
  readonly solvesLines: boolean;
  readonly flags: Readonly<
    Record<
      "DUAL" | "THREE_D" | "VISCOUS" | "PRECONDITIONED" | "SYMMETRY_PLANES" | "ODD_CUTS" | "MOVING",
      boolean
    >
  >;
}

/** A run whose mesh has yet to be made. */
export interface Prospect {
  readonly method: Method;
  readonly cells: Triple;
  readonly wakeCut: boolean;
  readonly preconditioned: boolean;
}

const codesOf = (level: AnyLevel): readonly Int32Array[] =>
  isDual(level) ? [level.links.near] : level.boundaries;

export function outlineOf({ levels, fields, viscous, preconditioned }: Problem): Outline {
  return {
    levels: levels.map((level) => {
      const lines = isDual(level) ? [[], []] : zebraLines(level);
      return {
        cells: level.cells,
        count: level.volumes.length,
        order: level.order,
        lines,
        ...(isDual(level) && { colours: level.lines, cellVertex: level.cellVertex }),
        joined: lines[0].some(({ length }) => length > 1),
      };
    }),
    solvesLines: fields[0].includes("factors"),
    flags: {
      DUAL: isDual(levels[0]),
      THREE_D: levels[0].dimension === 3,
      VISCOUS: viscous,
      PRECONDITIONED: preconditioned,
      SYMMETRY_PLANES: codesOf(levels[0]).some((codes) => codes.includes(Boundary.symmetry)),
      ODD_CUTS: levels.some((level) => !isDual(level) && hasOddCuts(level)),
      MOVING: levels[0].motion !== undefined,
    },
  };
}

/** The outline that our own meshes usually come to. A wrong guess costs only the compiling of some shaders that go unused. */
export function likelyOutline({ method, cells, wakeCut, preconditioned }: Prospect): Outline {
  const sizes = [cells];
  for (let last = cells; cellCount(last) > SMOOTHERS[method.smoother].coarsestCells; sizes.push(last))
    last = [Math.ceil(last[0] / 2), Math.ceil(last[1] / 2), Math.ceil(last[2] / 2)];
  return {
    levels: sizes.map((size, level) => ({
      cells: size,
      count: cellCount(size),
      order: level === 0 ? (method.spatialOrder ?? 2) : 2,
      lines: [[], []],
      joined: wakeCut,
    })),
    solvesLines: fieldsOf(method, 0).includes("factors"),
    flags: {
      DUAL: false,
      THREE_D: method.dimension === 3,
      VISCOUS: MODELS[method.model].viscous,
      PRECONDITIONED: preconditioned,
      SYMMETRY_PLANES: method.dimension === 3,
      ODD_CUTS: false,
      MOVING: method.time?.pitch !== undefined,
    },
  };
}
