import { z } from "zod";
import type { KindName } from "../mesh/unstructured/import/kinds.ts";
import { valueAmong } from "./spelling.ts";

const KIND_NAMES: readonly KindName[] = ["wall", "farfield", "symmetry"];

function pairsOf(text: string): [marker: string, kind: KindName | undefined][] {
  return text.split(",").map((pair) => {
    const at = pair.lastIndexOf("=");
    return [pair.slice(0, Math.max(at, 0)).trim(), valueAmong(pair.slice(at + 1).trim(), KIND_NAMES)];
  });
}

/** Markers of a mesh and their kinds, as one text. */
export function markerList(): z.ZodType<string, string> {
  const error = `must look like airfoil=wall,outer=farfield, with the kinds ${KIND_NAMES.join(", ")}`;
  return z
    .string({ error })
    .refine((text) => pairsOf(text).every(([marker, kind]) => marker && kind), { error });
}

export function markerKinds(text: string): Map<string, KindName> {
  return new Map(pairsOf(text).flatMap(([marker, kind]) => (kind ? [[marker, kind]] : [])));
}
