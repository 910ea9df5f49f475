import { bareName } from "../text/heading.ts";

/** What a column holds, by its heading. */
export interface Role {
  readonly kind?: "x" | "y" | "z" | "camber" | "thickness" | "flow";
  readonly side?: "upper" | "lower";
  /** What turns its values into ordinates, or into half the thickness. */
  readonly factor: number;
  /** Its unit, if the heading gives one: in metres, or in chords. */
  readonly metres?: number;
  readonly chords?: number;
}

const SIDES = [
  [
    "upper",
    /(?<=^| |^[xyz])(?:upper|upr|up|u|top|suction|ss|extrados|oberseite|oben|o)(?: surface| side)?(?= |$)/,
  ],
  [
    "lower",
    /(?<=^| |^[xyz])(?:lower|lwr|low|lo|l|bottom|bot|pressure side|pressure surface|ps|intrados|unterseite|unten)(?: surface| side)?(?= |$)/,
  ],
] as const;

const KINDS: readonly (readonly [Role["kind"], RegExp, factor: number])[] = [
  [
    "thickness",
    /^[yz] ?t$|\b(?:half|semi|halbe?|demi) ?(?:t\b|thick|dicke|.paisseur)|^(?:t|thickness) half$/,
    1,
  ],
  ["thickness", /^(?:t|t c|thk)$|\b(?:thick|thickness|dicke|espesor|spessore)\b|paisseur/, 0.5],
  // A mean line's slope is not its height.
  ["camber", /^(?!.*(?:slope|angle)).*\b[yz]?(?:camber|camberline|mean|meanline|w.lbung|cambrure)\b/, 1],
  ["x", /^(?:points? )?(?:x ?c?|station|sta|chord(?:wise)?)$/, 1],
  ["y", /^(?:points? )?(?:y ?c?|ordinate)$/, 1],
  ["z", /^(?:points? )?z ?c?$/, 1],
  ["flow", /^(?:c ?[pfldm]|alpha|mach|p|pressure)$/, 1],
];

const METRES: Readonly<Record<string, number>> = {
  mm: 0.001,
  cm: 0.01,
  m: 1,
  in: 0.0254,
  inch: 0.0254,
  ft: 0.3048,
};

function unitOf(heading: string): Pick<Role, "metres" | "chords"> {
  if (/%|percent/.test(heading)) return { chords: 0.01 };
  const [, length] = /[ _,/([](mm|cm|m|in|inch|ft)[ .)\]]*$/.exec(heading) ?? [];
  return length ? { metres: METRES[length] } : /\/ *c\b/.test(heading) ? { chords: 1 } : {};
}

export function roleOf(heading: string): Role {
  // Digits other than a unit's or a copy's belong to a title, such as "X-29".
  const bare = /\d\d/.test(heading.replace(/[([].*/, "")) ? "" : bareName(heading);
  const sign = /^\s*(?:-|minus)/.test(heading) ? -1 : 1;
  // German tables have yo above and yu below; which is which does not matter, as long as there are two.
  const [side, mark] = SIDES.find(([, pattern]) => pattern.test(bare)) ?? [];
  const name = (mark ? bare.replace(mark, "") : bare).replace(/^minus /, "").trim();
  const [kind, , factor = 1] = KINDS.find(([, pattern]) => pattern.test(name)) ?? [];
  // A surface's name says enough: "upper", or "y upper, measured".
  const ordinate = side && (name === "" || /^[yz] /.test(name)) ? "y" : undefined;
  return {
    kind: kind ?? ordinate,
    side,
    ...unitOf(heading),
    factor: sign * (/\/\s*2\b/.test(heading) && kind === "thickness" ? 1 : factor),
  };
}

/** A title may have as many words as there are columns. */
export function isHeading(names: readonly string[]): boolean {
  const kinds = names.map((name) => roleOf(name).kind);
  return kinds.includes("x") || kinds.filter((kind) => kind === "flow").length > 1;
}
