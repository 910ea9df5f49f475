import { cellCount } from "../mesh/mesh.ts";
import { KERNELS, wholeCall, type KernelEntry, type KernelName, type Call } from "../solver/kernels.ts";
import type { Variant } from "./compose.ts";
import type { Tuning } from "./device.ts";
import type { Outline } from "./outline.ts";
import { colourExtents, extentsOf, passesOf, type Pass, type Extents } from "./passes.ts";
import { encodeCall } from "./uniforms.ts";

/** The most cells that one workgroup steps faster than the dispatches that it saves, at 30 microseconds each. */
const FUSED_CELLS = { points: 4096, lines: 2048 };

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
    const small = levels.findIndex(
      ({ cells }) => cellCount(cells) <= FUSED_CELLS[solvesLines ? "lines" : "points"],
    );
    this.fusedFrom = this.parallel && small >= 0 ? small : Infinity;
  }

  /** A call's uniform, and its dispatches. */
  translate<Name extends KernelName>(
    kernel: Name,
    level: number,
    given?: Partial<Call<Name>>,
  ): { words: Int32Array<ArrayBuffer>; passes: Shading[] } {
    const whole: Readonly<Record<string, unknown>> = wholeCall(kernel, given);
    const { colours, order } = this.outline.levels[level];
    const colour = "colour" in whole ? Number(whole.colour) : undefined;
    const extents = colours ? colourExtents(this.extents[level], colours, colour) : this.extents[level];
    const call = colours && colour ? { ...whole, colour: 0 } : whole;
    const { words, variant, flags } = encodeCall(kernel, extents, call);
    const { ordered = false }: KernelEntry = KERNELS[kernel];
    const FOURTH_ORDER = ordered && order === 4;
    const FINEST = colours !== undefined && level === 0;
    const passes = passesOf(kernel, extents, call, this.parallel).map((pass) => ({
      ...pass,
      variant: {
        ...variant,
        flags: { ...this.outline.flags, FOURTH_ORDER, FINEST, TRANSPOSED: false, ...flags, ...pass.flags },
        lineGroup: pass.lineGroup,
      },
    }));
    return { words, passes };
  }
}
