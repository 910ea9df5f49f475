import "uplot/dist/uPlot.min.css";
import "./styles/theme.css";
import "./styles/controls.css";
import "./styles/layout.css";
import "./styles/panels.css";
import "./styles/polar.css";
import "./styles/wing.css";
import { keepCaseInAddress, readAddress } from "./address.ts";
import { mountBenchmark } from "./bench/bench-view.ts";
import { Channel } from "./channel.ts";
import { mountDownloads } from "./controls/downloads.ts";
import { mountOptions } from "./controls/options-form.ts";
import { mountRunButtons } from "./controls/run-buttons.ts";
import { mountShapePicker } from "./controls/shape-picker.ts";
import { mountSweepForm } from "./controls/sweep-form.ts";
import { byId } from "./dom.ts";
import { mountPlots } from "./plots/plots.ts";
import { mountPolar } from "./polar/polar-panel.ts";
import { Store } from "./store.ts";
import { setUpTheme } from "./theme.ts";
import { FlowView } from "./views/flow-view.ts";
import { mountNotices } from "./views/notices.ts";
import { mountReadout } from "./views/readout.ts";
import { mountTabs } from "./views/tabs.ts";
import { WingEditor } from "./wing/editor.ts";

const { spec, problems, tuning } = readAddress();
const worker = new Worker(new URL("./worker/main.ts", import.meta.url), { type: "module" });
const store = new Store(new Channel(worker), spec);
worker.onerror = ({ message = "it could not be loaded" }) =>
  store.fail(`The solver stopped: ${message}. Reload the page; its address holds your settings.`);

setUpTheme();
mountTabs(store);
store.solver.send("tuning", tuning);
store.solve();
for (const message of problems) store.notify({ kind: "warning", message });
keepCaseInAddress(store, tuning);
mountShapePicker(byId("shape"), store);
mountOptions(byId("main-options"), byId("more-options"), store);
mountSweepForm(byId("sweep-form"), store);
mountRunButtons(byId("run-buttons"), store);
mountReadout(byId("readout"), store);
mountNotices(byId("notices"), store);
const flow = new FlowView(byId("flow"), store);
mountPlots(byId("panels"), store);
mountPolar(byId("polar"), store);
mountDownloads(byId("downloads"), store, () => flow.picture());
new WingEditor(byId("wing-page"), store);
mountBenchmark(byId("benchmark-page"), tuning);

// Without a service worker, as on plain http, the page only needs its server to load.
if (import.meta.env.PROD) navigator.serviceWorker?.register("./offline.js").catch(() => {});
