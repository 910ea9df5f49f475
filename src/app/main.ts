import "uplot/dist/uPlot.min.css";
import "./styles/theme.css";
import "./styles/controls.css";
import "./styles/layout.css";
import "./styles/panels.css";
import "./styles/pages.css";
import "./styles/polar.css";
import "./styles/compare.css";
import "./styles/wing.css";
import { keepAddress, pageInAddress, readAddress } from "./address.ts";
import { isInline, shapeLabel } from "./case-spec.ts";
import { acceptDrops } from "./controls/read-files.ts";
import { byId } from "./dom.ts";
import { openFiles } from "./files/open.ts";
import { mountWelcome } from "./help/gallery.ts";
import { mountPages, pageNamed } from "./pages.ts";
import { shapeItem, shapeItemOf } from "./project/items.ts";
import { Shelf } from "./project/shelf.ts";
import { previewOf } from "./shapes/preview.ts";
import { Solver } from "./solver.ts";
import type { Notice } from "./state.ts";
import { Store } from "./store.ts";
import { setUpTheme } from "./theme.ts";
import { mountNotices } from "./views/notices.ts";

/** A sound shape that someone sent in a link joins the library. A reload adds nothing, as the user may have deleted it. */
async function keepLinkedShape({ shelf }: Store, shape: string): Promise<void> {
  const [visit] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  if (!isInline(shape) || visit?.type !== "navigate" || shapeItemOf(shelf.project, shape)) return;
  const preview = await previewOf({ shape, options: {} }).catch(() => undefined);
  if (preview)
    shelf.put([shapeItem(shelf.project, { name: shapeLabel(shape), shape, dimension: preview.dimension })]);
}

async function start(): Promise<void> {
  const { spec, problems, tuning, bare } = readAddress();
  const [solver, shelf] = [new Solver(tuning), new Shelf()];
  setUpTheme();
  await shelf.open();
  const store = new Store(solver, shelf, spec);
  store.go(pageNamed(pageInAddress()));
  mountPages(store);
  mountNotices(byId("notices"), store);
  if (bare) mountWelcome(byId("welcome"), store);
  acceptDrops(document.body, (files) => openFiles(store, files));
  store.solve();
  store.notify(...problems.map((message): Notice => ({ kind: "warning", message })));
  keepAddress(store, (name) => store.go(pageNamed(name)));
  await keepLinkedShape(store, spec.shape);
}

void start();
// Without a service worker, as on plain http, the page only needs its server to load.
if (import.meta.env.PROD) navigator.serviceWorker?.register("./offline.js").catch(() => {});
