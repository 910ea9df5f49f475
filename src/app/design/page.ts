import "./design.css";
import { Channel } from "../channel.ts";
import { button, element, save } from "../dom.ts";
import { PolarCharts } from "../polar/charts.ts";
import { keepAndOpen, keepShape } from "../shapes/library.ts";
import type { Store } from "../store.ts";
import { tablePanel } from "../views/table-panel.ts";
import { DesignForm } from "./form.ts";
import type { Orders, Replies, View } from "./messages.ts";

const INTRODUCTION =
  "Design changes the shape for the least drag at its lift, within your limits. Stop at any time: the best shape so far is kept among your shapes. Sensitivity shows where a change of shape would matter most.";

/** Runs one order in a worker of its own, so that it can be stopped at once. Returns the way to stop. */
function work<Name extends keyof Orders>(
  name: Name,
  order: Orders[Name],
  listeners: { [Reply in keyof Replies]: (body: Replies[Reply]) => void },
): () => void {
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  const channel = new Channel<Orders, Replies>(worker);
  channel.on("progress", listeners.progress);
  channel.on("finished", listeners.finished);
  channel.on("failed", listeners.failed);
  worker.onerror = () => listeners.failed("The design's worker stopped.");
  channel.send(name, order);
  return () => worker.terminate();
}

export function mountDesign(parent: HTMLElement, store: Store): void {
  const form = new DesignForm(store);
  const status = element("output", { name: "design" }, INTRODUCTION);
  const [results, actions] = [element("div", { id: "design-results" }), element("div", { className: "bar" })];
  let view: View = { status: INTRODUCTION };
  let charts = new PolarCharts(() => {});
  let stop: (() => void) | undefined;

  const keep = (how: typeof keepAndOpen): void => {
    const { shape } = view;
    if (shape) how(store, shape.name ?? "Designed", shape, "sections" in shape ? 3 : 2);
  };
  const show = (change: View): void => {
    const {
      plots = [],
      tables = [],
      warnings = [],
      files = [],
      shape,
      checkpoint,
    } = (view = { ...view, ...change });
    status.value = view.status;
    toggle.textContent = stop ? "Stop" : "Design";
    sensitivity.disabled = stop !== undefined;
    if (plots.length < charts.grid.children.length) charts = new PolarCharts(() => {});
    charts.show(plots);
    actions.replaceChildren(
      ...(checkpoint && !stop ? [button("Continue", () => begin("design", checkpoint))] : []),
      ...(shape ? [button("Open in Solve", () => keep(keepAndOpen))] : []),
      ...files.map(([name, bytes]) => button(name, () => save(name, bytes), "Download")),
    );
    results.replaceChildren(
      ...warnings.map((warning) => element("div", { className: "notice" }, element("p", {}, warning))),
      ...(plots.length > 0
        ? [element("section", { className: "panel polars" }, charts.grid, charts.legend)]
        : []),
      ...tables.map(({ title, rows: [columns, ...rows] }) => tablePanel({ title, columns, rows })),
    );
  };
  const end = (last: View): void => {
    stop?.();
    stop = undefined;
    show(last);
    keep(keepShape);
  };
  const begin = (name: keyof Orders, resumeFrom?: Uint8Array): void => {
    // What is on show stays until there is something to take its place, so a refusal loses nothing.
    let fresh = true;
    const replacing = (next: View): View => {
      if (fresh) view = next;
      fresh = false;
      return next;
    };
    store.notify();
    try {
      const options = name === "design" ? form.designOptions() : form.gradientOptions();
      stop = work(
        name,
        { options, tuning: store.solver.tuning, resumeFrom },
        {
          progress: (next) => show(replacing(next)),
          finished: (last) => end({ ...replacing(last), checkpoint: undefined }),
          failed: (message) => (end({ status: "Stopped" }), store.refuse(message)),
        },
      );
      show({ status: "Solving the flow…" });
    } catch (error) {
      store.refuse(error);
    }
  };
  const toggle = Object.assign(
    button("Design", () => (stop ? end({ status: `Stopped. ${view.status}` }) : begin("design"))),
    { className: "primary" },
  );
  const sensitivity = button("Sensitivity", () => begin("gradient"));

  parent.append(
    element(
      "div",
      { id: "design-form" },
      form.root,
      element("div", { className: "buttons" }, toggle, sensitivity),
    ),
    element("div", { id: "designed" }, status, actions, results),
  );
}
