import { element } from "../dom.ts";
import type { Store } from "../store.ts";
import { segments } from "./style-bar.ts";

/** The slice goes this far, as a share of the half span, to show the flow round the tip. */
const MOST_STATION = 1.2;

/** The controls that a wing adds to the flow view: which way it is seen, and the station of the slice and the Cp plot. */
export class WingBar {
  readonly root = element("div", { className: "bar wing-bar" });
  private readonly modes = segments("view", "View", { wing: "Wing", slice: "Slice" });
  private readonly sliced = element("input", { type: "checkbox", checked: true });

  constructor(store: Store, onchange: () => void) {
    const limits = { min: "0", max: String(MOST_STATION) };
    const slider = element("input", { type: "range", ...limits, step: "0.01", ariaLabel: "Station slider" });
    const box = element("input", { type: "number", ...limits, step: "any", name: "station" });
    const move = ({ valueAsNumber }: HTMLInputElement): void => {
      if (Number.isFinite(valueAsNumber))
        store.setStation(Math.min(MOST_STATION, Math.max(0, valueAsNumber)));
      box.value = String(store.state.station);
    };
    slider.oninput = () => move(slider);
    box.onchange = () => move(box);
    this.modes.root.onchange = this.sliced.onchange = () => {
      this.sliced.disabled = !this.orbiting;
      onchange();
    };
    const title = "Where the slice and the section plots are taken, as a share of the half span";
    this.root.append(
      this.modes.root,
      element("label", { className: "switch" }, this.sliced, "With slice"),
      element("label", { className: "range", title }, "Station", box),
      slider,
    );
    store.watch(["station"], ({ station }) => (slider.value = box.value = String(station)));
    store.watch(
      ["scene", "preview"],
      ({ scene, preview }) => (this.root.hidden = (preview?.dimension ?? scene?.dimension) !== 3),
    );
  }

  get orbiting(): boolean {
    return !this.root.hidden && this.modes.chosen() === "wing";
  }

  get showsSlice(): boolean {
    return !this.root.hidden && (this.sliced.checked || !this.orbiting);
  }
}
