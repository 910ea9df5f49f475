import type { Project } from "../../io/project/project.ts";
import { shapeItem, shown } from "./items.ts";
import type { Shelf } from "./shelf.ts";

/** Adds another project. What the user already has stays as it is, and what is new makes way in names and colours. */
export function merge(shelf: Pick<Shelf, "project" | "put">, { items, points }: Project): void {
  const known = new Set(shelf.project.items.map(({ id }) => id));
  // A mesh goes by its name, which may be another here.
  const shapes = new Map<string, string>();
  for (const item of items) {
    if (item.kind !== "shape") continue;
    const own = shapeItem(shelf.project, item);
    shapes.set(item.shape, own.shape);
    if (!known.has(own.id)) shelf.put([{ ...own, hidden: item.hidden, made: item.made }]);
  }
  const fresh = items
    .filter(({ id, kind }) => kind !== "shape" && !known.has(id))
    .map((item) =>
      "spec" in item
        ? { ...item, spec: { ...item.spec, shape: shapes.get(item.spec.shape) ?? item.spec.shape } }
        : item,
    );
  shelf.put(
    fresh.filter(({ hidden }) => hidden),
    [...points.values()].filter(({ key }) => !shelf.project.points.has(key)),
  );
  for (const item of fresh) if (!item.hidden) shelf.put([shown(shelf.project, item)]);
}
