import { InputError } from "../errors.ts";
import { baseAlong, pathOf } from "./base.ts";
import { LEAST_CAMBER } from "./dimensions.ts";
import { toPoints, toPolyline, type Point } from "./plane.ts";
import { Profile } from "./profile.ts";
import type { Section } from "./section.ts";
import { Surface } from "./surface.ts";

/** Behind a hollow corner of this many radians, a surface is no longer a height over the chord line. */
const OVERHANG_TURN = 1;

/** Scales a section's thickness and its camber, each without the other, to these greatest values in chords. */
export function rescale(section: Section, wanted: { thickness?: number; camber?: number }): Section {
  const { name, surface, base } = section;
  if (surface.corners.some(({ turn }) => turn > OVERHANG_TURN))
    throw new InputError(
      `${name} has a tab, a step or ice, and so no mean line to scale thickness or camber about.`,
    );
  const profile = new Profile(surface, section);
  const factor = (of: "thickness" | "camber"): number => {
    const target = wanted[of];
    if (target === undefined) return 1;
    const { value } = profile.peak(of);
    if (Math.abs(value) >= LEAST_CAMBER) return target / value;
    if (target === 0) return 1;
    throw new InputError(
      `${name} is symmetric, so it has no camber to scale. Start from a cambered section.`,
    );
  };
  const [thicken, bend] = [factor("thickness"), factor("camber")];
  // The mean line ends in the middle of the tail, however its base slants.
  const move = (point: Point, camber?: number): Point => {
    const [station, height] = profile.locate(point);
    const mean = camber ?? profile.at(station).camber;
    return profile.place([station, bend * mean + thicken * (height - mean)]);
  };
  const given = toPoints(surface.outline);
  const outline = given.map((point) => move(point));
  const last = outline.length - 1;
  const [lower, upper] = [outline[0], outline[last]];
  if (!base) outline[0] = outline[last] = surface.tail;
  const face = base && [
    upper,
    ...pathOf(base)
      .slice(1, -1)
      .map((point) => move(point, 0)),
    lower,
  ];
  const corners = surface.corners.map(({ index }) => index);
  return { ...section, surface: new Surface(toPolyline(outline), corners), base: face && baseAlong(face) };
}
