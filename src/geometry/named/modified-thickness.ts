// The modified 4-digit thickness form (Stack and von Doenhoff, NACA Report 492), as defined for a thickness of 0.2.

const DEFINED_THICKNESS = 0.2;
const TAIL_HEIGHT = 0.002;
/** The slope at the tail, by the tenth of the chord at which the form is thickest. */
const TAIL_SLOPES: Readonly<Record<number, number | undefined>> = {
  2: 0.2,
  3: 0.234,
  4: 0.315,
  5: 0.465,
  6: 0.7,
};
/** The coefficient of the square root for the usual nose, whose index is 6. The index 9 means three times that radius. */
const USUAL_NOSE = 0.2969;

/** Half the thickness at x; undefined if `crestTenths` is not one of those defined. */
export function modifiedThickness(
  thickness: number,
  noseIndex: number,
  crestTenths: number,
): ((x: number) => number) | undefined {
  const d1 = TAIL_SLOPES[crestTenths];
  if (d1 === undefined) return undefined;
  const [crest, half] = [crestTenths / 10, DEFINED_THICKNESS / 2];
  const aft = 1 - crest;
  const d3 = (d1 * aft - 2 * (half - TAIL_HEIGHT)) / aft ** 3;
  const d2 = -(d1 + 3 * d3 * aft ** 2) / (2 * aft);
  // Ahead of the crest a cubic makes up what the square root lacks of its height, slope and curvature there.
  const a0 = USUAL_NOSE * (noseIndex === 9 ? Math.sqrt(3) : noseIndex / 6);
  const height = half - a0 * Math.sqrt(crest);
  const slope = -a0 / (2 * Math.sqrt(crest));
  const curvature = 2 * d2 + 6 * d3 * aft + a0 / (4 * crest ** 1.5);
  const a3 = (height - slope * crest + (curvature * crest ** 2) / 2) / crest ** 3;
  const a2 = curvature / 2 - 3 * a3 * crest;
  const a1 = slope - 2 * a2 * crest - 3 * a3 * crest ** 2;
  const fore = (x: number): number => a0 * Math.sqrt(x) + x * (a1 + x * (a2 + x * a3));
  const back = (s: number): number => TAIL_HEIGHT + s * (d1 + s * (d2 + s * d3));
  return (x) => (thickness / DEFINED_THICKNESS) * (x < crest ? fore(x) : back(1 - x));
}
