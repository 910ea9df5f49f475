import "uplot/dist/uPlot.min.css";
import "./styles/theme.css";
import "./styles/controls.css";
import "./styles/layout.css";
import "./styles/panels.css";
import { mountBenchmark } from "./bench/bench-view.ts";
import { queryOf, specFromQuery } from "./case-spec.ts";
import { Channel } from "./channel.ts";
import { mountDownloads } from "./controls/downloads.ts";
import { mountOptions } from "./controls/options-form.ts";
import { mountRunButtons } from "./controls/run-buttons.ts";
import { mountShapePicker } from "./controls/shape-picker.ts";
import { byId } from "./dom.ts";
import { mountPlots } from "./plots/plots.ts";
import { Store } from "./store.ts";
import { setUpTheme } from "./theme.ts";
import { mountNotices } from "./views/notices.ts";
import { mountReadout } from "./views/readout.ts";
import { SectionView } from "./views/section-view.ts";
import { mountTabs } from "./views/tabs.ts";

/** Browsers limit how often the address may change, and a slider would pass that limit. */
const ADDRESS_DELAY_MS = 150;

function keepCaseInAddress(store: Store): void {
  let timer: ReturnType<typeof setTimeout>;
  store.watch(["spec"], ({ spec }) => {
    clearTimeout(timer);
    timer = setTimeout(() => history.replaceState(null, "", queryOf(spec) + location.hash), ADDRESS_DELAY_MS);
  });
}

const { spec, problems } = specFromQuery(location.search);
const worker = new Worker(new URL("./worker/main.ts", import.meta.url), { type: "module" });
const store = new Store(new Channel(worker), spec);
worker.onerror = ({ message = "it could not be loaded" }) =>
  store.fail(`The solver stopped: ${message}. Reload the page; its address holds your settings.`);

setUpTheme();
mountTabs(store);
store.solve();
for (const message of problems) store.notify({ kind: "warning", message });
keepCaseInAddress(store);
mountShapePicker(byId("shape"), store);
mountOptions(byId("main-options"), byId("more-options"), store);
mountRunButtons(byId("run-buttons"), store);
mountReadout(byId("readout"), store);
mountNotices(byId("notices"), store);
const flow = new SectionView(byId("flow"), store);
mountPlots(byId("panels"), store);
mountDownloads(byId("downloads"), store, () => flow.picture());
mountBenchmark(byId("benchmark-page"));

// Without a service worker, as on plain http, the page only needs its server to load.
if (import.meta.env.PROD) navigator.serviceWorker?.register("./offline.js").catch(() => {});
