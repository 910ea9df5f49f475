export { contents, readCsv, scratch, solve } from "../api/support.ts";
export { polar } from "../api/library.ts";

export const COARSE = { shape: "naca0012", cells: "64x16", backend: "cpu" };

/** Everything of a polar's points but the time that they took. */
export const untimed = ({ points }) => points.map(({ seconds, ...point }) => point);
