/** Takes the command line's polar.json, or the points in a sweep's folder, into the project as a polar. */
import { groups } from "d3-array";
import { z } from "zod";
import { baseName } from "../../api/carry.ts";
import { within } from "../../api/case-file.ts";
import type { ShapeFile } from "../../api/environment.ts";
import { POLAR_FORMAT } from "../../api/polar-outputs.ts";
import { storedEdition } from "../../case/edition.ts";
import { parseOptions } from "../../case/parse-options.ts";
import { SWEPT } from "../../case/sweep.ts";
import { POINT_FORMAT, readVersioned } from "../../io/polar/sweep-files.ts";
import { keptResultSchema } from "../../io/project/file.ts";
import type { KeptPoint, Project, SolvedItem } from "../../io/project/project.ts";
import { asciiHead } from "../../io/text/text.ts";
import type { Result } from "../../results/result.ts";
import { atPoint, sweptPoints, textsOf, type CaseSpec } from "../case-spec.ts";
import { polarItem } from "../project/items.ts";
import { pointKey } from "../project/keys.ts";

interface Part {
  readonly title?: string;
  /** Points of one sweep have the same. */
  readonly sweep: string;
  readonly results: readonly Result[];
}

const polarSchema = z.looseObject({ title: z.string(), points: z.array(keptResultSchema).min(1) });
const pointSchema = z.looseObject({ sweep: z.string(), result: keptResultSchema });

function partsOf({ name, bytes }: ShapeFile, index: number): Part[] {
  const format = /"(sonicline-\w+)"/.exec(asciiHead(bytes))?.[1];
  if (format === POLAR_FORMAT.format) {
    const { title, points } = readVersioned<{ title: string; points: Result[] }>(
      name,
      bytes,
      POLAR_FORMAT,
      polarSchema,
    );
    return [{ title, sweep: String(index), results: points }];
  }
  const { sweep, result } = readVersioned<{ sweep: string; result: Result }>(
    name,
    bytes,
    POINT_FORMAT,
    pointSchema,
  );
  return [{ sweep, results: [result] }];
}

/** The options that the points share, and a list of each that is swept. */
function specOf(results: readonly Result[]): CaseSpec {
  const texts = results.map(({ options: { shape, ...options } }) => textsOf(parseOptions(options)));
  const shared = Object.entries(texts[0]).filter(([name, text]) =>
    texts.every((each) => Object(each)[name] === text),
  );
  const lists = SWEPT.filter((name) => texts[0][name]).map((name) => {
    const values = [...new Set(texts.map((each) => each[name]))].join();
    return [name, name === "flap" ? values.replaceAll(`,${results[0].options.flap?.[0]},`, ",") : values];
  });
  return { shape: baseName(results[0].options.shape), options: Object.fromEntries([...shared, ...lists]) };
}

export function readSolved(
  files: readonly ShapeFile[],
  project: Project,
): { item: SolvedItem; points: KeptPoint[] }[] {
  const parts = files.flatMap(partsOf);
  const whole = parts.filter(({ title }) => title !== undefined);
  return groups(whole.length > 0 ? whole : parts, ({ sweep }) => sweep).map(([, members]) =>
    within(files[0], () => {
      // Files from before there were editions name none.
      const results = members
        .flatMap((part) => part.results)
        .map((result) => ({
          ...result,
          options: { ...result.options, edition: storedEdition(result.options.edition, "It") },
        }));
      const spec = specOf(results);
      const keys = sweptPoints(spec).map((point) => pointKey(atPoint(spec, point)));
      const item = polarItem(project, spec, keys);
      const name = `${members[0].title ?? spec.shape} (${files.length > 1 ? "from files" : files[0].name})`;
      const isNew = !project.items.some(({ id }) => id === item.id);
      const points = results.map((result) => ({ key: pointKey(atPoint(spec, result.options)), result }));
      return { item: isNew ? { ...item, name } : item, points };
    }),
  );
}
