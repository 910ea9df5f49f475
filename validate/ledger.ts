// What has passed with the present code, so that a long validation can be stopped and continued.
import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import type { Measure } from "./check.ts";

/** All that a check's outcome may depend on, apart from the data and the machine. */
const SOURCES = [
  "src",
  "shaders",
  "meshes",
  "validate",
  "tests/solver",
  "scripts",
  "package.json",
  "package-lock.json",
];

function filesIn(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesIn(join(path, name)));
}

/** A hash of the code, committed or not, and of the settings that choose an adapter. */
export function codeHash(): string {
  const hash = createHash("sha256");
  for (const file of SOURCES.flatMap(filesIn)) hash.update(file).update(readFileSync(file));
  const settings = Object.entries(process.env).filter(([name]) => name.startsWith("SONICLINE_"));
  return hash.update(JSON.stringify(settings.sort())).digest("hex");
}

export class Ledger {
  private readonly passed: Map<string, Measure[]>;

  /** What the file holds for other code is forgotten. */
  constructor(
    private readonly path: string,
    private readonly code: string,
  ) {
    const stored = existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : {};
    this.passed = new Map(stored.code === code ? stored.passed : []);
  }

  /** The figures with which a check passed, if it has. JSON holds an open end of a band as null. */
  recall(name: string): Measure[] | undefined {
    return this.passed
      .get(name)
      ?.map((each) => ({ ...each, least: each.least ?? -Infinity, most: each.most ?? Infinity }));
  }

  /** Without figures, the check has failed. */
  enter(name: string, measures?: Measure[]): void {
    if (measures) this.passed.set(name, measures);
    else this.passed.delete(name);
    mkdirSync(dirname(this.path), { recursive: true });
    writeFileSync(`${this.path}.draft`, JSON.stringify({ code: this.code, passed: [...this.passed] }));
    renameSync(`${this.path}.draft`, this.path);
  }
}
