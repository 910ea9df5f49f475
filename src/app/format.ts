import type { Report, Scene } from "./messages.ts";

/** A number without trailing zeros or binary noise. */
export function short(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e5);
  return plain ? String(rounded) : rounded.toExponential().replace("e+", "e");
}

/** A fixed number of decimals, never "-0.000"; a dash where there is no value. */
export function fixed(value: number | null | undefined, decimals: number): string {
  return value === null || value === undefined ? "–" : value.toFixed(decimals).replace(/^-(?=[0.]+$)/, "");
}

/** A case in a few words, for legends and captions. */
export function caseLabel({ name, cells }: Scene, { mach, alpha, reynolds }: Report): string {
  const viscous = reynolds ? `, Re ${short(reynolds)}` : "";
  return `${name}, M ${short(mach)}, α ${short(alpha, 3)}°${viscous}, ${cells.join("×")}`;
}

/** A shape's name as the start of a file's. */
export function fileStem(name: string): string {
  return name.replace(/\.[a-z\d]*$/i, "").replace(/[^\p{L}\p{N}_-]+/gu, "-");
}
