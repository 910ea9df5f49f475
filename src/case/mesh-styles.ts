// How many cells a section's mesh has by default, and where it puts them. docs/method/meshes.md has the reasons.
import type { SectionMeshOptions } from "../mesh/section/options.ts";
import { HIGH_SPEED, wallSpacingFor, type FlowOptions } from "./defaults.ts";

type Style = Pick<SectionMeshOptions, "tailCore" | "baseFocus" | "wakeShare"> & { readonly cells: number[] };
/** An O-mesh round a base spends no cells along a wake cut, and follows the wake with its layers instead. */
type Styles = Readonly<Record<"inviscid" | "viscous" | "wrappedBase", Style>>;

/** Steady forces hang on the spacing at the shock and the trailing edge, and hardly on the wake. */
const STEADY: Styles = {
  inviscid: { cells: [512, 64], tailCore: 0.002 },
  viscous: { cells: [384, 80], tailCore: 0.001, baseFocus: 4, wakeShare: 0.1 },
  wrappedBase: { cells: [352, 72], baseFocus: 4 },
};

/**
 * A flow in time sheds a wake that needs its cells, and takes thousands of cycles. A bow shock does not settle on cells
 * that are much longer across it than along it. The first edition had only these.
 */
const EVEN: Styles = {
  inviscid: { cells: [256, 64] },
  viscous: { cells: [320, 64] },
  wrappedBase: { cells: [256, 80] },
};

/** The first cell's height in units of `chord`, the shape's own. The Reynolds number is on the reference chord. */
export function wallSpacingOn(chord: number, options: FlowOptions): number | undefined {
  const spacing = wallSpacingFor(options);
  return options.wallSpacing ?? (spacing && (spacing * (options.refChord ?? chord)) / chord);
}

export function meshStylesFor({ edition, timeStep, mach }: FlowOptions): Styles {
  return edition === 1 || timeStep || mach >= HIGH_SPEED ? EVEN : STEADY;
}
