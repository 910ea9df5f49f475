import { pathOf } from "./base.ts";
import { signedArea, toPoints } from "./plane.ts";
import { Profile } from "./profile.ts";
import type { Section } from "./section.ts";

/** The measures of a section, in chords, with any flap undeflected. */
export interface Dimensions {
  thickness: number;
  thicknessPosition: number;
  /** The mean line's greatest distance from the chord line; negative below it. */
  camber: number;
  /** Null on a symmetric section. */
  camberPosition: number | null;
  noseRadius: number;
  area: number;
  baseHeight: number;
}

/** Less camber than this, in chords, is the rounding of a symmetric section. */
export const LEAST_CAMBER = 2e-5;

export function dimensionsOf(section: Section): Dimensions {
  const { surface, base, chord } = section;
  const profile = new Profile(surface, section);
  const [thickness, camber] = [profile.peak("thickness"), profile.peak("camber")];
  const symmetric = Math.abs(camber.value) < LEAST_CAMBER;
  const sharp = surface.corners.some(({ at }) => at === surface.nose);
  return {
    thickness: thickness.value,
    thicknessPosition: thickness.station,
    camber: symmetric ? 0 : camber.value,
    camberPosition: symmetric ? null : camber.station,
    noseRadius: sharp ? 0 : surface.noseRadius / chord,
    area: -signedArea([...toPoints(surface.outline), ...(base ? pathOf(base) : [])]) / chord ** 2,
    baseHeight: (base?.height ?? 0) / chord,
  };
}
