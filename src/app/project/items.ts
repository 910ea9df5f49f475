/** Makes the project's items, and finds things among them. */
import { EDITION } from "../../case/edition.ts";
import { looksLikePath } from "../../geometry/built-in.ts";
import type { DataItem, Item, KeptPoint, Project, ShapeItem, SolvedItem } from "../../io/project/project.ts";
import { isInline, shapeLabel, type CaseSpec } from "../case-spec.ts";
import { caseName } from "../format.ts";
import { fingerprint } from "./keys.ts";

/** The run on show has the first two colours, for its upper and lower surfaces. */
const FIRST_CP_COLOUR = 2;

type Common = "hidden" | "colour" | "made";

export function itemsOf<Kind extends Item["kind"]>(
  { items }: Project,
  kind: Kind,
): (Item & { kind: Kind })[] {
  return items.filter((item): item is Item & { kind: Kind } => item.kind === kind);
}

export function pointsOf(project: Project, { keys }: SolvedItem): KeptPoint[] {
  return [...new Set(keys)].flatMap((key) => project.points.get(key) ?? []);
}

function isPolar(item: Item): boolean {
  return item.kind === "polar" || (item.kind === "data" && item.holds === "polar");
}

/** On show, in a colour that nothing else on the same axes has. */
export function shown<Kind extends Item>({ items }: Project, item: Kind): Kind {
  const others = items.filter(
    (other) =>
      other.id !== item.id && !other.hidden && other.kind !== "shape" && isPolar(other) === isPolar(item),
  );
  const isFree = (colour: number): boolean => others.every((other) => other.colour !== colour);
  const first = isPolar(item) ? 0 : FIRST_CP_COLOUR;
  let colour = isFree(item.colour) ? Math.max(first, item.colour) : first;
  while (!isFree(colour)) colour++;
  return { ...item, hidden: false, colour };
}

/** The item of that id as the user left it, or a new one. */
function itemWith<Kind extends Item>({ items }: Project, fields: Omit<Kind, Common>): Kind {
  const known = items.find(({ id }) => id === fields.id);
  return (known ?? { ...fields, hidden: true, colour: 0, made: Date.now() }) as Kind;
}

export function shapeItemOf(project: Project, shape: string): ShapeItem | undefined {
  return itemsOf(project, "shape").find((item) => item.shape === shape);
}

/** What the user calls a shape. */
export function shapeName(project: Project, shape: string): string {
  return shapeItemOf(project, shape)?.name ?? shapeLabel(shape);
}

/** An airfoil or wing in the library may be asked for by its file's name. */
export function withKnownShape(project: Project, spec: CaseSpec): CaseSpec {
  if (isInline(spec.shape) || !looksLikePath(spec.shape) || shapeItemOf(project, spec.shape)) return spec;
  const item = itemsOf(project, "shape").findLast(({ shape }) => shapeLabel(shape) === spec.shape);
  return item ? { ...spec, shape: item.shape } : spec;
}

/** Two shapes never share a name. A mesh goes by that name in cases. */
export function shapeItem(
  project: Project,
  given: Pick<ShapeItem, "name" | "shape" | "dimension" | "files">,
): ShapeItem {
  const id = `shape ${given.files?.map(({ bytes }) => fingerprint(bytes)).join() ?? fingerprint(given.shape)}`;
  const taken = itemsOf(project, "shape").flatMap(({ name, shape }) => [name, shape]);
  let { name } = given;
  for (let count = 2; taken.includes(name); count++) name = given.name.replace(/(\.\w+)?$/, ` (${count})$1`);
  const item = itemWith<ShapeItem>(project, {
    ...given,
    kind: "shape",
    id,
    name,
    ...(given.files && { shape: name }),
  });
  return { ...item, hidden: false };
}

/** A run is hidden until it is pinned. */
export function runItem(project: Project, spec: CaseSpec, key: string): SolvedItem {
  const name = caseName(shapeName(project, spec.shape), spec);
  return itemWith<SolvedItem>(project, { kind: "run", id: `run ${key}`, name, spec, keys: [key] });
}

/** A sweep that takes in all of an earlier polar takes its place, with its colour and any name that it was given. */
export function polarItem(project: Project, spec: CaseSpec, keys: readonly string[]): SolvedItem {
  const nameOf = (of: CaseSpec): string => caseName(shapeName(project, of.shape), of);
  const all = new Set(keys);
  const within = itemsOf(project, "polar").filter((item) => item.keys.every((key) => all.has(key)));
  const earlier = within.find((item) => item.keys.length === keys.length) ?? within.at(-1);
  if (earlier)
    return {
      ...earlier,
      spec,
      keys,
      name: earlier.name === nameOf(earlier.spec) ? nameOf(spec) : earlier.name,
    };
  const id = `polar ${fingerprint(keys.join())} ${Date.now()}`;
  return shown(project, itemWith<SolvedItem>(project, { kind: "polar", id, name: nameOf(spec), spec, keys }));
}

export function dataItem(
  project: Project,
  given: Pick<DataItem, "name" | "holds" | "text" | "mach">,
): DataItem {
  const id = `${given.holds} ${fingerprint(given.text)}`;
  return shown(project, itemWith<DataItem>(project, { ...given, kind: "data", id }));
}

/** An item's case in the edition that it was solved in, so that its points are found again after an upgrade. */
export function caseOf(project: Project, item: SolvedItem): CaseSpec {
  const { shape, options } = item.spec;
  const edition = pointsOf(project, item)[0]?.result.options.edition ?? EDITION;
  return edition < EDITION ? { shape, options: { ...options, edition: String(edition) } } : item.spec;
}
