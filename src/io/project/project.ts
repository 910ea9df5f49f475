/** What the app keeps of a user's work, in the browser and in a project file. */
import type { OptionName } from "../../case/options.ts";
import type { Result } from "../../results/result.ts";
import type { ViscousName } from "../../results/surface.ts";
import type { Cut } from "../../results/wing-cut.ts";

/** The browser's database has the same version. */
export const PROJECT_FORMAT = { format: "sonicline-project", version: 1 } as const;

/** A case as the user typed it. Options stay text, so that a wrong one survives to be corrected. */
export interface CaseSpec {
  /** A built-in name, an airfoil or wing as JSON, or the name of a mesh that was opened. */
  readonly shape: string;
  readonly options: Readonly<Partial<Record<OptionName, string>>>;
}

/** Wall values round one section, from the trailing edge over the upper surface, against x/c. */
export type WallCut = Pick<Cut, "station" | "x" | "cp" | ViscousName> & {
  /** Its name, if it goes round one of several elements. */
  readonly element?: string;
};

/** One solved case. Runs and polars share it by its key, which stands for all that decides its answer. */
export interface KeptPoint {
  readonly key: string;
  /** Without its surface and profiles. */
  readonly result: Result;
  /** Absent if it diverged, or came from a polar's file. */
  readonly wall?: readonly WallCut[];
}

interface Named {
  readonly id: string;
  readonly name: string;
  /** A hidden item is kept, but not drawn or offered. */
  readonly hidden: boolean;
  /** Its place in the palette. */
  readonly colour: number;
  /** In milliseconds since 1970. */
  readonly made: number;
}

export interface ShapeItem extends Named {
  readonly kind: "shape";
  /** As a case has it. */
  readonly shape: string;
  readonly dimension: 2 | 3;
  /** A mesh, and then the files that go with it. */
  readonly files?: readonly { readonly name: string; readonly bytes: Uint8Array }[];
}

export interface SolvedItem extends Named {
  readonly kind: "run" | "polar";
  readonly spec: CaseSpec;
  /** Of its points in order, solved or not. */
  readonly keys: readonly string[];
}

/** A file of figures from a tunnel or a program, as it was given. */
export interface DataItem extends Named {
  readonly kind: "data";
  readonly holds: "cp" | "polar" | "columns";
  readonly text: string;
  /** Of pressures: the Mach number that bounds them, the zone that was chosen, and whether their sign is changed. */
  readonly mach?: number;
  readonly zone?: number;
  readonly flipped?: boolean;
}

export type Item = ShapeItem | SolvedItem | DataItem;

export interface Project {
  /** Oldest first. */
  readonly items: readonly Item[];
  readonly points: ReadonlyMap<string, KeptPoint>;
}

export function keysOf(items: readonly Item[]): Set<string> {
  return new Set(items.flatMap((item) => ("keys" in item ? item.keys : [])));
}
