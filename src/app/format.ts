import type { CaseSpec } from "./case-spec.ts";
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
  return `${name}, M ${short(mach)}, α ${short(alpha, 3)}°${viscous}, ${cells.join("×")}${cells.length === 1 ? " cells" : ""}`;
}

const SYMBOLS: Record<string, string> = { mach: "M", alpha: "α", cl: "CL", reynolds: "Re" };
/** A name lists no more of the other options than this. */
const MOST_NAMED = 4;

/** A run's or a polar's first name: its shape, its flow, and whatever else was set. */
export function caseName(shape: string, { options }: CaseSpec): string {
  const given = Object.entries(options).filter(([name, text]) => text && !(name === "alpha" && options.cl));
  const flow = Object.entries(SYMBOLS).flatMap(([name, symbol]) =>
    given
      .filter(([other]) => other === name)
      .map(([, text]) => `${symbol} ${text}${name === "alpha" ? "°" : ""}`),
  );
  const others = given
    .filter(([name]) => !(name in SYMBOLS))
    .map(([name, text]) => (name === "cells" ? text : `${name} ${text}`));
  return [shape, ...flow, ...others.slice(0, MOST_NAMED), ...(others.length > MOST_NAMED ? ["…"] : [])].join(
    ", ",
  );
}

/** Text that a spreadsheet would take for a formula gets an apostrophe. */
export function csvOf(rows: readonly (readonly string[])[]): string {
  const cell = (given: string): string => {
    const text = /^[=+\-@\t\r]/.test(given) && Number.isNaN(Number(given)) ? `'${given}` : given;
    return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return rows.map((row) => `${row.map(cell).join(",")}\n`).join("");
}

/** A shape's name as the start of a file's. */
export function fileStem(name: string): string {
  return name
    .replace(/\.[a-z][a-z\d]*$/i, "")
    .replace(/[^\p{L}\p{N}_-]+/gu, "-")
    .slice(0, 80);
}
