import type { FlowOptions } from "../case/defaults.ts";
import type { Options } from "../case/options.ts";
import type { Dimensions } from "../geometry/dimensions.ts";
import type { Section } from "../geometry/section.ts";
import type { Wing } from "../geometry/wing/wing.ts";
import type { InlineElements } from "../io/elements/json.ts";
import type { InlineSection, InlineWing } from "../io/wing/json.ts";
import type { Triple, Mesh } from "../mesh/mesh.ts";
import type { UnstructuredMesh } from "../mesh/unstructured/mesh.ts";
import type { ShapeFile } from "./environment.ts";

/** A shape as JSON that needs no file: a built-in name, a section's points, its elements or a wing. */
export type PortableShape = string | InlineSection | InlineElements | InlineWing;

/** A built-in name, a path (in Node), a section or wing itself, or a file's contents, with or without its name. */
export type ShapeSource = PortableShape | Uint8Array | ShapeFile;

/** How a shape will be meshed. The size is known first, so that a mesh that cannot fit is never made. */
export interface MeshPlan {
  readonly cells: Triple;
  /** The mesh options with their defaults filled in. */
  readonly options: Options;
  /** The section that is meshed, and its measures. A wing or a mesh from a file has neither. */
  readonly section?: Section;
  readonly dimensions?: () => Dimensions;
  /** The same mesh with every spacing halved, for a section. */
  readonly doubled?: () => Mesh;
  /** A `watertight` mesh, for other programs, has a wall on a blunt base even where our Euler flow has dead air. */
  make(watertight?: boolean): { mesh: Mesh; warnings: string[] };
  /** Present if the mesh is unstructured. `make` then refuses, and the first of `cells` is about the number of vertices. */
  readonly makeUnstructured?: () => Promise<{ mesh: UnstructuredMesh; warnings: string[] }>;
}

export interface Shape {
  readonly name: string;
  readonly dimension: 2 | 3;
  /** What a case file sets, for the caller's own options to override. */
  readonly options?: Options;
  /** The geometry of a section or wing that is not already a mesh. */
  readonly section?: Section;
  readonly wing?: Wing;
  /** The sections of a shape that is given as elements, each in its place. */
  readonly elements?: readonly Section[];
  /** Whether it is a mesh whose boundaries have markers. */
  readonly marked?: boolean;
  /** The shape as self-contained JSON, for case files and URLs. A mesh has none. */
  portable(): PortableShape | undefined;
  plan(options: FlowOptions): MeshPlan;
}
