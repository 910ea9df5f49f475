// Remarks on where a section lies, and so on what its coefficients are referred to.
import { between, distance, toPoints, turn, type Point } from "./plane.ts";
import { Profile, type ChordLine } from "./profile.ts";
import { indexOfMax } from "./scalar.ts";
import type { Surface } from "./surface.ts";
import { percent, short } from "./trace.ts";

/** A chord or leading edge this near to 1 or to the origin is not worth a remark. */
const USUAL = { chord: 0.01, origin: 0.05, tilt: (2 * Math.PI) / 180 } as const;
/** A flap that tilts the chord line by fewer radians than this moves the coefficients by nothing that matters. */
const LEAST_FLAP_TILT = 0.015;
/** At a hinge, the mean line does most of its turning within this many chords to each side. */
const HINGE_REACH = 0.06;
const HINGE_SHARE = 0.6;
/** A mean line says nothing of a hinge where the section is thicker than this many chords. */
const THICKEST_HINGE = 0.25;
const HINGE_STATIONS = Array.from({ length: 101 }, (_, n) => 0.43 + 0.005 * n);

export function placementRemarks(surface: Surface, line: ChordLine): string[] {
  const { chord, leadingEdge, trailingEdge } = line;
  const remarks: string[] = [];
  if (Math.abs(chord - 1) > USUAL.chord) {
    remarks.push(
      `The chord is ${short(chord)}, not 1. Coefficients are scaled by it; lengths stay in the shape's own units.`,
    );
  }
  if (distance(leadingEdge, [0, 0]) > USUAL.origin * chord) {
    remarks.push(
      `The leading edge is at (${leadingEdge.map(short).join(", ")}), not at the origin. The default moment centre moves with it.`,
    );
  }
  const tilt = Math.atan2(leadingEdge[1] - trailingEdge[1], trailingEdge[0] - leadingEdge[0]);
  if (Math.abs(tilt) > USUAL.tilt) {
    const degrees = ((Math.abs(tilt) * 180) / Math.PI).toFixed(1);
    remarks.push(
      `The chord line is ${degrees} degrees nose ${tilt > 0 ? "up" : "down"}. Alpha is measured from the x axis.`,
    );
  }
  const flap = Math.abs(tilt) > LEAST_FLAP_TILT && flapRemark(surface, line, tilt);
  return flap ? [...remarks, flap] : remarks;
}

/** A section whose front lies along x, and whose mean line then bends at one place, has a deflected flap. */
function flapRemark(surface: Surface, line: ChordLine, tilt: number): string | undefined {
  const profile = new Profile(surface, line);
  const mean = (x: number): Point => profile.place([x, profile.at(x).camber]);
  const bend = (x: number): number =>
    -Math.sign(tilt) * turn(mean(x - HINGE_REACH), mean(x), mean(x + HINGE_REACH));
  const station = HINGE_STATIONS[indexOfMax(HINGE_STATIONS.length, (n) => bend(HINGE_STATIONS[n]))];
  const [hinge, tail] = [mean(station), line.trailingEdge];
  const nose = toPoints(surface.outline).reduce((first, point) => (point[0] < first[0] ? point : first));
  const angle = turn(nose, hinge, tail);
  const rise = Math.atan2(hinge[1] - nose[1], hinge[0] - nose[0]);
  if (
    bend(station) < HINGE_SHARE * Math.abs(angle) ||
    angle * tilt > 0 ||
    profile.at(station).thickness > THICKEST_HINGE ||
    Math.abs(rise) > Math.abs(tilt) + USUAL.tilt
  )
    return undefined;
  // The hinge is known only roughly, and a chord is most often a round number.
  const unbent = hinge[0] - nose[0] + distance(hinge, tail);
  const round = Number(unbent.toPrecision(2));
  const chord = Math.abs(round / unbent - 1) < USUAL.chord / 2 ? round : Number(unbent.toPrecision(3));
  const pair = (point: Point): string =>
    point.map((value) => short((chord * Math.round((200 * value) / chord)) / 200)).join(",");
  const used = between(line.leadingEdge, tail, 0.25).map(short).join(", ");
  return (
    `The section seems to have a flap deflected at about ${percent((hinge[0] - nose[0]) / chord)} of chord. By default, coefficients are on the ` +
    `chord to the deflected edge, ${short(line.chord)}, with moments about (${used}). For those of the undeflected ` +
    `section, give --ref-chord ${chord} --moment-ref ${pair([nose[0] + chord / 4, nose[1]])}.`
  );
}
