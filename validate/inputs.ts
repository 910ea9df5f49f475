// Other people's files, as they are.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { InputError, solve } from "../src/node.ts";
import { measure, within, type Check, type Measure } from "./check.ts";
import { checkDatabase } from "./database.ts";
import { namedSectionChecks } from "./named-sections.ts";

const COARSE = { mach: 0.5, alpha: 2, cells: "128x32", backend: "gpu" } as const;
/** The meshes that must be refused, by their names, and what the refusal must say. */
const REFUSED: [name: RegExp, cause: RegExp][] = [[/4412_xmera\.fmt$/, /overset/]];

async function database(dataDir: string): Promise<Measure[]> {
  const { files, meshed, refusals } = checkDatabase(dataDir);
  for (const { file, cause } of refusals) console.log(`    ${file}: ${cause}`);
  const measures = [
    measure("files", files, 1, Infinity),
    measure("share that mesh", meshed.length / files, 0.99, 1),
  ];
  for (const topology of ["o", "c"] as const) {
    let solved = 0;
    for (const { file } of meshed) {
      const { status, warnings } = await solve({ ...COARSE, topology, shape: join(dataDir, "uiuc", file) });
      if (status === "converged") solved++;
      else console.log(`    ${file}, ${topology.toUpperCase()}-mesh: ${warnings.at(-1)}`);
    }
    measures.push(
      measure(`share that converge on the ${topology.toUpperCase()}-mesh`, solved / files, 0.98, 1),
    );
  }
  return measures;
}

/** Each is solved as an inviscid flow and, if its wall cells are thin enough to be meant for it, as a turbulent one. */
async function meshes(dataDir: string): Promise<Measure[]> {
  const folder = join(dataDir, "meshes");
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    /\.(?!nmf)\w+$/.test(name),
  );
  const measures: Measure[] = [];
  for (const name of names.sort()) {
    const [, cause] = REFUSED.find(([pattern]) => pattern.test(name)) ?? [];
    if (cause) {
      const refused = await solve({ shape: join(folder, name) }).then(
        () => false,
        (error: unknown) => error instanceof InputError && cause.test(error.message),
      );
      measures.push(measure(`${name} is refused`, Number(refused), 1, 1));
      continue;
    }
    for (const reynolds of /^vassberg|_inv\.su2$|\.msh$/.test(name) ? [undefined] : [undefined, 6e6]) {
      const alpha = name.includes("plate") ? 0 : 2;
      const { status, cycles } = await solve({
        shape: join(folder, name),
        mach: 0.5,
        alpha,
        reynolds,
        backend: "gpu",
      });
      measures.push(
        measure(
          `${name}${reynolds ? ", turbulent" : ""}: cycles`,
          status === "converged" ? cycles : NaN,
          1,
          1000,
        ),
      );
    }
  }
  return measures;
}

async function bluntTail(): Promise<Measure[]> {
  const flow = { mach: 0.5, alpha: 2, backend: "gpu" } as const;
  const [open, closed] = [
    await solve({ ...flow, shape: "meshes/section-naca2412-blunt.dat" }),
    await solve({ ...flow, shape: "naca2412" }),
  ];
  return [within("open CL over closed CL", Number(open.cl) / Number(closed.cl), 1, 0.03)];
}

export function inputChecks(dataDir: string): Check[] {
  return [
    { name: "NACA 2412, open and closed", quick: true, run: bluntTail },
    ...namedSectionChecks(dataDir),
    { name: "Other tools' meshes", quick: false, run: () => meshes(dataDir) },
    { name: "UIUC database", quick: false, run: () => database(dataDir) },
  ];
}
