import { least } from "d3-array";
import { messageOf } from "../channel.ts";
import { readFile } from "../controls/read-files.ts";
import { button, element } from "../dom.ts";
import type { Store } from "../store.ts";
import { flipped, readCpFile, zoneFor, type CpFile, type CpZone, type MeasuredCp } from "./cp-file.ts";

/** The Cp files on the plot, with a choice of zone for each that has several. */
export class Overlays {
  readonly root = element("span");
  private files: { file: CpFile; choice: HTMLSelectElement }[] = [];
  private upsideDown = false;

  constructor(
    private readonly store: Store,
    private readonly onchange: () => void,
  ) {
    // The controls flow with the plot's other buttons.
    this.root.style.display = "contents";
  }

  get count(): number {
    return this.files.length;
  }

  get measured(): MeasuredCp[] {
    const zones = this.files.flatMap(
      ({ file, choice }) => (choice.value ? file.zones[Number(choice.value)] : this.matching(file)) ?? [],
    );
    return this.upsideDown
      ? zones.map((zone) => ({ ...flipped(zone), name: `${zone.name} (flipped)` }))
      : zones;
  }

  /** Takes the place of the files on show, unless one is refused. */
  async open(given: File[]): Promise<void> {
    try {
      const files = (await Promise.all(given.map(readFile))).map((file) =>
        readCpFile(file, this.store.state.report?.mach),
      );
      for (const message of files.flatMap(({ warnings }) => warnings))
        this.store.notify({ kind: "warning", message });
      this.show(files);
      const unseen = files.find((file) => !this.matching(file));
      this.goTo(
        least(unseen?.zones ?? [], ({ station = 0 }) => Math.abs(station - this.store.state.station)),
      );
    } catch (error) {
      this.store.notify({ kind: "error", message: messageOf(error) });
    }
  }

  show(files: readonly CpFile[]): void {
    this.files = files.map((file) => ({ file, choice: this.choiceOf(file) }));
    this.upsideDown = false;
    const flip = (): void => {
      this.upsideDown = !this.upsideDown;
      this.onchange();
    };
    const flipper = files.length > 0 ? [button("Flip", flip, "Change the sign of the overlaid values")] : [];
    this.root.replaceChildren(...this.files.map(({ choice }) => choice), ...flipper);
    this.onchange();
  }

  private matching(file: CpFile): CpZone | undefined {
    const { report, scene, station } = this.store.state;
    return zoneFor(file, report?.alpha, scene?.cells.length === 3 ? station : undefined);
  }

  private goTo(zone?: CpZone): void {
    if (zone?.station !== undefined) this.store.setStation(zone.station);
  }

  private choiceOf({ name, zones }: CpFile): HTMLSelectElement {
    const options = zones.map(({ title }, index) => new Option(title || `Zone ${index + 1}`, String(index)));
    const choice = element(
      "select",
      { name: "cp-zone", ariaLabel: `Zone of ${name}`, hidden: zones.length < 2 },
      new Option(`Best of ${zones.length} zones`, ""),
      ...options,
    );
    // Titles can be far wider than the plot.
    Object.assign(choice.style, { flex: "1", width: "7em" });
    choice.onchange = () => {
      this.goTo(zones[choice.selectedIndex - 1]);
      this.onchange();
    };
    return choice;
  }
}
