import { SA_FREE_STREAM } from "../../solver/constants.ts";
import type { Kernel } from "../context.ts";

/** Fills the Spalart-Allmaras variable with its free-stream value. */
export const turbulenceStart: Kernel<"turbulence-start"> = ({ fields }) => {
  fields.turbulence.fill(SA_FREE_STREAM);
};
