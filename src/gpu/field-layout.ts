import { FIELD_WIDTHS, type FieldName } from "../solver/fields.ts";

const UNUSED = -1;

/** Shaders keep momentum first, then mass and energy. */
function equations(dimension: 2 | 3): number[] {
  return dimension === 3 ? [1, 2, 3, 0, 4] : [1, 2, 0, 4];
}

/** For each float that a shader stores in a cell of a field, its place among the field's values in the reference. */
export function fieldLayout(field: FieldName, dimension: 2 | 3): number[] {
  const order = equations(dimension);
  switch (field) {
    case "state":
    case "keptState":
    case "pastState":
    case "stateMemory":
    case "start":
    case "restricted":
    case "residual":
    case "forcing":
    case "dissipation":
    case "correction":
      return order;
    case "factors":
      return order.flatMap((column) => order.map((row) => 5 * row + column));
    case "blockBands":
      return [0, 25].flatMap((block) => fieldLayout("factors", dimension).map((place) => block + place));
    case "vertexSlopes":
      return [0, 5, 10].slice(0, dimension).flatMap((axis) => order.map((place) => axis + place));
    case "frozen":
      return dimension === 3 ? [0, 1, 2, 3, 4, 5, 6, 7] : [0, 1, 4, 3, UNUSED, 5, 6, 7];
    case "gradients":
      return [0, 1, 2].slice(0, dimension).flatMap((axis) => [axis, 3 + axis, 6 + axis, 9 + axis]);
    default:
      return Array.from({ length: FIELD_WIDTHS[field] }, (_, index) => index);
  }
}

function isPlain(layout: readonly number[], width: number): boolean {
  return layout.length === width && layout.every((place, slot) => place === slot);
}

export function packField(
  field: FieldName,
  dimension: 2 | 3,
  values: Float64Array,
): Float32Array<ArrayBuffer> {
  const layout = fieldLayout(field, dimension);
  const width = FIELD_WIDTHS[field];
  if (isPlain(layout, width)) return new Float32Array(values);
  const packed = new Float32Array((values.length / width) * layout.length);
  layout.forEach((place, slot) => {
    if (place === UNUSED) return;
    for (let from = place, to = slot; from < values.length; from += width, to += layout.length)
      packed[to] = values[from];
  });
  return packed;
}

export function unpackField(field: FieldName, dimension: 2 | 3, packed: Float32Array): Float64Array {
  const layout = fieldLayout(field, dimension);
  const width = FIELD_WIDTHS[field];
  if (isPlain(layout, width)) return new Float64Array(packed);
  const values = new Float64Array((packed.length / layout.length) * width);
  layout.forEach((place, slot) => {
    if (place === UNUSED) return;
    for (let from = slot, to = place; from < packed.length; from += layout.length, to += width)
      values[to] = packed[from];
  });
  return values;
}
