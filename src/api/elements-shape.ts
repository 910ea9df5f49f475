import type { FlowOptions } from "../case/defaults.ts";
import { InputError } from "../errors.ts";
import {
  asElement,
  checkApart,
  elementFromPoints,
  MOST_ELEMENTS,
  placeElement,
} from "../geometry/elements.ts";
import type { Section } from "../geometry/section.ts";
import { shapeSection } from "../geometry/shaping.ts";
import { looksLikeTable } from "../io/airfoil/formats.ts";
import type { Curve } from "../io/airfoil/outline.ts";
import { readContours } from "../io/airfoil/read.ts";
import { refuseElement, type InlineElement, type InlineElements } from "../io/elements/json.ts";
import type { Environment } from "./environment.ts";
import { fileAirfoil, sectionAirfoil, type Airfoil } from "./section-shape.ts";
import type { Shape } from "./shape.ts";
import { elementsPlan } from "./unstructured-plan.ts";
import { loadAirfoil } from "./wing-shape.ts";

const UNNAMED = "Airfoil";
const SINGLE_OPTIONS = ["flap", "thickness", "camber"] as const;

function contourElement(name: string, contour: Curve): Section {
  return elementFromPoints(
    name,
    contour.map(({ point }) => point),
    contour.map(({ line }) => line),
  );
}

function elementsShape(
  name: string,
  given: InlineElements,
  airfoils: readonly Airfoil[],
  notes: readonly string[] = [],
): Shape {
  const sections = airfoils.map(({ section }, index): Section => {
    const own = given.elements[index].name ?? section.name;
    return { ...section, name: own === UNNAMED || own === "" ? `element ${index + 1}` : own };
  });
  const place = (section: Section, index: number): Section => placeElement(section, given.elements[index]);
  const elements = sections.map(place);
  checkApart(elements);
  return {
    name,
    dimension: 2,
    elements,
    portable: () => ({
      ...given,
      elements: given.elements.map((element, index) => ({ ...element, airfoil: airfoils[index].portable })),
    }),
    plan(options: FlowOptions) {
      const single = SINGLE_OPTIONS.find((key) => options[key] !== undefined);
      if (single)
        throw new InputError(
          `${single} changes a single section. Give each element its own shape and deflection.`,
        );
      if ((options.topology ?? "unstructured") !== "unstructured")
        throw new InputError(
          `Elements are meshed without structure, so topology must be "unstructured", not "${options.topology}".`,
        );
      return elementsPlan(sections, options, { place, notes });
    },
  };
}

async function fileElement(bytes: Uint8Array): Promise<Airfoil> {
  if (!looksLikeTable(bytes)) return fileAirfoil(bytes);
  const { contours, title, warnings } = readContours(bytes);
  if (contours.length > 1) return fileAirfoil(bytes);
  const section = contourElement(title || UNNAMED, contours[0]);
  return sectionAirfoil({ ...section, warnings: [...warnings, ...section.warnings] });
}

async function loadElement(
  { airfoil }: InlineElement,
  environment: Environment,
  from?: string,
): Promise<Airfoil> {
  if (typeof airfoil !== "string")
    return sectionAirfoil(
      elementFromPoints(
        airfoil.name ?? UNNAMED,
        airfoil.coordinates.map(([x, y]) => [x, y]),
      ),
    );
  const file = await environment.readFile?.(airfoil, from);
  const { section, portable } = await (file
    ? fileElement(file.bytes)
    : loadAirfoil(airfoil, environment, from));
  const name = file && section.name === UNNAMED ? airfoil.replace(/^.*[/\\]|\.\w*$/gs, "") : section.name;
  return {
    section: asElement({ ...shapeSection(section, {}), name }),
    portable: typeof portable === "string" ? portable : { ...portable, name },
  };
}

/** Paths are relative to the file named `from`. */
export async function loadElements(
  name: string,
  given: InlineElements,
  environment: Environment,
  from?: string,
): Promise<Shape> {
  const airfoils: Airfoil[] = [];
  for (const [index, element] of given.elements.entries())
    airfoils.push(
      await loadElement(element, environment, from).catch((error) => refuseElement(index, error)),
    );
  return elementsShape(name, given, airfoils);
}

/** The elements of a table of points that has several contours; otherwise undefined. */
export function contoursShape(name: string, bytes: Uint8Array): Shape | undefined {
  if (!looksLikeTable(bytes)) return undefined;
  const { contours, names, title, warnings } = readContours(bytes);
  if (contours.length < 2) return undefined;
  if (contours.length > MOST_ELEMENTS)
    throw new InputError(`The file has ${contours.length} contours; the limit is ${MOST_ELEMENTS}.`);
  const airfoils = contours.map((contour, index) => {
    try {
      return sectionAirfoil(contourElement(names?.[index] ?? UNNAMED, contour));
    } catch (error) {
      refuseElement(index, error);
    }
  });
  const elements = airfoils.map(({ portable }) => ({ airfoil: portable }));
  return elementsShape(name, { ...(title && !names && { name: title }), elements }, airfoils, warnings);
}
