// Tells the NACA families apart by their codes, however those are punctuated.
import { InputError } from "../../errors.ts";
import { aboutMeanLine, type MeanLine } from "../mean-line.ts";
import { isFiveDigit, nacaMeanLine, nacaPoints } from "../naca.ts";
import type { Point } from "../plane.ts";
import { aroundChord } from "../stations.ts";
import { modifiedLine, uniformLoadLine } from "./loaded-mean-lines.ts";
import { modifiedThickness } from "./modified-thickness.ts";
import { SIX_SERIES_FAMILIES, sixSeriesForm } from "./six-series.ts";

/** A section of unit chord, clockwise from its tail. */
export interface Outline {
  readonly title: string;
  readonly points: readonly Point[];
  readonly cornered?: boolean;
  readonly warnings?: readonly string[];
}

/** The design lift in tenths, the thickness in hundredths, and how far back the load is uniform: 212, or (12)10 a=0.6. */
const LIFT = String.raw`(?<lift>\d|\(\d\d\)|(?<=-)\d\d)(?<thickness>\d\d)`;
const LOAD = String.raw`(?:[-,]*\(?a-?=?-?(?<load>\d*\.\d+|\d\d?)\)?)?`;
/** A digit after the family gives the width of the drag bucket, and no shape. Three name the form that was scaled. */
const BUCKET = String.raw`(?:-?\d(?=[-a])|\d(?=\d{3})|\(\d\)|\(\d(?<scaled>\d\d)\))?`;
const SIX_SERIES = new RegExp(
  `^(?<family>6[3-7])(?<early>a)?${BUCKET}-?(?<straight>a)?-?${LIFT}(?<late>a$)?${LOAD}$`,
);
const SIXTEEN_SERIES = new RegExp(`^16-?${LIFT}${LOAD}$`);
const MODIFIED = /^(\d{4,5})-?(\d)(\d)$/;
/** The 16 series has the modified 4-digit thickness form "-45". */
const SIXTEEN_FORM = { nose: 4, crest: 5 };
/** The map of the 6 series holds up to about this thickness. */
const THICKEST_SIX_SERIES = 0.4;

type Parts = Partial<Record<string, string>>;

function thicknessOf(title: string, digits = ""): number {
  if (Number(digits) === 0) throw new InputError(`${title} has no thickness: those two digits are 00.`);
  return Number(digits) / 100;
}

/** The title's part after the family, and the mean line that it names. */
function loading(
  { lift = "", thickness, load }: Parts,
  straight = false,
): { code: string; meanLine: MeanLine } {
  const designLift = Number(lift.replace(/\D/g, "")) / 10;
  // File names leave out the point, as in "a06".
  const a = load === undefined ? undefined : Number(/^\d\d$/.test(load) ? `${load[0]}.${load[1]}` : load);
  if (a !== undefined && a > 1)
    throw new InputError(`A NACA mean line's a is a share of the chord, from 0 to 1, not ${a}.`);
  return {
    code: `${lift}${thickness}${a === undefined ? "" : ` a=${a}`}`,
    meanLine: straight && a === undefined ? modifiedLine(designLift) : uniformLoadLine(designLift, a ?? 1),
  };
}

function sixSeries(parts: Parts): Outline {
  const straight = (parts.early ?? parts.straight ?? parts.late) !== undefined;
  const family = `${parts.family}${straight ? "a" : ""}`;
  const { code, meanLine } = loading(parts, straight);
  const title = `NACA ${family.toUpperCase()}${straight ? "" : "-"}${code}`;
  const thickness = thicknessOf(title, parts.thickness);
  const mapped = parts.scaled ? thicknessOf(title, parts.scaled) : thickness;
  if (Math.max(thickness, mapped) > THICKEST_SIX_SERIES)
    throw new InputError(
      `${title} is too thick: the 6 series goes up to ${100 * THICKEST_SIX_SERIES}% of the chord.`,
    );
  const form = sixSeriesForm(family, mapped);
  if (!form)
    throw new InputError(
      `The NACA 6 series has no family ${family.toUpperCase()}. It has ${SIX_SERIES_FAMILIES.toSorted().join(", ").toUpperCase()}.`,
    );
  const side = (sign: number): Point[] =>
    form.map(([x, half]) => aboutMeanLine(x, meanLine(x), (sign * half * thickness) / mapped));
  return { title, points: [...side(-1).reverse(), ...side(1).slice(1)] };
}

function modified(
  title: string,
  meanLine: MeanLine,
  digits: string | undefined,
  { nose, crest }: typeof SIXTEEN_FORM,
): Outline {
  const half = modifiedThickness(thicknessOf(title, digits), nose, crest);
  if (!half)
    throw new InputError(
      `The last digit of ${title} is where it is thickest, in tenths of the chord: it must be 2 to 6.`,
    );
  return { title, points: aroundChord((x, side) => aboutMeanLine(x, meanLine(x), side * half(x))) };
}

/** `code` follows "naca": in lower case, with hyphens for spaces and underscores. */
export function nacaOutline(code: string): Outline {
  const six = SIX_SERIES.exec(code)?.groups;
  if (six) {
    const outline = sixSeries(six);
    const other = `naca${code.slice(0, 3)}-${code.slice(3)}`;
    const doubt = `NACA ${code} was read as the 6-series ${outline.title}. For the 5-digit section, write ${other}.`;
    return isFiveDigit(code) ? { ...outline, warnings: [doubt] } : outline;
  }
  const sixteen = SIXTEEN_SERIES.exec(code)?.groups;
  if (sixteen) {
    const { code: rest, meanLine } = loading(sixteen);
    return modified(`NACA 16-${rest}`, meanLine, sixteen.thickness, SIXTEEN_FORM);
  }
  const [, plain, nose, crest] = MODIFIED.exec(code) ?? [];
  if (plain)
    return modified(`NACA ${plain}-${nose}${crest}`, nacaMeanLine(plain), plain.slice(-2), {
      nose: Number(nose),
      crest: Number(crest),
    });
  const digits = code.replaceAll("-", "");
  if (/^\d{4,5}$/.test(digits)) return { title: `NACA ${digits}`, points: nacaPoints(digits, "closed") };
  throw new InputError(
    `NACA ${code.slice(0, 40).toUpperCase()} is not a code that is built in, such as naca2412, naca23012, naca0012-64, naca16-212, naca64-212 or naca64a010. Give other series as a coordinate file.`,
  );
}
