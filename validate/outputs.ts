import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { solveByCli, start } from "./cli.ts";

/** Debian's VTK belongs to the system's Python, which need not be the first on the path. */
const PYTHON = "/usr/bin/python3";

const CASES = {
  euler: "naca0012 --mach 0.8 --alpha 1.25 --cells 128x32",
  viscous: "rae2822 --mach 0.6 --alpha 2 --reynolds 6.5e6 --cells 128x40 --max-cycles 40",
  // Unswept, so that the flow does come to rest on it.
  wing: "meshes/wing-rectangular.json --mach 0.7 --alpha 3 --cells 96x16x16",
};

/** Opens the flow, Plot3D and Tecplot files of the built command line in VTK. Returns what failed. */
export async function checkOutputs(): Promise<string[]> {
  await start(process.execPath, ["scripts/setup.mjs", "vtk"]).exit;
  const probe = await start(PYTHON, ["-c", "import vtkmodules"]).exit.catch(() => undefined);
  if (probe?.status !== 0)
    return [`${PYTHON} has no VTK. On Debian or Ubuntu, run: sudo apt-get install python3-vtk9`];

  const scratch = await mkdtemp(join(tmpdir(), "sonicline-outputs-"));
  const failures: string[] = [];
  for (const [name, words] of Object.entries(CASES)) {
    const folder = join(scratch, name);
    try {
      await solveByCli([...words.split(" "), "--out", folder]);
      const { status, signal, stdout, stderr } = await start(PYTHON, ["validate/outputs.py", folder]).exit;
      failures.push(
        ...stdout
          .split("\n")
          .filter(Boolean)
          .map((line) => `${name}: ${line}`),
      );
      if (status !== 0 || stderr)
        failures.push(`${name}: VTK ended with ${signal ?? status}: ${stderr.trim()}`);
    } catch (error) {
      failures.push(`${name}: ${String(error)}`);
    }
  }
  await rm(scratch, { recursive: true, force: true });
  return failures;
}
