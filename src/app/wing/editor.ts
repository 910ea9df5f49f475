import { loadWing } from "../../api/wing-shape.ts";
import { isOneraM6 } from "../../geometry/wing/onera-m6.ts";
import { degrees, shapeWing, type Wing } from "../../geometry/wing/wing.ts";
import { browserGpu } from "../../gpu/device.ts";
import { formatJson } from "../../io/text/json.ts";
import { parseWing, WING_FORMAT } from "../../io/wing/json.ts";
import { withShape } from "../case-spec.ts";
import { messageOf } from "../channel.ts";
import { button, element, fileButton, save, svg } from "../dom.ts";
import { tableExport } from "../export.ts";
import { openFiles } from "../files/open.ts";
import { fileStem, short } from "../format.ts";
import { shapeItem } from "../project/items.ts";
import type { Store } from "../store.ts";
import { draftFrom, type Draft } from "./draft.ts";
import { EXAMPLES, exampleWing, type ExampleName } from "./examples.ts";
import { drawPlanform } from "./planform.ts";
import { SectionsTable, type Fault } from "./sections-table.ts";

const HELP =
  "Sections run from the root to the tip. x, y and z place the leading edge: downstream, spanwise and up, in any one unit. " +
  "Twist is in degrees, nose up. An airfoil is a name, such as naca2412, or a file dropped on its row. " +
  "A flap is its hinge and degrees down, as in 0.75,10. Thickness and camber scale the airfoil to that many chords.";

function measuresOf({ sections, halfSpan, area, meanChord }: Wing): string {
  const [root, tip] = [sections[0], sections[sections.length - 1]];
  const sweep = degrees(
    Math.atan2(tip.leadingEdge[0] + tip.chord / 4 - root.leadingEdge[0] - root.chord / 4, halfSpan),
  );
  return [
    `Half span ${short(halfSpan)}`,
    `half area ${short(area)}`,
    `mean chord ${short(meanChord)}`,
    `aspect ratio ${short((2 * halfSpan ** 2) / area, 3)}`,
    `taper ${short(tip.chord / root.chord, 3)}`,
    `quarter-chord sweep ${sweep.toFixed(1)}°`,
  ].join(" · ");
}

/** Reads the place that `refuseField` names. */
function faultIn(message: string): Fault | undefined {
  const [, index, field] = /sections\[(\d+)\]\.(\w+)/.exec(message) ?? [];
  return field ? { index: Number(index), field } : undefined;
}

/** The Wing page. Every edit becomes the case's shape at once, right or wrong, so the address always holds it. */
export class WingEditor {
  private readonly table = new SectionsTable(
    (draft) => this.apply(draft),
    (error) => this.store.refuse(error),
  );
  private readonly name = element("input", { type: "text", name: "wing-name", autocomplete: "off" });
  private readonly problem = element("output", {
    name: "wing-problem",
    className: "notice error",
    role: "alert",
  });
  private readonly measures = element("output", { name: "wing-measures", className: "hint" });
  private readonly planform = svg("svg", {
    role: "img",
    "aria-label": "The wing from above and from behind",
  });
  private readonly solve = button("Solve this wing", () => this.leave());
  private readonly download = button("Wing file", () => this.save(), "Download the wing, with its airfoils");
  private draft = exampleWing("ONERA M6");
  private shown = "";
  private fault?: Fault;

  constructor(
    parent: HTMLElement,
    private readonly store: Store,
  ) {
    const { name, solve, planform } = this;
    const examples = element(
      "select",
      { ariaLabel: "Start from" },
      ...Object.keys(EXAMPLES).map((each) => new Option(each)),
    );
    name.onchange = () => this.apply({ ...this.draft, name: name.value.trim() || undefined });
    solve.className = "primary";
    parent.append(
      element(
        "section",
        { className: "panel", ariaLabel: "Wing editor" },
        element(
          "div",
          { className: "bar" },
          examples,
          button(
            "Start from this",
            () => this.apply(exampleWing(examples.value as ExampleName)),
            "Replace the wing",
          ),
          fileButton("Open a wing…", "wing-file", (files) => openFiles(store, files)),
        ),
        element("div", { className: "bar" }, element("label", { className: "switch name" }, "Name", name)),
        this.table.root,
        this.problem,
        element("p", { className: "hint" }, HELP),
        element(
          "div",
          { className: "bar" },
          solve,
          this.download,
          tableExport("sections", () => this.table.texts),
        ),
      ),
      element(
        "section",
        { id: "planform", className: "panel", ariaLabel: "Planform" },
        element("div", { className: "stage" }, planform),
        this.measures,
      ),
    );
    new ResizeObserver(() => this.draw()).observe(planform.parentElement as HTMLElement);
    // While the case is a section, the editor keeps the last wing.
    store.watch(["spec"], ({ spec: { shape } }) =>
      this.show(draftFrom(shape) ?? (isOneraM6(shape) ? exampleWing("ONERA M6") : this.draft)),
    );
  }

  private apply({ name, notes, sections }: Draft): void {
    const shape = JSON.stringify({ name, notes, sections });
    this.store.solve(withShape(this.store.state.spec, { name: shape, dimension: 3 }));
  }

  private leave(): void {
    if (!draftFrom(this.store.state.spec.shape)) this.apply(this.draft);
    const { project, spec } = this.store.state;
    this.store.shelf.put([
      shapeItem(project, { name: this.draft.name ?? "Wing", shape: spec.shape, dimension: 3 }),
    ]);
    this.store.go("solve");
    this.store.pause(false);
  }

  private save(): void {
    save(`${fileStem(this.draft.name ?? "wing")}.json`, `${formatJson({ ...WING_FORMAT, ...this.draft })}\n`);
  }

  private show(draft: Draft): void {
    const text = JSON.stringify(draft);
    if (text === this.shown) return;
    [this.draft, this.shown] = [draft, text];
    this.name.value = draft.name ?? "";
    this.table.show(draft);
    void this.check(draft);
  }

  private async check(draft: Draft): Promise<void> {
    let [measures, problem] = ["", ""];
    try {
      const { wing } = await loadWing(parseWing(draft), { gpu: browserGpu });
      measures = measuresOf(shapeWing(wing, {}));
    } catch (error) {
      problem = messageOf(error);
    }
    if (draft !== this.draft) return;
    [this.measures.value, this.problem.value] = [measures, problem];
    this.solve.disabled = this.download.disabled = problem !== "";
    this.table.mark((this.fault = faultIn(problem)));
    this.draw();
  }

  private draw(): void {
    const { clientWidth, clientHeight } = this.planform.parentElement as HTMLElement;
    this.planform.replaceChildren(...drawPlanform(this.draft, this.fault?.index, clientWidth, clientHeight));
  }
}
