import { mountDownloads } from "./controls/downloads.ts";
import { mountOptions } from "./controls/options-form.ts";
import { mountRunButtons } from "./controls/run-buttons.ts";
import { mountShapePicker } from "./controls/shape-picker.ts";
import { mountSweepForm } from "./controls/sweep-form.ts";
import { byId } from "./dom.ts";
import { mountPlots } from "./plots/plots.ts";
import { mountPolar } from "./polar/polar-panel.ts";
import { mountFigures } from "./shapes/figures.ts";
import type { Store } from "./store.ts";
import { FlowView } from "./views/flow-view.ts";
import { mountReadout } from "./views/readout.ts";

/** Its frame is in index.html. */
export function mountSolvePage(_parent: HTMLElement, store: Store): void {
  mountShapePicker(byId("shape"), store);
  mountFigures(byId("shape"), store);
  mountOptions(byId("main-options"), byId("more-options"), store);
  mountSweepForm(byId("sweep-form"), store);
  mountRunButtons(byId("run-buttons"), store);
  mountReadout(byId("readout"), store);
  const flow = new FlowView(byId("flow"), store);
  mountPlots(byId("panels"), store);
  mountPolar(byId("polar"), store);
  mountDownloads(byId("downloads"), store, () => flow.picture());
}
