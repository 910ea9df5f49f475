import { wallSpacingOn } from "../case/mesh-styles.ts";
import { InputError } from "../errors.ts";
import { trailingEdgeOf } from "../geometry/shaping.ts";
import { isOneraM6, oneraM6Section } from "../geometry/wing/onera-m6.ts";
import { refuseAirfoil, shapeWing, wingFromSections, type Wing } from "../geometry/wing/wing.ts";
import { looksLikeAvl } from "../io/wing/avl-syntax.ts";
import { readAvl } from "../io/wing/avl.ts";
import type { InlineSection, InlineWing } from "../io/wing/json.ts";
import { looksLikeXflr5, readXflr5 } from "../io/wing/xflr5.ts";
import { checkWingMeshOptions, defaultFarfield, meshWing } from "../mesh/wing/mesh-wing.ts";
import type { Environment, ShapeFile } from "./environment.ts";
import { unknownName } from "./misspelt.ts";
import { builtInAirfoil, fileAirfoil, inlineAirfoil, type Airfoil } from "./section-shape.ts";
import type { Shape } from "./shape.ts";

const DEFAULT_CELLS = { inviscid: [192, 32, 48], viscous: [192, 64, 48] };
/** A span without end has no tip to resolve. Its lift disturbs the stream as far out as a section's, and no vortex allows for that. */
const ENDLESS = { cells: { inviscid: [256, 64], viscous: [320, 80] }, panelCells: 4, farfield: 1000 };

function defaultCells({ sections }: Wing, viscous: boolean, periodic = false): number[] {
  const kind = viscous ? "viscous" : "inviscid";
  return periodic
    ? [...ENDLESS.cells[kind], ENDLESS.panelCells * (sections.length - 1)]
    : DEFAULT_CELLS[kind];
}

export async function loadAirfoil(
  source: string | InlineSection,
  environment: Environment,
  from?: string,
): Promise<Airfoil> {
  if (typeof source !== "string") return inlineAirfoil(source);
  const file = await environment.readFile?.(source, from);
  if (file) return fileAirfoil(file.bytes);
  const airfoil = isOneraM6(source)
    ? { section: oneraM6Section(), portable: source }
    : builtInAirfoil(source);
  if (!airfoil) throw unknownName(source, "airfoil");
  return airfoil;
}

/** Finds each distinct airfoil once. Paths are relative to the file named `from`. */
export async function loadWing(
  given: InlineWing,
  environment: Environment,
  from?: string,
): Promise<{ wing: Wing; portable: InlineWing }> {
  const known = new Map<string, Airfoil>();
  const airfoils: Airfoil[] = [];
  for (const [index, { airfoil: source }] of given.sections.entries()) {
    const key = JSON.stringify(source);
    let airfoil = known.get(key);
    if (!airfoil) {
      airfoil = await loadAirfoil(source, environment, from).catch((error) => refuseAirfoil(index, error));
      known.set(key, airfoil);
    }
    airfoils.push(airfoil);
  }
  const placed = given.sections.map(({ leadingEdge: [x, y, z], twist = 0, ...rest }, index) => ({
    ...rest,
    airfoil: airfoils[index].section,
    leadingEdge: [x, y, z] as const,
    twist,
  }));
  const sections = given.sections.map((section, index) => ({
    ...section,
    airfoil: airfoils[index].portable,
  }));
  return { wing: wingFromSections(placed, given.notes), portable: { ...given, sections } };
}

/** XFLR5 names an airfoil by its title, and exports it to a file of that name. */
function findingTitles(environment: Environment): Environment {
  return {
    ...environment,
    async readFile(title, from) {
      const stems = [title, title.replaceAll("/", " "), title.replace(/\s/g, "").toLowerCase()];
      for (const path of new Set([title, ...stems.map((stem) => `${stem}.dat`)])) {
        // The app refuses a file that is not open, but another spelling may be.
        const file = await environment.readFile?.(path, from).catch((error: unknown) => {
          if (!(error instanceof InputError)) throw error;
        });
        if (file) return file;
      }
      if (isOneraM6(title) || builtInAirfoil(title)) return undefined;
      throw new InputError(
        `XFLR5 files only name their airfoils, and ${JSON.stringify(title)} is not built in. Export it as ${JSON.stringify(`${stems[1]}.dat`)}, to go with this file.`,
      );
    },
  };
}

/** Whether a file is another program's description of a wing or an aircraft. */
export function looksLikeWingFile(bytes: Uint8Array): boolean {
  return looksLikeXflr5(bytes) || looksLikeAvl(bytes);
}

/** The main wing of a file for which `looksLikeWingFile` holds. */
export async function wingFileShape({ name, bytes }: ShapeFile, environment: Environment): Promise<Shape> {
  const { wing, portable } = looksLikeXflr5(bytes)
    ? await loadWing(await readXflr5(bytes), findingTitles(environment), name)
    : await loadWing(readAvl(bytes), environment, name);
  return wingShape(name, wing, portable);
}

export function wingShape(name: string, wing: Wing, portable: string | InlineWing): Shape {
  return {
    name,
    dimension: 3,
    wing,
    portable: () => portable,
    plan(options) {
      const {
        reynolds,
        periodic,
        cells = defaultCells(wing, Boolean(reynolds), periodic),
        farfield = periodic ? ENDLESS.farfield : defaultFarfield(wing),
      } = options;
      if (cells.length !== 3)
        throw new InputError(`A wing takes three cell counts, such as 192x32x48, not ${cells.join("x")}.`);
      if ((options.topology ?? "c") !== "c")
        throw new InputError(
          'A wing is meshed with C-meshes stacked along its span, so topology must be "c".',
        );
      const wallSpacing = wallSpacingOn(wing.meanChord, options);
      const { edition } = options;
      const meshOptions = {
        cells: [cells[0], cells[1], cells[2]] as const,
        farfield,
        wallSpacing,
        edition,
        periodic,
      };
      checkWingMeshOptions(meshOptions);
      const trailingEdge = trailingEdgeOf(options);
      const shaped = shapeWing(wing, options);
      return {
        cells: meshOptions.cells,
        options: { trailingEdge, topology: "c", cells, farfield, ...(wallSpacing && { wallSpacing }) },
        make(watertight = false) {
          const { mesh, warnings } = meshWing(shaped, { ...meshOptions, deadAir: !reynolds && !watertight });
          return { mesh, warnings: [...shaped.warnings, ...warnings] };
        },
      };
    },
  };
}
