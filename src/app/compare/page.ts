import { writeProject } from "../../io/project/file.ts";
import { polarPlots } from "../../io/report/polar-plots.ts";
import { AXES } from "../../results/sweep-curves.ts";
import { button, element, fileButton, save } from "../dom.ts";
import { openFiles } from "../files/open.ts";
import { short } from "../format.ts";
import { pressureLines } from "../plots/lines.ts";
import { cpFileControls } from "../plots/overlays.ts";
import { Plot } from "../plots/plot.ts";
import { PolarCharts } from "../polar/charts.ts";
import { itemsOf } from "../project/items.ts";
import { polarOverlays, runOverlays } from "../project/overlays.ts";
import type { Store } from "../store.ts";
import { deleteItems, itemList } from "./item-list.ts";
import { listedPoints, openPoint, pointsTable, type Listed } from "./points-table.ts";

const NOTHING =
  "Nothing is on show yet. Sweeps appear here by themselves, runs when you tick or pin them, and XFOIL polars and tunnel data when you drop their files on the page.";

function projectPanel(store: Store): HTMLElement {
  const saved = element("output", { name: "storage", className: "hint" });
  const unpinned = (): ReturnType<typeof itemsOf<"run">> =>
    itemsOf(store.state.project, "run").filter(({ hidden }) => hidden);
  const tidy = button("Delete unticked runs", () => deleteItems(store, unpinned()));
  const undo = button("Undo delete", () => (store.shelf.undo(), store.notify()));
  store.watchOn("compare", ["project", "unsaved"], ({ unsaved }) => {
    saved.value = unsaved ? "Not saved: export your project to keep it." : "Saved in this browser.";
    [tidy.disabled, undo.disabled] = [unpinned().length === 0, !store.shelf.canUndo];
  });
  return element(
    "div",
    { id: "project" },
    element(
      "div",
      { className: "buttons" },
      button("Export project", () => save("sonicline-project.zip", writeProject(store.state.project))),
      fileButton("Import or overlay…", "project-file", (files) => openFiles(store, files)),
      tidy,
      undo,
    ),
    saved,
    itemList(store, "polar", "Polars", "Each sweep is kept here."),
    itemList(store, "run", "Runs", "Each finished run is kept here."),
    itemList(store, "data", "Data", "XFOIL polars, tunnel forces and Cp tables that you open."),
    itemList(store, "shape", "Shapes", "Airfoils, wings and meshes that you open or keep."),
  );
}

/** A panel for each axis that some polar or table runs along. */
function polarPanels(store: Store): HTMLElement[] {
  let listed: Listed[] = [];
  store.watchOn("compare", ["project"], ({ project }) => (listed = listedPoints(project)));
  return AXES.map((axis) => {
    const charts = new PolarCharts((place) => openPoint(store, listed[Number(place)]));
    const root = element(
      "section",
      { id: `${axis}-polars`, className: "panel polars" },
      charts.grid,
      charts.legend,
    );
    store.watchOn("compare", ["project"], ({ project }) => {
      const places = new Map(listed.map(({ result }, place) => [result, String(place)]));
      const plots = polarPlots(axis, polarOverlays(project, axis), (point) => places.get(point));
      root.hidden = plots.every(({ series }) => series.length === 0);
      charts.show(plots);
    });
    return root;
  });
}

function pressurePanel(store: Store): HTMLElement {
  const spec = { name: "compared-cp", title: "Pressure, Cp", x: "x/c", inverted: true };
  const plot = new Plot(spec);
  const slider = element("input", {
    type: "range",
    min: "0",
    max: "1",
    step: "0.01",
    ariaLabel: "Station of the wings",
  });
  slider.oninput = () => store.setStation(slider.valueAsNumber);
  plot.addControls(slider, ...cpFileControls(store, "compared-cp-file"));
  store.watchOn("compare", ["project", "station"], ({ project, station }) => {
    const { pinned } = runOverlays(project);
    const wings = pinned.some(({ report }) => report.spanLoading);
    const overlays = runOverlays(project, pinned.at(-1)?.report.alpha, wings ? station : undefined);
    const lines = pressureLines({ ...overlays, station });
    Object.assign(slider, { hidden: !wings, value: station });
    plot.heading.textContent = spec.title + (wings ? ` at ${short(100 * station, 3)}% span` : "");
    plot.root.hidden = lines.length === 0;
    plot.show(lines, spec);
  });
  return plot.root;
}

/** The Compare page: the project, and all of it that is not hidden on the same axes. */
export function mountCompare(parent: HTMLElement, store: Store): void {
  const panels = [...polarPanels(store), pressurePanel(store), pointsTable(store)];
  const nothing = element("p", { className: "hint" }, NOTHING);
  parent.append(projectPanel(store), element("div", { id: "compared" }, nothing, ...panels));
  store.watchOn("compare", ["project"], () => (nothing.hidden = panels.some(({ hidden }) => !hidden)));
}
