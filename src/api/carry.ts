import { cellFormatOf, looksLikeVts } from "../io/mesh/formats.ts";
import { looksLikePlot3d } from "../io/plot3d/grid.ts";
import { neutralMapName } from "../io/plot3d/neutral-map.ts";
import { decodeText } from "../io/text/text.ts";
import type { Case } from "./case-file.ts";
import { isShapeFile } from "./environment.ts";
import type { ShapeSource } from "./shape.ts";

/** A mesh can be far larger than a JSON file may be, so it travels beside the case, under one of these names. */
export const CARRIED_MESHES = [
  "case-mesh.xyz",
  "case-mesh.su2",
  "case-mesh.msh",
  "case-mesh.vts",
  "case-mesh.vtu",
  "case-mesh.gz",
] as const;
const [CARRIED_MESH] = CARRIED_MESHES;

/** A case's shape in a form that needs none of the files that it came from. */
export interface Carried {
  readonly shape: ShapeSource;
  readonly files?: Record<string, string>;
  readonly mesh?: Uint8Array;
}

export function baseName(path: string): string {
  return path.replace(/^.*[/\\]/s, "").trim() || "shape";
}

/** The shape must have been loaded, so that the files that it refers to are known. */
export function carry({ shape, references }: Case): Carried {
  const format = isShapeFile(shape) && (looksLikeVts(shape.bytes) ? "vts" : cellFormatOf(shape.bytes));
  if (format) return { shape: `case-mesh.${format}`, mesh: shape.bytes };
  if (isShapeFile(shape) && looksLikePlot3d(shape.bytes)) {
    const map = shape.neutralMap ?? references.get(neutralMapName(shape.name))?.bytes;
    const files = map && { files: { [neutralMapName(CARRIED_MESH)]: decodeText(map) } };
    return { shape: CARRIED_MESH, mesh: shape.bytes, ...files };
  }
  const files = new Map(references);
  if (isShapeFile(shape)) files.set(baseName(shape.name), shape);
  const texts = [...files].map(([key, { bytes }]) => [key, decodeText(bytes)] as const);
  return {
    shape: isShapeFile(shape) ? baseName(shape.name) : shape,
    ...(texts.length > 0 && { files: Object.fromEntries(texts) }),
  };
}
