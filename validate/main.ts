// npm run validate -- DATA_DIR [--quick] [--continue] [--jobs N] [--only TEXT] [--plots DIR]
import { existsSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { accuracyChecks } from "./accuracy.ts";
import { inParallel, reply, runApart } from "./apart.ts";
import { noFailures, type Check, type Measure } from "./check.ts";
import { elementChecks } from "./elements.ts";
import { designChecks } from "./design.ts";
import { eulerChecks } from "./euler.ts";
import { gradientChecks } from "./gradients.ts";
import { inputChecks } from "./inputs.ts";
import { codeHash, Ledger } from "./ledger.ts";
import { nozzleChecks } from "./nozzle.ts";
import { checkOutputs } from "./outputs.ts";
import { checkPackage } from "./package.ts";
import { pitchingChecks } from "./pitching.ts";
import { paperChecks } from "./papers.ts";
import { platformChecks } from "./platform.ts";
import { polarChecks } from "./polar.ts";
import { regimeChecks } from "./regimes.ts";
import { checkResume } from "./resume.ts";
import { schemeChecks } from "./schemes.ts";
import { sectionChecks } from "./sections.ts";
import { separatedChecks } from "./separated.ts";
import { smootherChecks } from "./smoothers.ts";
import { transitionChecks } from "./transition.ts";
import { hardwareChecks } from "./tunings.ts";
import { sweptChecks } from "./swept.ts";
import { turbulenceChecks } from "./turbulence.ts";
import { unstructuredChecks } from "./unstructured.ts";
import { viscousChecks } from "./viscous.ts";
import { wingChecks } from "./wings.ts";

const KILLED_RUNS = 50;

function allChecks(dataDir: string, plotDir?: string): Check[] {
  const flows = [
    ...eulerChecks(dataDir),
    ...viscousChecks(dataDir, plotDir),
    ...transitionChecks(dataDir),
    ...turbulenceChecks(dataDir),
    ...sectionChecks(dataDir),
    ...separatedChecks(dataDir),
    ...wingChecks(dataDir, plotDir),
    ...sweptChecks(),
    ...polarChecks(dataDir),
    ...schemeChecks(),
    ...accuracyChecks(dataDir),
    ...smootherChecks(),
    ...regimeChecks(),
    ...pitchingChecks(dataDir),
    ...nozzleChecks(),
    ...paperChecks(),
    ...inputChecks(dataDir),
    ...gradientChecks(),
  ];
  return [
    ...flows,
    ...hardwareChecks(flows),
    ...unstructuredChecks(dataDir),
    ...elementChecks(dataDir),
    ...designChecks(dataDir),
    ...platformChecks(),
    { name: "Output files in VTK", quick: false, run: () => checkOutputs().then(noFailures) },
    { name: "Killed runs resume", quick: false, run: () => checkResume(KILLED_RUNS).then(noFailures) },
    { name: "The installed package", quick: true, alone: true, run: () => checkPackage().then(noFailures) },
  ];
}

const holds = ({ value, least, most }: Measure): boolean => value >= least && value <= most;
const short = (value: number): number => Number(value.toPrecision(5));

const measured = (check: Check): Promise<Measure[]> =>
  check.run().catch((error: unknown) => noFailures([String(error)]));

async function passes(check: Check, ledger: Ledger): Promise<boolean> {
  const recalled = values.continue ? ledger.recall(check.name) : undefined;
  const begun = performance.now();
  const apart = !recalled && jobs > 1 ? await runApart(check) : undefined;
  console.log(recalled ? `${check.name} (passed earlier with this code)` : check.name);
  process.stdout.write(apart?.printed ?? "");
  const measures = recalled ?? apart?.measures ?? (await measured(check));
  if (!recalled) console.log(`  took ${Math.round((performance.now() - begun) / 1000)} s`);
  for (const measure of measures) {
    const { label, value, least, most } = measure;
    console.log(
      `  ${holds(measure) ? "ok  " : "FAIL"} ${label}: ${short(value)} (${short(least)} to ${short(most)})`,
    );
  }
  const passed = measures.length > 0 && measures.every(holds);
  ledger.enter(check.name, passed ? measures : undefined);
  return passed;
}

const { values, positionals } = parseArgs({
  options: {
    quick: { type: "boolean" },
    continue: { type: "boolean" },
    jobs: { type: "string", default: "1" },
    child: { type: "string" },
    only: { type: "string", multiple: true },
    plots: { type: "string" },
  },
  allowPositionals: true,
});
const [dataDir] = positionals;
const jobs = Number(values.jobs);
if (!dataDir || !existsSync(join(dataDir, "uiuc")) || !(Number.isInteger(jobs) && jobs > 0)) {
  console.error(
    "Name the folder of reference data: npm run validate -- DATA_DIR [--quick] [--continue] [--jobs N] [--only TEXT] [--plots DIR]",
  );
  process.exit(2);
}

const isWanted = ({ name, quick }: Check): boolean =>
  values.only?.some((text) => name.toLowerCase().includes(text.toLowerCase())) ?? (quick || !values.quick);
const checks = allChecks(dataDir, values.plots).filter(isWanted);

async function runAll(): Promise<void> {
  const ledger = new Ledger("build/validated.json", codeHash());
  const failed: string[] = [];
  for (const alone of [undefined, true]) {
    const group = checks.filter((check) => check.alone === alone);
    await inParallel(group, alone ? 1 : jobs, async (check) => {
      if (!(await passes(check, ledger))) failed.push(check.name);
    });
  }
  console.log([`${checks.length - failed.length} passed, ${failed.length} failed`, ...failed].join("\n  "));
  process.exitCode = failed.length > 0 || checks.length === 0 ? 1 : 0;
}

const own = checks.find(({ name }) => name === values.child);
if (own) reply(await measured(own));
else await runAll();
