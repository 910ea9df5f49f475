/** Moves an element within the JSON of its shape. */
import type { Placement } from "../../geometry/elements.ts";
import { parseElements, type InlineElements } from "../../io/elements/json.ts";
import { hasKey } from "../../io/wing/json.ts";
import { shapeSource } from "../case-spec.ts";

/** Undefined for any other shape, and for one that cannot be read. */
export function elementsIn(shape: string): InlineElements | undefined {
  try {
    const source = shapeSource(shape);
    return hasKey(source, "elements") ? parseElements(source) : undefined;
  } catch {
    return undefined;
  }
}

/** The same for two shapes that differ only in where their elements are. */
export function familyOf(shape: string): string {
  const given = elementsIn(shape);
  return given ? JSON.stringify(given.elements.map(({ airfoil }) => airfoil)) : shape;
}

export function withPlacement(given: InlineElements, index: number, placement: Placement): string {
  return JSON.stringify({
    ...given,
    elements: given.elements.with(index, { ...given.elements[index], ...placement }),
  });
}
