import type { Gradient } from "../../results/gradient.ts";
import { fixed } from "./summary.ts";

/** A heading, and the derivatives of the three forces with respect to each thing. A failed gradient has no rows. */
export function derivativeRows({ derivatives, variables }: Gradient): string[][] {
  if (!derivatives) return [];
  const forces = [derivatives.cl, derivatives.cd, derivatives.cm];
  const row = (label: string, values: number[]): string[] => [
    label,
    ...values.map((value) => fixed(value, 6).padStart(11)),
  ];
  return [
    ["Derivative of", ...["CL", "CD", "CM"].map((name) => name.padStart(11))],
    row(
      "Alpha, per degree",
      forces.map(({ alpha }) => alpha),
    ),
    row(
      "Mach",
      forces.map(({ mach }) => mach),
    ),
    ...variables.map(({ moves, x, y }, n) => {
      const places = [
        moves !== "twist" && `x ${fixed(x, 3)}`,
        y !== undefined && `y ${Number(y.toPrecision(3))}`,
      ];
      return row(
        `${n + 1}: ${moves} at ${places.filter(Boolean).join(", ")}`,
        forces.map(({ shape }) => shape[n]),
      );
    }),
  ];
}
