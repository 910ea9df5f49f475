// What a design is asked for, and what a shape's flows make of that.
import { mean } from "d3-array";
import type { DesignSettings } from "../case/design-options.ts";
import type { OperatingPoint } from "../solver/conditions.ts";
import { addScaled, dot } from "../solver/newton/gmres.ts";
import type { Slopes } from "./adjoint/derivatives.ts";
import type { ObjectiveName } from "./adjoint/objectives.ts";
import type { Form } from "./form.ts";
import { shapeLimits } from "./shape-limits.ts";
import type { Assessment, Limit } from "./sqp.ts";
import type { TargetCp } from "./target-cp.ts";

/** The objectives of one design point. */
export type Figures = Readonly<Record<ObjectiveName, number>>;

/** About what a fresh mesh changes of the moment. */
const MOMENT_MARGIN = 2e-4;
/** With several points, each is wished this share less drag than at first, and the others may pay this many times its lack. */
const EACH_POINT = { gain: 0.01, price: 4 };

export class Brief {
  /** Those that need an adjoint. The first is the one to lessen, and lift is always second. */
  readonly objectives: readonly ObjectiveName[];
  readonly shapeLimits: (values: Float64Array) => Limit[];

  constructor(
    readonly form: Form,
    readonly points: readonly OperatingPoint[],
    readonly settings: DesignSettings,
    readonly target?: TargetCp,
  ) {
    this.objectives = [
      target ? "mismatch" : "cd",
      "cl",
      ...(settings.minCm === undefined ? [] : ["cm" as const]),
    ];
    this.shapeLimits = shapeLimits(form, settings, target !== undefined);
  }

  /** The limit on one point's moment, if there is one. */
  momentLimit(value: number): Omit<Limit, "slope">[] {
    const { minCm } = this.settings;
    return minCm === undefined
      ? []
      : [{ name: "minCm", value, bound: minCm, margin: MOMENT_MARGIN, curved: true }];
  }

  /** The degrees by which a point's angle must turn after a step, to meet its target lift. */
  turnAfter(index: number, figures: Figures, [, lift]: readonly Slopes[], step?: Float64Array): number {
    const { cl } = this.points[index];
    const change = step === undefined ? 0 : dot(step, lift.shape);
    return cl === undefined ? 0 : (cl - figures.cl - change) / lift.alpha;
  }

  /**
   * The mean objective and the limits, with each point's angle following its target lift. `slopes` may be those of a
   * shape nearby. `firstDrags` are those of the given shape.
   */
  assess(
    values: Float64Array,
    figures: readonly Figures[],
    slopes: readonly (readonly Slopes[])[],
    firstDrags?: readonly number[],
  ): Assessment {
    const trimmed = (objective: number): { value: number; slope: Float64Array }[] =>
      slopes.map((own, index) => {
        const { alpha, shape } = own[objective];
        const slope = shape.slice();
        if (this.points[index].cl !== undefined) addScaled(slope, -alpha / own[1].alpha, own[1].shape);
        return {
          value:
            figures[index][this.objectives[objective]] + alpha * this.turnAfter(index, figures[index], own),
          slope,
        };
      });
    const lessened = trimmed(0);
    const moments = this.objectives.includes("cm")
      ? trimmed(2).flatMap(({ value, slope }) =>
          this.momentLimit(value).map((limit) => ({ ...limit, slope })),
        )
      : [];
    const wishes = (firstDrags ?? []).map((first, index) => {
      const { value, slope } = lessened[index];
      const { gain, price } = EACH_POINT;
      return {
        name: "cd",
        value: -value,
        bound: -first,
        margin: gain * Math.abs(first),
        slope: slope.map((each) => -each),
        curved: true,
        price,
      };
    });
    return {
      objective: mean(lessened, ({ value }) => value) ?? NaN,
      slope: values.map((_, n) => mean(lessened, ({ slope }) => slope[n]) ?? NaN),
      limits: [...moments, ...wishes, ...this.shapeLimits(values)],
    };
  }
}
