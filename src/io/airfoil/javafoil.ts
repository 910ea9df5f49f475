import { InputError } from "../../errors.ts";
import type { Section } from "../../geometry/section.ts";
import { childNamed, elementsNamed, type XmlElement } from "../text/xml.ts";
import { flatten } from "./flatten.ts";
import { parseNumber } from "./line.ts";
import { sectionWith } from "./read.ts";

function coordinates(point: XmlElement, index: number): number[] {
  return ["x", "y", "z"].map((axis) => {
    const text = childNamed(point, axis)?.text ?? (axis === "z" ? "0" : "");
    const value = parseNumber(text);
    if (Number.isFinite(value)) return value;
    throw new InputError(`Point ${index + 1} of the XML has no number for ${axis}: "${text.slice(0, 40)}".`);
  });
}

/** Reads JavaFoil's XML: an airfoil of elements, each with its coordinates as a list of points. */
export function readJavaFoil(root: XmlElement): Section {
  const lists = elementsNamed(root, "coordinates");
  const points = lists.flatMap((list) => elementsNamed(list, "point")).map(coordinates);
  if (points.length === 0)
    throw new InputError(
      `This is XML, of <${root.name.slice(0, 40)}>, with no <coordinates> that list <point>s as JavaFoil's do. Give the section as a list of x and y.`,
    );
  if (lists.length > 1)
    throw new InputError(`The XML holds ${lists.length} contours. Give one section a file.`);
  const warnings: string[] = [];
  const flat = flatten(points, (index) => `point ${index + 1}`, warnings);
  return sectionWith(warnings, elementsNamed(root, "name")[0]?.text ?? "", flat);
}
