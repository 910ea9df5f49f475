import { groups, least, quantile } from "d3-array";
import { clamp } from "../../geometry/scalar.ts";
import type { Gradient } from "../../results/gradient.ts";
import type { LinePlot } from "./line-plot.ts";
import { shortNumber } from "./markup.ts";
import { sides } from "./plots.ts";

/** The shares of a wing's half span at which drag is shown. */
const STATIONS = [0.2, 0.65, 0.9];
/** Sensitivity has no bound at a sharp edge, so a plot is cut off at a multiple of what most of the wall has. */
const SHOWN = { share: 0.85, factor: 4 };

/** The map of each force on a section, or of drag at a few strips of a wing. */
export function sensitivityPlots({ surface, derivatives }: Partial<Gradient>): LinePlot[] {
  if (!surface || !derivatives) return [];
  const { x, y, z } = surface;
  const plot = (name: keyof typeof derivatives, faces: readonly number[], where = ""): LinePlot => {
    const on = (values: readonly number[]): number[] => faces.map((face) => values[face]);
    const values = on(derivatives[name].surface);
    const most = SHOWN.factor * (quantile(values, SHOWN.share, Math.abs) ?? 0);
    return {
      caption: `Rise of ${name.toUpperCase()} as the surface moves out${where}`,
      xLabel: "x",
      series: sides(
        on(x),
        on(z ?? y),
        values.map((value) => clamp(value, -most, most)),
      ).map((side, colour) => ({ ...side, colour })),
    };
  };
  if (!z) return (["cd", "cl", "cm"] as const).map((name) => plot(name, [...x.keys()]));
  const strips = groups(x.keys(), (face) => Number(y[face].toPrecision(6)));
  const [root, tip] = [y[0], y[y.length - 1]];
  return STATIONS.flatMap((share) => {
    const nearest = least(strips, ([span]) => Math.abs(root + share * (tip - root) - span));
    return nearest ? plot("cd", nearest[1], `, at y = ${shortNumber(nearest[0], 3)}`) : [];
  });
}
