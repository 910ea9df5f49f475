import { sum } from "d3-array";
import { DeviceError } from "../errors.ts";
import { cellCount, nodeCount, type Triple } from "../mesh/mesh.ts";
import { MOST_CASES } from "../solver/backend.ts";
import { isDual, type AnyLevel } from "../solver/dual/levels.ts";
import { recordCount } from "../solver/fields.ts";
import { fieldsOf, sizingOf, type Method } from "../solver/method.ts";
import { MODELS } from "../solver/models/index.ts";
import { LINK_BYTES } from "./dual-tables.ts";
import { fieldLayout } from "./field-layout.ts";

export type BufferLimits = Pick<GPUSupportedLimits, "maxStorageBufferBindingSize" | "maxBufferSize">;

const FACE_BYTES = 16;
/** WebGPU does not say how much memory a device has. No run asks for more than this, and a device with less says so when it allocates. */
const MOST_BYTES = 10 * 2 ** 30;
/** The default limit on workgroups along one dimension, which k planes and cases share. */
const MOST_GROUPS = 65535;

function bindingLimit(limits: BufferLimits): number {
  return Math.min(limits.maxStorageBufferBindingSize, limits.maxBufferSize);
}

/** By field, the bytes that a case takes for each cell of a level. */
function fieldBytes(method: Method, level: number): number[] {
  return fieldsOf(method, level)
    .filter((field) => field !== "mixer")
    .map(
      (field) => 4 * fieldLayout(field, method.dimension).length * recordCount(field, 1, sizingOf(method)),
    );
}

/** Each field is a binding of its own, so the widest sets a limit. */
const widestField = (method: Method): number => Math.max(...fieldBytes(method, 0));

/** The cells of all coarser levels for each one of the finest, where every direction halves. */
const coarseShare = ({ dimension }: Method): number => 1 / (2 ** dimension - 1);

/** The bytes of one case's fields on all levels. */
export function caseBytes(method: Method, cells: Triple): number {
  return cellCount(cells) * (sum(fieldBytes(method, 0)) + coarseShare(method) * sum(fieldBytes(method, 1)));
}

/** How many cases on a mesh can be solved at once; 0 if not even one. */
export function casesThatFit(limits: BufferLimits, method: Method, cells: Triple): number {
  const faceBytes =
    FACE_BYTES *
    (1 + Number(MODELS[method.model].viscous) + Number(Boolean(method.time?.pitch))) *
    nodeCount({ dimension: method.dimension, cells });
  if (faceBytes > bindingLimit(limits)) return 0;
  const byBinding = bindingLimit(limits) / (widestField(method) * cellCount(cells));
  const geometry = method.dimension * faceBytes * (1 + coarseShare(method));
  const byMemory = Math.max(0, MOST_BYTES - geometry) / caseBytes(method, cells);
  return Math.floor(Math.min(byBinding, byMemory, MOST_CASES, MOST_GROUPS / cells[2]));
}

/** The largest mesh with the proportions of `cells` that fits, in multiples of 8 so that it coarsens well. */
export function largestMesh(limits: BufferLimits, method: Method, cells: Triple): number[] {
  const { dimension } = method;
  const scaled = (scale: number, direction: number): number =>
    direction < dimension ? Math.max(8, 8 * Math.floor((scale * cells[direction]) / 8)) : 1;
  for (
    let scale = (bindingLimit(limits) / (widestField(method) * cellCount(cells))) ** (1 / dimension);
    ;
    scale *= 0.99
  ) {
    const size: Triple = [scaled(scale, 0), scaled(scale, 1), scaled(scale, 2)];
    if (casesThatFit(limits, method, size) > 0 || Math.max(...size) === 8) return size.slice(0, dimension);
  }
}

/** Refuses a mesh before anything is allocated for it. */
export function checkCapacity(adapter: string, limits: BufferLimits, method: Method, cells: Triple): void {
  if (casesThatFit(limits, method, cells) > 0) return;
  throw new DeviceError(
    `A mesh of ${cells.slice(0, method.dimension).join("x")} cells is too large for ${adapter}, whose buffers hold ` +
      `${Math.round(bindingLimit(limits) / 2 ** 20)} MiB each and ${MOST_BYTES / 2 ** 30} GiB in all. The largest of these proportions that fits is ` +
      `${largestMesh(limits, method, cells).join("x")}.`,
  );
}

/** An unstructured mesh's widest table is that of its links, whose number is known only once they are made. */
export function checkLinks(adapter: string, limits: BufferLimits, level: AnyLevel): void {
  const excess = isDual(level) ? (LINK_BYTES * level.links.near.length) / bindingLimit(limits) : 0;
  if (excess <= 1) return;
  const count = level.volumes.length;
  throw new DeviceError(
    `A mesh of ${count} vertices is too large for ${adapter}, whose buffers hold ${Math.round(bindingLimit(limits) / 2 ** 20)} MiB each. ` +
      `The largest of its kind that fits has about ${Math.floor(count / excess / 1000) * 1000}.`,
  );
}
