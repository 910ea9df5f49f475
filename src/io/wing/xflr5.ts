// The XML that XFLR5 exports for a plane or a wing. The geometry follows its Wing::createSurfaces.
import { InputError } from "../../errors.ts";
import { fromDecimal } from "../../case/option-types.ts";
import { childNamed, elementsNamed, readXml, xmlRootName, type XmlElement } from "../text/xml.ts";
import { halfWing, quoted, short, type PlacedSection } from "./aircraft.ts";
import type { InlineWing } from "./json.ts";

/** XFLR5 twists a section about this share of its chord, and we about the leading edge. */
const TWIST_AXIS = 0.25;

export function looksLikeXflr5(bytes: Uint8Array): boolean {
  return xmlRootName(bytes) === "explane";
}

function textOf(parent: XmlElement, name: string): string {
  return childNamed(parent, name.toLowerCase())?.text ?? "";
}

/** As many numbers as `fallback` has, parted by commas. Without a fallback there must be one. */
function numbersOf(parent: XmlElement, name: string, where: string, fallback?: number[]): number[] {
  const found = parent.children.filter((child) => child.name === name.toLowerCase());
  if (found.length === 0 && fallback) return fallback;
  if (found.length !== 1) throw new InputError(`${where} needs one <${name}>, and has ${found.length}.`);
  const count = fallback?.length ?? 1;
  const values = found[0].text.replaceAll("\u2212", "-").split(",").map(fromDecimal);
  if (values.length === count && values.every(Number.isFinite)) return values as number[];
  const form = count === 1 ? "a number" : `${count} numbers parted by commas`;
  throw new InputError(
    `${where}: <${name}> must be ${form}, with a decimal point, not ${quoted(found[0].text)}.`,
  );
}

/** Turns a point nose up about the y axis. */
function pitched(x: number, z: number, angle: number): [number, number] {
  const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  return [cos * x + sin * z, cos * z - sin * x];
}

/** `y_position` is measured along the wing, and `Dihedral` is that of the panel outboard of a section. */
function sectionsOf(wing: XmlElement): PlacedSection[] {
  const [x0, , z0] = numbersOf(wing, "Position", "The main wing", [0, 0, 0]);
  const [tilt] = numbersOf(wing, "Tilt_angle", "The main wing", [0]);
  let [length, y, z, dihedral] = [0, 0, 0, 0];
  return elementsNamed(wing, "section").map((section, index) => {
    const where = `Section ${index + 1} of the main wing`;
    const value = (name: string, fallback?: number[]): number => numbersOf(section, name, where, fallback)[0];
    const [position, chord, twist] = [value("y_position"), value("Chord"), value("Twist", [0])];
    if (position < length)
      throw new InputError(`${where}: <y_position> must rise from 0, not fall to ${position}.`);
    y += (position - length) * Math.cos(dihedral);
    z += (position - length) * Math.sin(dihedral);
    [length, dihedral] = [position, (value("Dihedral", [0]) * Math.PI) / 180];
    const [dx, dz] = pitched(-TWIST_AXIS * chord, 0, twist);
    const nose = pitched(value("xOffset", [0]) + TWIST_AXIS * chord + dx, z + dz, tilt);
    const airfoil = textOf(section, "Right_Side_FoilName") || textOf(section, "Left_Side_FoilName");
    return {
      ...(airfoil && { airfoil }),
      leadingEdge: [x0 + nose[0], y, z0 + nose[1]],
      chord,
      twist: twist + tilt,
    };
  });
}

/** Files from before version 6.12 give no types, and list the main wing first. */
function mainWing(wings: readonly XmlElement[]): XmlElement {
  const typeOf = (wing: XmlElement): string => textOf(wing, "Type").toUpperCase();
  const isFin = (wing: XmlElement): boolean =>
    typeOf(wing) === "FIN" || /^true$/i.test(textOf(wing, "isFin"));
  const wing = wings.find((each) => typeOf(each) === "MAINWING") ?? wings.find((each) => !isFin(each));
  if (!wing)
    throw new InputError("The XFLR5 file holds no wing, other than fins. Export the plane or its main wing.");
  return wing;
}

function hasTwoSides(section: XmlElement): boolean {
  const [left, right] = ["Left", "Right"].map((side) => textOf(section, `${side}_Side_FoilName`));
  return left !== right && left !== "" && right !== "";
}

/** The main wing, in the file's own unit of length. Its airfoils are XFLR5's names for them. */
export async function readXflr5(bytes: Uint8Array): Promise<InlineWing> {
  const root = await readXml(bytes);
  const wings = elementsNamed(root, "wing");
  const wing = mainWing(wings);
  const nameOf = (part: XmlElement): string => textOf(part, "Name");
  const others = [...wings.filter((other) => other !== wing), ...elementsNamed(root, "body")];
  const notes = others.map(
    (part) => `Left out the ${part.name} ${quoted(nameOf(part))}: only the main wing is solved.`,
  );
  if (/^false$/i.test(textOf(wing, "Symetric")) && elementsNamed(wing, "section").some(hasTwoSides))
    notes.push("Left out the left side, whose airfoils differ: the right side is mirrored.");
  const units = childNamed(root, "units");
  const [unit] = units ? numbersOf(units, "length_unit_to_meter", "<Units>", [1]) : [1];
  if (unit !== 1) notes.push(`Lengths stay in the file's own unit, which is ${short(unit)} m.`);
  return halfWing(nameOf(childNamed(root, "plane") ?? wing), sectionsOf(wing), notes);
}
