// A plain flap, hinged midway between the surfaces and sealed: an arc fills the side that opens, and the other is trimmed.
import { InputError } from "../errors.ts";
import { baseAlong, pathOf } from "./base.ts";
import { arcLengths, crossing, distance, nearestOn, toPoints, toPolyline, type Point } from "./plane.ts";
import { Profile } from "./profile.ts";
import { findInterval, indexOfMax } from "./scalar.ts";
import type { Section } from "./section.ts";
import { Surface } from "./surface.ts";

/** The arc has a point every this many radians. */
const ARC_STEP = 0.02;
/** Points nearer than this many chords to a joint are left out, as a spline would take its slope from their round-off. */
const JOINT_CLEARANCE = 2e-5;

/** `hinge` is a share of the chord, and `degrees` are positive down. The chord line stays where it was. */
export function deflectFlap(section: Section, hinge: number, degrees: number): Section {
  if (degrees === 0) return section;
  const { surface, base, chord } = section;
  const profile = new Profile(surface, section);
  const pivot = profile.place([hinge, profile.at(hinge).camber]);
  const angle = (-degrees * Math.PI) / 180;
  const turned = ([x, y]: Point, share = 1): Point => {
    const [cos, sin, dx, dy] = [Math.cos(share * angle), Math.sin(share * angle), x - pivot[0], y - pivot[1]];
    return [pivot[0] + dx * cos - dy * sin, pivot[1] + dx * sin + dy * cos];
  };
  const given = toPoints(surface.outline);
  const corners = new Set(surface.corners.map(({ index }) => given[index]));
  const clearOf = (joint: Point) => (point: Point) => distance(point, joint) > JOINT_CLEARANCE * chord;

  /** `side` runs from the nose to the tail. */
  function bend(side: readonly Point[], opens: boolean): Point[] {
    const feet = side.slice(1).map((next, k) => nearestOn(side[k], next, pivot));
    const split = indexOfMax(feet.length, (k) => -distance(feet[k], pivot));
    const foot = feet[split];
    const front = [...side.slice(0, split + 1), foot];
    const flap = [foot, ...side.slice(split + 1)].map((point) => {
      const moved = turned(point);
      if (corners.has(point)) corners.add(moved);
      return moved;
    });
    const steps = Math.ceil(Math.abs(angle) / ARC_STEP);
    const arc = Array.from({ length: steps + 1 }, (_, n) => turned(foot, n / steps));
    const joined = opens ? { front, joint: clearOf(foot)(flap[0]) ? arc : [foot], flap } : trim(front, flap);
    if (!joined) {
      throw new InputError(
        `A flap hinged at ${hinge} of the chord of ${section.name} is too short or thick to turn by ${degrees} degrees.`,
      );
    }
    const [first, last] = [joined.joint[0], joined.joint[joined.joint.length - 1]];
    corners.add(first).add(last);
    return [...joined.front.filter(clearOf(first)), ...joined.joint, ...joined.flap.filter(clearOf(last))];
  }

  /** Cuts both parts back to where they cross. */
  function trim(front: Point[], flap: Point[]): Record<"front" | "joint" | "flap", Point[]> | undefined {
    const foot = front[front.length - 1];
    if (!clearOf(foot)(flap[0])) return { front, joint: [foot], flap };
    for (let k = front.length - 1; k > 0; k--) {
      for (let n = 1; n < flap.length; n++) {
        const joint = crossing(front[k - 1], front[k], flap[n - 1], flap[n]);
        if (joint) return { front: front.slice(0, k), joint: [joint], flap: flap.slice(n) };
      }
    }
    return undefined;
  }

  const nose = findInterval(arcLengths(surface.outline), surface.nose);
  const lower = bend(given.slice(0, nose + 1).reverse(), degrees < 0);
  const outline = [...lower.reverse(), ...bend(given.slice(nose), degrees > 0).slice(1)];
  const joints = [...outline.keys()].slice(1, -1).filter((k) => corners.has(outline[k]));
  return {
    ...section,
    surface: new Surface(toPolyline(outline), joints),
    base: base && baseAlong(pathOf(base).map((point) => turned(point))),
  };
}
