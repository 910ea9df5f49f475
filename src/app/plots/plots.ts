import type { Item } from "../../io/project/project.ts";
import type { ViscousName } from "../../results/surface.ts";
import { button, element } from "../dom.ts";
import { short } from "../format.ts";
import { runItem, shown } from "../project/items.ts";
import { runOverlays } from "../project/overlays.ts";
import { shownCase } from "../state.ts";
import type { Store } from "../store.ts";
import { LayerControls } from "./layer-controls.ts";
import {
  forceLines,
  loadingLines,
  loopLines,
  pressureLines,
  profileLines,
  residualLines,
  wallLines,
  type Compared,
  type Line,
} from "./lines.ts";
import { cpFileControls } from "./overlays.ts";
import { Plot, type PlotSpec } from "./plot.ts";
import { stationOn } from "./wall.ts";

interface Panel extends PlotSpec {
  lines(compared: Compared): Line[];
  /** Hidden while it has no lines. */
  readonly optional?: boolean;
  /** It shows one station of a wing and one moment in time, which its title names. */
  readonly sectional?: boolean;
}

function wallPanel(name: ViscousName, title: string): Panel {
  return {
    name,
    title,
    x: "x/c",
    lines: (compared) => wallLines(compared, name),
    optional: true,
    sectional: true,
  };
}

/** The first stands beside the flow, and the rest in rows below. */
const PANELS: Panel[] = [
  { name: "cp", title: "Pressure, Cp", x: "x/c", inverted: true, lines: pressureLines, sectional: true },
  { name: "loading", title: "Span loading", x: "Station", lines: loadingLines, optional: true },
  ...(["cl", "cm"] as const).map((value): Panel => ({
    name: `${value}-loop`,
    title: `${value.toUpperCase()} loop`,
    x: "α, degrees",
    lines: (compared) => loopLines(compared, value),
    optional: true,
  })),
  wallPanel("cf", "Skin friction, Cf"),
  wallPanel("stanton", "Heat transfer, St"),
  {
    name: "layer",
    title: "Boundary layer",
    x: "x/c",
    lines: (compared) => wallLines(compared, compared.layerValue ?? "shapeFactor"),
    optional: true,
    sectional: true,
  },
  {
    name: "profile",
    title: "Velocity profile",
    x: "Height",
    lines: profileLines,
    optional: true,
    sectional: true,
  },
  { name: "residual", title: "Residual", x: "Cycle", counted: true, logarithmic: true, lines: residualLines },
  { name: "forces", title: "Forces", x: "Cycle", counted: true, lines: forceLines },
];

/** What takes the place of cycles in a time-accurate run. */
const IN_TIME = { x: "Time, in chords travelled", counted: false };

/** Keep the point on show in the plots, and take everything else off them. */
function pinButtons(store: Store): HTMLElement[] {
  const overlaid = (): Item[] =>
    store.state.project.items.filter(
      (item) => !item.hidden && (item.kind === "run" || (item.kind === "data" && item.holds !== "polar")),
    );
  const pinRun = (): void => {
    const [{ project }, spec] = [store.state, shownCase(store.state)];
    store.shelf.put([shown(project, runItem(project, spec, store.keyOf(spec)))]);
  };
  const pin = button("Pin run", pinRun, "Keep this run in the plots, to compare with the next");
  const clear = button(
    "Clear",
    () => store.shelf.put(overlaid().map((item) => ({ ...item, hidden: true }))),
    "Hide pinned runs and Cp files. The Compare page keeps them",
  );
  store.watch(["report", "phase", "project"], (state) => {
    const ended = state.phase === "reported" && state.report?.status !== "running";
    pin.disabled = !ended || !state.project.points.get(store.keyOf(shownCase(state)))?.wall;
    clear.hidden = overlaid().length === 0;
  });
  return [clear, pin];
}

export function mountPlots(parent: HTMLElement, store: Store): void {
  const plots = PANELS.map((panel) => new Plot(panel));
  const [pressure, ...others] = plots;
  const show = (): void => {
    const { scene, report, station, moments, project } = store.state;
    const overlays = runOverlays(project, report?.alpha, scene?.dimension === 3 ? station : undefined);
    const moment = moments[store.state.moment ?? -1];
    const places = [
      ...(report?.wall && report.wall.length > 1 && report.wall[0].element === undefined
        ? [`${short(100 * stationOn(report.wall, station), 3)}% span`]
        : []),
      ...(report?.time ? [`t = ${short(moment?.time ?? report.time)}`] : []),
    ];
    const where = places.length > 0 ? ` at ${places.join(", ")}` : "";
    PANELS.forEach((panel, index) => {
      const lines = panel.lines({ report, station, moment, ...overlays, ...layerControls.chosen });
      plots[index].heading.textContent = panel.title + (panel.sectional ? where : "");
      plots[index].root.hidden = panel.optional === true && lines.every(({ x }) => x.length === 0);
      // The small plots have no room to name the pinned runs again.
      const unlisted = index > 0 ? overlays.pinned.map(({ label }) => label) : [];
      plots[index].show(lines, { ...(panel.counted && scene?.time ? IN_TIME : panel), unlisted });
    });
  };
  const layerControls = new LayerControls(show);
  const plotOf = (name: string): Plot => plots[PANELS.findIndex((panel) => panel.name === name)];
  plotOf("layer").addControls(layerControls.value);
  plotOf("profile").addControls(layerControls.place);
  pressure.addControls(...pinButtons(store), ...cpFileControls(store, "cp-file"));
  parent.append(pressure.root, element("div", { className: "plot-rows" }, ...others.map(({ root }) => root)));
  store.watchOn("solve", ["report", "station", "moment", "project"], show);
}
