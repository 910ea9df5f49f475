import { EDDY_RELAXATION, type Model } from "./model.ts";

/** An algebraic model (Baldwin and Lomax 1978), with no unknowns of its own. */
export const baldwinLomax: Model = {
  viscous: true,
  turbulent: true,
  unknowns: [],
  fields: [],
  settle: ({ run }) => run("baldwin-lomax"),
  advance: ({ run }) => run("baldwin-lomax", { share: EDDY_RELAXATION }),
};
