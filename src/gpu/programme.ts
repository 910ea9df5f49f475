import { KERNELS, wholeCall, type KernelEntry, type KernelName, type Call } from "../solver/kernels.ts";
import type { Variant } from "./compose.ts";
import type { Tuning } from "./device.ts";
import type { Outline } from "./outline.ts";
import { colourExtents, extentsOf, passesOf, type Pass, type Extents } from "./passes.ts";
import { encodeCall } from "./uniforms.ts";

/** The most cells that one workgroup steps faster than the dispatches that it saves, at 30 microseconds each. */
const FUSED_CELLS = { points: 4096, lines: 2048 };

/**
 * An unstructured level has more colours, so any device gains. But llvmpipe ends a shader's loops after 65,535 turns,
 * which 8 sweeps of this many vertices, with a dozen links each, stay well within.
 */
const LONGEST_FUSED_SWEEP = 300;

/** Lines in a workgroup: as many as run in step, and no more, so that few lines still spread over the cores. */
const LINE_GROUPS = { hardware: 32, software: 8 };

/** One dispatch of a call, before it has buffers. */
export interface Shading extends Pass {
  readonly variant: Variant;
}

/** How a problem's calls become shaders and dispatches on a device. It needs no buffers, so compiling can start first. */
export class Programme {
  readonly fusedFrom: number;
  private readonly extents: readonly Extents[];
  /** A wing has lines enough to fill a GPU, and its kernels no bindings to spare, so only a section's block takes the hardware forms. */
  private readonly parallel: boolean;

  constructor(
    tuning: Tuning,
    readonly outline: Outline,
  ) {
    const { levels, solvesLines, flags } = outline;
    this.extents = levels.map((_, index) => extentsOf(outline, index, LINE_GROUPS[tuning]));
    this.parallel = tuning === "hardware" && !flags.THREE_D && !flags.DUAL;
    const most = FUSED_CELLS[solvesLines ? "lines" : "points"];
    const small =
      1 +
      this.extents.findLastIndex(({ counts, sweep = 0 }) => counts[0] > most || sweep > LONGEST_FUSED_SWEEP);
    this.fusedFrom = (this.parallel || flags.DUAL) && small < levels.length ? small : Infinity;
  }

  /** A call's uniform, and its dispatches. */
  translate<Name extends KernelName>(
    kernel: Name,
    level: number,
    given?: Partial<Call<Name>>,
  ): { words: Int32Array<ArrayBuffer>; passes: Shading[] } {
    const whole: Readonly<Record<string, unknown>> = wholeCall(kernel, given);
    const { colours, order, cellVertex = false } = this.outline.levels[level];
    const colour = "colour" in whole ? Number(whole.colour) : undefined;
    const extents = colours ? colourExtents(this.extents[level], colours, colour) : this.extents[level];
    const call = colours && colour ? { ...whole, colour: 0 } : whole;
    const { words, variant, flags } = encodeCall(kernel, extents, call);
    const { ordered = false }: KernelEntry = KERNELS[kernel];
    const FOURTH_ORDER = ordered && order === 4;
    const SLOPED = colours !== undefined && !whole.coarse;
    const passes = passesOf(kernel, extents, call, this.parallel).map((pass) => ({
      ...pass,
      variant: {
        ...variant,
        flags: {
          ...this.outline.flags,
          FOURTH_ORDER,
          SLOPED,
          CELL_VERTEX: cellVertex,
          TRANSPOSED: false,
          ...flags,
          ...pass.flags,
        },
        lineGroup: pass.lineGroup,
      },
    }));
    return { words, passes };
  }
}
