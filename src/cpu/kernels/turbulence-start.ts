import type { AnyKernel } from "../context.ts";

/** Fills a model's one variable with a value. */
export const turbulenceStart: AnyKernel<"turbulence-start"> = ({ fields }, { value }) => {
  fields.turbulence.fill(value);
};
