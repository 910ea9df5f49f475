import { polarRows } from "../../io/polar/summary.ts";
import { writePolarCsv } from "../../io/polar/csv.ts";
import type { KeptPoint, Project, SolvedItem } from "../../io/project/project.ts";
import { atPoint } from "../case-spec.ts";
import { button, element } from "../dom.ts";
import { tableExport } from "../export.ts";
import { caseOf, itemsOf, pointsOf, runItem, shown } from "../project/items.ts";
import type { Store } from "../store.ts";

export interface Listed extends KeptPoint {
  readonly item: SolvedItem;
}

/** A page would grow slow with more. The CSV has all. */
const MOST_ROWS = 1000;

/** The points of the polars on show, and then the pinned runs that are not among them. */
export function listedPoints(project: Project): Listed[] {
  const [polars, runs] = (["polar", "run"] as const).map((kind) =>
    itemsOf(project, kind)
      .filter(({ hidden }) => !hidden)
      .flatMap((item) => pointsOf(project, item).map((point) => ({ ...point, item }))),
  );
  const keys = new Set(polars.map(({ key }) => key));
  return [...polars, ...runs.filter(({ key }) => !keys.has(key))];
}

export function openPoint(store: Store, { item, key }: Listed): void {
  store.go("solve");
  store.solve(caseOf(store.state.project, item), { chosen: key });
}

/** With every digit, as in a polar's CSV. */
function csvRows(points: readonly Listed[]): string[][] {
  const lines = new TextDecoder()
    .decode(writePolarCsv(points.map(({ result }) => result)))
    .trim()
    .split("\n");
  return lines.map((line, row) => [points[row - 1]?.item.name ?? "name", ...line.split(",")]);
}

function rowOf(store: Store, point: Listed, cells: readonly string[]): HTMLElement {
  const { project } = store.state;
  const run = runItem(project, atPoint(point.item.spec, point.result.options), point.key);
  const box = element("input", {
    type: "checkbox",
    checked: !run.hidden,
    disabled: !point.wall,
    ariaLabel: `Cp of ${run.name}`,
  });
  box.onchange = () =>
    store.shelf.put([box.checked ? shown(store.state.project, run) : { ...run, hidden: true }]);
  const name = button(point.item.name, () => openPoint(store, point), "Show this point's flow");
  return element("tr", {}, ...[name, box, ...cells].map((cell) => element("td", {}, cell)));
}

export function pointsTable(store: Store): HTMLElement {
  const table = element("table", { ariaLabel: "Points" });
  const count = element("span", { className: "hint" });
  const root = element(
    "section",
    { id: "points", className: "panel" },
    element(
      "div",
      { className: "bar" },
      element("h2", {}, "Points ", count),
      tableExport("points", () => csvRows(listedPoints(store.state.project))),
    ),
    element("div", { className: "scrolled", tabIndex: 0 }, table),
  );
  store.watchOn("compare", ["project"], ({ project }) => {
    const all = listedPoints(project);
    const points = all.slice(0, MOST_ROWS);
    const [headings, ...rows] = polarRows(points.map(({ result }) => result));
    const focused = [...table.querySelectorAll("input")].findIndex((box) => box === document.activeElement);
    root.hidden = all.length === 0;
    count.textContent = all.length > MOST_ROWS ? `first ${MOST_ROWS} of ${all.length}` : "";
    table.replaceChildren(
      element(
        "thead",
        {},
        element(
          "tr",
          {},
          ...["Name", "Cp", ...headings].map((text) => element("th", { scope: "col" }, text)),
        ),
      ),
      element("tbody", {}, ...points.map((point, index) => rowOf(store, point, rows[index]))),
    );
    table.querySelectorAll("input")[focused]?.focus();
  });
  return root;
}
