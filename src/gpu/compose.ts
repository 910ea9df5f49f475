import { wgsl } from "wgsl-preprocessor/wgsl-preprocessor.js";
import { Boundary } from "../mesh/mesh.ts";
import { Adjoint } from "../solver/adjoint/matrix.ts";
import { HISTORY_SLOTS, MOST_CASES } from "../solver/backend.ts";
import { FIELD_WIDTHS } from "../solver/fields.ts";
import { Forcing } from "../solver/kernels.ts";
import { MOST_DEPTH, Recall, SKETCH_BUCKETS, SKETCH_SLANT } from "../solver/mixing.ts";
import { DEFAULT_SWITCHES, meetsStrongShocks, type Switches } from "../solver/schemes.ts";
import * as constants from "../solver/constants.ts";
import * as schemeConstants from "../solver/scheme-constants.ts";
import { pruned } from "./prune.ts";

const SOURCES = import.meta.glob<string>("../../shaders/**/*.wgsl", {
  query: "?raw",
  import: "default",
  eager: true,
});

/** The workgroup of a tile of cells. */
export const TILE_I = 16;
export const TILE_J = 4;
/** The largest workgroup that every device has. */
export const LEVEL_GROUP = 128;

/** What one variant of a shader is compiled for. Shaders test the flags with `#if`, or read them as constants. */
export interface Variant extends Partial<Switches> {
  readonly flags: Readonly<Record<string, boolean>>;
  /** The file that `#include SCHEME` stands for. `SENSOR` and `LIMITER` follow the switches likewise. */
  readonly scheme?: string;
  /** The same for `MODEL` and `MODEL_FACE`. */
  readonly model?: string;
  /** Shaders see it as `QUADRATIC`. */
  readonly quadratic?: boolean;
  /** The size of a block of the adjoint's matrix. Shaders see them as `ROWS` and `COLUMNS`. */
  readonly rows?: number;
  readonly columns?: number;
  /** The members of `call` that `#arguments` stands for. */
  readonly members: string;
  /** The size of a workgroup of lines, or of one that scans a line. */
  readonly lineGroup: number;
}

export interface Binding {
  readonly name: string;
  readonly type: GPUBufferBindingType;
}

export interface Shader {
  readonly code: string;
  /** In binding order. */
  readonly bindings: readonly Binding[];
}

function prelude({
  flags,
  scheme = "",
  sensor,
  quadratic = false,
  rows = 0,
  columns = 0,
  lineGroup,
}: Variant): string {
  const floats = Object.entries({ ...constants, ...schemeConstants }).map(([name, value]) => [
    name,
    value.toExponential(),
  ]);
  const others = Object.entries({
    ...flags,
    DIMENSION: flags.THREE_D ? 3 : 2,
    STRONG_SHOCKS: meetsStrongShocks(scheme, sensor),
    QUADRATIC: quadratic,
    ROWS: rows,
    COLUMNS: columns,
    ADJOINT_WIDTH: Adjoint.width,
    ADJOINT_PRODUCT: Adjoint.product,
    WALL: Boundary.wall,
    FAR_FIELD: Boundary.farField,
    SYMMETRY: Boundary.symmetry,
    EXIT: Boundary.exit,
    OUTFLOW: Boundary.outflow,
    INLET: Boundary.inlet,
    FORCING_NONE: Forcing.none,
    FORCING_DERIVE: Forcing.derive,
    HISTORY_SLOTS,
    MOST_CASES,
    MOST_DEPTH,
    RECALL_CLOSED: Recall.closed,
    RECALL_ALL: Recall.all,
    SKETCH_BUCKETS,
    SKETCH_SLANT,
    PULLS: FIELD_WIDTHS.turbulencePulls,
    TILE_I,
    TILE_J,
    LINE_GROUP: lineGroup,
    LEVEL_GROUP,
  });
  return [...floats, ...others].map(([name, value]) => `const ${name} = ${value};\n`).join("");
}

/** The preprocessor is a template tag, so each `#if FLAG` becomes the end of one piece and a value. */
function selectBranches(source: string, { flags }: Variant): string {
  const parts = source.split(/(?<=^#(?:el)?if )(\w+)/m);
  const values = parts
    .filter((_, index) => index % 2 === 1)
    .map((flag) => {
      if (!(flag in flags)) throw new Error(`A shader tests the unknown flag ${flag}`);
      return flags[flag];
    });
  return wgsl(
    parts.filter((_, index) => index % 2 === 0),
    ...values,
  );
}

function expand(name: string, variant: Variant, included: Set<string>): string {
  if (included.has(name)) return "";
  included.add(name);
  // On an unstructured mesh, a file under `dual` stands in for its namesake.
  const own = variant.flags.DUAL ? SOURCES[`../../shaders/dual/${name}.wgsl`] : undefined;
  const source = own ?? SOURCES[`../../shaders/${name}.wgsl`];
  if (source === undefined) throw new Error(`There is no shader ${name}`);
  const { scheme, sensor, limiter, model } = { ...DEFAULT_SWITCHES, ...variant };
  const chosen: Record<string, string> = {
    SCHEME: `schemes/${scheme}`,
    SENSOR: `schemes/sensors/${sensor}`,
    LIMITER: `schemes/limiters/${limiter}`,
    MODEL: `models/${model}`,
    MODEL_FACE: `models/${model}-face`,
  };
  return selectBranches(source.replace("#arguments", variant.members), variant).replace(
    /^#include (?:"(.*)"|(\w+))/gm,
    (_, path: string | undefined, slot: string) => expand(path ?? chosen[slot], variant, included),
  );
}

/**
 * Builds one kernel's WGSL. Shaders declare their buffers by name alone, and the numbers are given here,
 * so that an included file can bring its own. A buffer that several declare is writable if any of them writes it.
 */
export function composeShader(name: string, variant: Variant): Shader {
  const bindings: Binding[] = [];
  const source = expand(`kernels/${name}`, variant, new Set());
  const body = source.replace(
    /^var<(uniform|storage)[, \w]*> (\w+)(.*)/gm,
    (_, space: string, buffer: string, rest: string) => {
      if (bindings.some(({ name }) => name === buffer)) return "";
      const writable = source.includes(`read_write> ${buffer}:`);
      bindings.push({
        name: buffer,
        type: space === "uniform" ? space : writable ? "storage" : "read-only-storage",
      });
      return `@group(0) @binding(${bindings.length - 1}) var<${space}${writable ? ", read_write" : ""}> ${buffer}${rest}`;
    },
  );
  return { code: pruned(prelude(variant) + body), bindings };
}
