// A designed shape against the given one, on meshes that the optimiser has never seen.
import { groups, least } from "d3-array";
import { isMet, type Limit } from "../design/sqp.ts";
import type { Comparison, Design, LimitResult } from "../design/outcome.ts";
import type { OperatingPoint } from "../solver/conditions.ts";
import type { DesignRequest } from "./design-request.ts";
import { performanceOf, scaledCells, type DesignWorkshop } from "./design-workshop.ts";
import type { Environment } from "./environment.ts";
import { solveIn } from "./solve.ts";

/** How many times the cells each way the finer mesh has, by dimension. */
const FINER = { 2: 1.5, 3: 1.25 };
/** The Mach numbers that are looked at, as shares of the first design point's. */
const OFF_DESIGN = [0.91, 0.94, 0.97, 1, 1.03, 1.06];

export type Confirmation = Pick<Design, "baseline" | "optimum" | "limits" | "points" | "finer" | "offDesign">;

function worstOfEach(limits: readonly Omit<Limit, "slope">[]): LimitResult[] {
  return groups(limits, ({ name }) => name).flatMap(([, same]) => {
    const worst = least(same, ({ value, bound }) => (value - bound) / Math.abs(bound || 1));
    return worst ? { name: worst.name, bound: worst.bound, value: worst.value, met: isMet(worst) } : [];
  });
}

export async function confirm(
  { source, brief, options }: DesignRequest,
  values: Float64Array,
  workshop: DesignWorkshop,
  environment: Environment,
  onPart: (what: string) => void,
): Promise<Confirmation> {
  const { signal, stages } = workshop;
  const [first, ...others] = brief.points;
  const requests = [
    { ...source.options, shape: source.shape },
    { ...options, shape: brief.form.shapeAt(values) },
  ];
  const compared = async (
    cells: readonly number[],
    points: readonly OperatingPoint[],
  ): Promise<Comparison> => {
    const surveyed = async (n: number): Promise<Comparison["baseline"]> =>
      points.length > 0 ? workshop.survey(await workshop.setUp({ ...requests[n], cells }), points) : [];
    return { cells: [...cells], baseline: await surveyed(0), optimum: await surveyed(1) };
  };

  onPart("on fresh meshes");
  const baseline = await solveIn(environment, requests[0], { signal });
  const optimum = await solveIn(environment, requests[1], { signal });
  const points = await compared(options.cells, others);
  points.baseline.unshift(performanceOf(baseline));
  points.optimum.unshift(performanceOf(optimum));
  onPart("on finer meshes");
  const finer = await compared(scaledCells(options.cells, [FINER[options.cells.length === 2 ? 2 : 3]]), [
    first,
  ]);
  onPart("at other Mach numbers");
  const offDesign = await compared(
    stages[0],
    OFF_DESIGN.map((share) => ({ ...first, mach: Number((share * first.mach).toPrecision(4)) })),
  );

  const moments = points.optimum.flatMap(({ cm }) => (cm === null ? [] : brief.momentLimit(cm)));
  return {
    baseline,
    optimum,
    limits: worstOfEach([...moments, ...brief.shapeLimits(values)]),
    points,
    finer,
    offDesign,
  };
}
