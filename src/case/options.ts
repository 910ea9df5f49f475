import { z } from "zod";
import { TRAILING_EDGES } from "../geometry/shaping.ts";
import { MODELS } from "../solver/models/index.ts";
import { LIMITERS, SENSORS, USER_SCHEMES } from "../solver/schemes.ts";
import { SMOOTHERS } from "../solver/smoothers/index.ts";
import { EXPLICIT_STAGES } from "../solver/smoothers/stages.ts";
import { EDITION } from "./edition.ts";
import { markerList } from "./markers.ts";
import { choice, either, fraction, integer, list, number, toggle, type OptionMeta } from "./option-types.ts";

const keys = <Key extends string>(table: Record<Key, unknown>): Key[] => Object.keys(table) as Key[];

/** Where a flap may be hinged, in chords, and how far it may turn. */
const FLAP = { hinge: [0.1, 0.99], degrees: 75 } as const;

function option<Type extends z.ZodType>(type: Type, meta: OptionMeta): z.ZodOptional<Type> {
  return type.optional().meta({ ...meta });
}

/** Every option but the shape. Types, validation, flags, the case file's JSON Schema and the app's form all come from here. */
export const optionsSchema = z.strictObject({
  mach: option(number(0.001, 30), {
    title: "Mach",
    description: "Free-stream Mach number",
    group: "main",
    value: "M",
    automatic: "0.5",
    slider: [0.05, 1.6, 0.005],
  }),
  alpha: option(number(-180, 180), {
    title: "Alpha",
    description: "Angle of attack in degrees, from the shape's x axis",
    group: "main",
    value: "DEGREES",
    automatic: "0",
    slider: [-10, 15, 0.05],
  }),
  cl: option(number(-10, 10), {
    title: "Target CL",
    description: "Find the angle that gives this lift coefficient",
    group: "flow",
    value: "CL",
  }),
  reynolds: option(number(1, 1e10), {
    title: "Reynolds",
    description: "Reynolds number on the reference chord",
    group: "main",
    value: "RE",
    automatic: "inviscid",
  }),
  model: option(choice(keys(MODELS)), {
    title: "Model",
    description: "Flow model",
    group: "flow",
    value: "NAME",
    automatic: "euler, or spalart-allmaras with a Reynolds number",
  }),
  qcr: option(toggle(), {
    title: "Quadratic stress",
    description: "Add the quadratic terms of QCR2000 to the turbulent stress",
    group: "flow",
    automatic: "off",
  }),
  transition: option(list(number(0, 1), /,/, [1, 2], "0.03 or 0.03,0.1"), {
    title: "Transition",
    description: "Trip position in chords: one value, or upper,lower",
    group: "flow",
    value: "X",
    automatic: "fully turbulent",
  }),
  ncrit: option(number(0.1, 30), {
    title: "Ncrit",
    description: "Predict transition by e^N, at this amplification: 9 for a quiet tunnel",
    group: "flow",
    value: "N",
    automatic: "not predicted",
  }),
  temperature: option(number(1, 5000), {
    title: "Temperature",
    description: "Free-stream temperature in kelvin, for Sutherland's law",
    group: "flow",
    value: "KELVIN",
    automatic: "300",
  }),
  wallTemperature: option(number(1, 10000), {
    title: "Wall temperature",
    description: "Hold the wall at this temperature in kelvin",
    group: "flow",
    value: "KELVIN",
    automatic: "adiabatic",
  }),
  exitPressure: option(number(1e-4, 0.99999), {
    title: "Exit pressure",
    description: "Pressure at a channel's exit, over the total pressure at its inlet",
    group: "flow",
    value: "RATIO",
    automatic: "the free stream's",
  }),
  duration: option(number(1e-9, 1e6), {
    title: "Duration",
    description: "Follow the flow in time for this many flow times (chords of travel)",
    group: "flow",
    value: "TIME",
    automatic: "steady, or three periods of pitching",
  }),
  timeStep: option(number(1e-12, 1e6), {
    title: "Time step",
    description: "Time between entries of the force history, in flow times",
    group: "flow",
    value: "TIME",
    automatic: "0.1, or a twentieth of a shorter duration; 64 to a period of pitching",
  }),
  pitch: option(number(1e-6, 90), {
    title: "Pitch amplitude",
    description: "Pitch about the moment centre, by this many degrees either side of alpha",
    group: "flow",
    value: "DEGREES",
    automatic: "at rest",
  }),
  reducedFrequency: option(number(1e-4, 100), {
    title: "Reduced frequency",
    description: "Of the pitching: angular frequency times the half chord, over the stream's speed",
    group: "flow",
    value: "K",
    automatic: "none",
  }),
  trailingEdge: option(choice(TRAILING_EDGES), {
    title: "Trailing edge",
    description: "Keep a blunt trailing edge, or thin the surfaces to close it",
    group: "mesh",
    value: "NAME",
    automatic: "as-given",
  }),
  flap: option(
    list(number(-FLAP.degrees, FLAP.degrees), /,/, [2, 2], "0.75,10").refine(
      ([hinge]) => hinge >= FLAP.hinge[0] && hinge <= FLAP.hinge[1],
      { error: `must start with a hinge from ${FLAP.hinge.join(" to ")} of the chord, as in 0.75,10` },
    ),
    {
      title: "Flap",
      description: "Deflect a plain flap: its hinge as a share of the chord, and degrees down",
      group: "mesh",
      value: "HINGE,DEGREES",
      automatic: "none",
    },
  ),
  thickness: option(number(0.005, 1), {
    title: "Thickness",
    description: "Scale the section to this greatest thickness, in chords",
    group: "mesh",
    value: "CHORDS",
    automatic: "as given",
  }),
  camber: option(number(-0.25, 0.25), {
    title: "Camber",
    description: "Scale the section to this greatest camber, in chords",
    group: "mesh",
    value: "CHORDS",
    automatic: "as given",
  }),
  topology: option(choice(["o", "c", "unstructured"]), {
    title: "Topology",
    description: "Mesh topology of a section",
    group: "mesh",
    value: "NAME",
    automatic: "o, or c for viscous flow past a sharp edge; unstructured for several elements",
  }),
  cells: option(list(integer(2, 65535), /[x×]/i, [2, 3], "256x64 or 192x32x48"), {
    title: "Cells",
    description: "Cells around and outward, then along the span of a wing",
    group: "main",
    value: "NxN",
    automatic:
      "512x64, or 384x80 for viscous flow (352x72 round a base), and fewer in time or from Mach 2; 192x32x48 or 192x64x48 for a wing",
  }),
  farfield: option(number(2, 10000), {
    title: "Far field",
    description: "Distance to the far field in chords",
    group: "mesh",
    value: "CHORDS",
    automatic: "50, or 25 for viscous flow; 20 for a wing",
  }),
  wallSpacing: option(number(1e-9, 0.05), {
    title: "Wall spacing",
    description: "Height of the first cell in chords",
    group: "mesh",
    value: "CHORDS",
    automatic: "y+ of 1 in viscous flow",
  }),
  vortex: option(toggle(), {
    title: "Far-field vortex",
    description: "Correct the far field of a section for its circulation",
    group: "mesh",
    automatic: "on",
  }),
  markers: option(markerList(), {
    title: "Markers",
    description: "Kinds of the boundaries of an SU2, Gmsh or multi-block mesh: wall, farfield or symmetry",
    group: "mesh",
    value: "NAME=KIND,...",
    automatic: "from their names and places",
  }),
  channel: option(toggle(), {
    title: "Channel",
    description: "Read a Plot3D mesh as a channel along x, with an inlet, an exit and two walls",
    group: "mesh",
    automatic: "off",
  }),
  periodic: option(toggle(), {
    title: "Periodic span",
    description: "Repeat a wing's span without end, by joining its last section to its first",
    group: "mesh",
    automatic: "off",
  }),
  refChord: option(number(1e-9, 1e12), {
    title: "Reference chord",
    description: "Reference chord, in the shape's units",
    group: "reference",
    value: "LENGTH",
    automatic: "the chord, or mean aerodynamic chord",
  }),
  refArea: option(number(1e-18, 1e24), {
    title: "Reference area",
    description: "Reference area of the half wing, in the shape's units",
    group: "reference",
    value: "AREA",
    automatic: "the planform area",
  }),
  momentRef: option(list(number(-1e12, 1e12), /,/, [2, 3], "0.25,0 or 0.25,0,0"), {
    title: "Moment centre",
    description: "Moment centre: x,y for a section and x,y,z for a wing",
    group: "reference",
    value: "POINT",
    automatic: "the quarter chord",
  }),
  profiles: option(list(number(0, 1), /,/, [1, 100], "0.3,0.6,0.9"), {
    title: "Profiles",
    description: "Where to take velocity profiles, in chords",
    group: "reference",
    value: "LIST",
    automatic: "0.3,0.6,0.9",
  }),
  stations: option(list(number(0, 1), /,/, [1, 100], "0.2,0.44,0.65"), {
    title: "Stations",
    description: "Where to cut a wing for Cp, as shares of the half span",
    group: "reference",
    value: "LIST",
    automatic: "0.2,0.44,0.65,0.8,0.9,0.96,0.99",
  }),
  scheme: option(choice(USER_SCHEMES), {
    title: "Scheme",
    description: "Dissipation scheme",
    group: "method",
    value: "NAME",
    automatic: "jst, or matrix for viscous flow below Mach 2",
  }),
  spatialOrder: option(either([2, 4]), {
    title: "Spatial order",
    description: "Order of the central differences, metrics and force sums: 2 or 4",
    group: "method",
    value: "N",
    automatic: "4 for a steady viscous section with the default scheme and smoother and no ncrit, else 2",
  }),
  cellVertex: option(toggle(), {
    title: "Cell-vertex form",
    description:
      "Store the flow at the vertices of a mesh of quadrilaterals, and balance its fluxes cell by cell",
    group: "method",
    automatic: "off",
  }),
  sensor: option(choice(SENSORS), {
    title: "Shock sensor",
    description: "Shock sensor of the jst, matrix, slip and flux-limited schemes",
    group: "method",
    value: "NAME",
    automatic: "pressure, or high-speed from Mach 2",
  }),
  limiter: option(choice(LIMITERS), {
    title: "Limiter",
    description: "Limiter of the slip, cusp and h-cusp schemes",
    group: "method",
    value: "NAME",
    automatic: "van-leer",
  }),
  k2: option(fraction(0, 4), {
    title: "Second differences, k2",
    description: "Coefficient of the dissipation at shocks, in the jst and matrix schemes",
    group: "method",
    value: "K",
    automatic: "1",
  }),
  k4: option(fraction(0, 0.1), {
    title: "Fourth differences, k4",
    description: "Coefficient of the dissipation in smooth flow, in the jst and matrix schemes",
    group: "method",
    value: "K",
    automatic: "1/32, or 1/16 with ncrit",
  }),
  smoother: option(choice(keys(SMOOTHERS)), {
    title: "Smoother",
    description: "Multigrid smoother",
    group: "method",
    value: "NAME",
    automatic: "rk-implicit",
  }),
  stepping: option(choice(["dual", "rk"]), {
    title: "Time stepping",
    description: "With a duration: dual time stepping, or explicit Runge-Kutta steps",
    group: "method",
    value: "NAME",
    automatic: "dual",
  }),
  stages: option(choice(keys(EXPLICIT_STAGES)), {
    title: "Stages",
    description: "Runge-Kutta scheme of the rk smoother",
    group: "method",
    value: "NAME",
    automatic: "5/3",
  }),
  enthalpyDamping: option(toggle(), {
    title: "Enthalpy damping",
    description: "Damp errors in total enthalpy with the rk smoother",
    group: "method",
    automatic: "on",
  }),
  precondition: option(toggle(), {
    title: "Low-Mach preconditioning",
    description: "Precondition flows below Mach 0.3",
    group: "method",
    automatic: "on",
  }),
  acceleration: option(toggle(), {
    title: "Acceleration",
    description:
      "Accelerate the cycle by Anderson mixing; other smoothers, a duration and Mach 2 or more must ask for it",
    group: "method",
    automatic: "on",
  }),
  cycle: option(choice(["w", "v", "sawtooth"]), {
    title: "Cycle",
    description: "Multigrid cycle",
    group: "method",
    value: "NAME",
    automatic: "w",
  }),
  levels: option(integer(1, 20), {
    title: "Levels",
    description: "The most multigrid levels; 1 is a single grid",
    group: "method",
    value: "N",
    automatic: "as many as the mesh allows",
  }),
  cfl: option(number(0.01, 1e9), {
    title: "CFL",
    description: "CFL number",
    group: "method",
    value: "CFL",
    automatic: "the smoother's own",
  }),
  edition: option(integer(1, EDITION), {
    title: "Edition",
    description: "Use the defaults and meshes of this edition, to repeat an earlier release's results",
    group: "method",
    value: "N",
    automatic: `${EDITION}, or that of the checkpoint or sweep that is continued`,
  }),
  backend: option(choice(["auto", "gpu", "cpu"]), {
    title: "Backend",
    description: "Where to compute; gpu fails rather than fall back",
    group: "method",
    value: "NAME",
    automatic: "auto",
  }),
  orders: option(number(0.1, 30), {
    title: "Orders",
    description: "Stop after this drop in the residual; with a duration, in each time step",
    group: "stopping",
    value: "N",
    automatic: "stop when the forces have settled",
  }),
  errorEstimate: option(toggle(), {
    title: "Error estimate",
    description: "Converge two other meshes too, and estimate the error of the forces",
    group: "stopping",
    automatic: "off",
  }),
  maxCycles: option(integer(1, 1e6), {
    title: "Most cycles",
    description: "Give up after this many fine-mesh cycles; with a duration, in each time step",
    group: "stopping",
    value: "N",
    automatic: "1000, and more for slower methods",
  }),
});

/** Options as a caller may give them. Numbers and lists may also be written as their flags' text. */
export type OptionsInput = z.input<typeof optionsSchema>;
export type Options = z.output<typeof optionsSchema>;
export type OptionName = keyof Options;

export interface OptionInfo extends OptionMeta {
  readonly name: OptionName;
  readonly choices?: readonly string[];
}

export function describeOptions(): OptionInfo[] {
  return Object.entries(optionsSchema.shape).map(([name, type]) => {
    const choices = z.toJSONSchema(type.unwrap()).enum?.map(String);
    return { ...(type.meta() as unknown as OptionMeta), name: name as OptionName, choices };
  });
}

/** An option's value as its flag or URL parameter spells it. */
export function optionText(name: OptionName, value: Options[OptionName]): string {
  return Array.isArray(value) ? value.join(name === "cells" ? "x" : ",") : String(value);
}
