import { element } from "../dom.ts";
import { fixed, short } from "../format.ts";
import type { Report, Scene } from "../messages.ts";
import { statusOf, type Store } from "../store.ts";

interface Shown {
  readonly status: string;
  readonly scene?: Scene;
  readonly report?: Report;
  readonly targetsLift: boolean;
}

/** An `<output>` and its label. It is hidden while its text is undefined. */
interface Item {
  readonly name: string;
  readonly label: string;
  text(shown: Shown): string | undefined;
}

function separationText({ separation }: Report): string | undefined {
  if (!separation || separation.length === 0) return separation && "none";
  const places = separation.map(({ surface, x }) => `${surface} x = ${short(x, 3)}`);
  return places.slice(0, 2).join(", ") + (places.length > 2 ? ", …" : "");
}

function adapterText({ adapter, software }: Scene): string {
  return software ? `${adapter} (software)` : adapter;
}

const viscous =
  (read: (report: Report) => string | undefined): Item["text"] =>
  ({ report }) =>
    report?.reynolds ? read(report) : undefined;

const FORCES: Item[] = [
  { name: "status", label: "Status", text: ({ status }) => status },
  { name: "cl", label: "CL", text: ({ report }) => fixed(report?.cl, 5) },
  { name: "cd", label: "CD", text: ({ report }) => fixed(report?.cd, 6) },
  { name: "cm", label: "CM", text: ({ report }) => fixed(report?.cm, 5) },
  {
    name: "found-alpha",
    label: "Alpha found",
    text: ({ report, targetsLift }) => (targetsLift ? fixed(report?.alpha, 3) : undefined),
  },
  { name: "cd-friction", label: "CD friction", text: viscous(({ cdFriction }) => fixed(cdFriction, 6)) },
  {
    name: "lift-to-drag",
    label: "L/D",
    text: viscous(({ cl, cd }) => fixed(cl !== null && cd ? cl / cd : null, 1)),
  },
];

const DETAILS: Item[] = [
  { name: "cycles", label: "Cycles", text: ({ report }) => fixed(report?.cycles, 0) },
  { name: "residual-drop", label: "Orders", text: ({ report }) => fixed(report?.orders, 1) },
  {
    name: "rate",
    label: "Cycles/s",
    text: ({ report }) => (report?.cyclesPerSecond ? short(report.cyclesPerSecond, 3) : "–"),
  },
  {
    name: "memory",
    label: "Memory",
    text: ({ scene }) => (scene ? `${short(scene.bytes / 1e6, 3)} MB` : "–"),
  },
  { name: "backend", label: "Backend", text: ({ scene }) => scene?.backend ?? "–" },
  { name: "adapter", label: "Adapter", text: ({ scene }) => (scene ? adapterText(scene) : "–") },
  { name: "y-plus", label: "Largest y+", text: viscous(({ yPlus }) => fixed(yPlus, 2)) },
  { name: "separation", label: "Separation", text: viscous(separationText) },
];

export function mountReadout(parent: HTMLElement, store: Store): void {
  const cells = Object.entries({ forces: FORCES, details: DETAILS }).flatMap(([className, items]) => {
    const group = parent.appendChild(element("div", { className }));
    return items.map((item) => {
      // Only the status is announced; the numbers change many times a second.
      const output = element("output", {
        name: item.name,
        ariaLive: item.name === "status" ? "polite" : "off",
      });
      return {
        item,
        output,
        label: group.appendChild(element("label", {}, element("span", {}, item.label), output)),
      };
    });
  });
  store.watch(["spec", "scene", "report", "phase", "paused"], (state) => {
    const status = statusOf(state);
    const sound = state.phase === "failed" ? {} : { scene: state.scene, report: state.report };
    // Style sheets dim whatever belongs to an earlier case.
    Object.assign(document.body.dataset, { status, phase: state.phase });
    for (const { item, output, label } of cells) {
      const text = item.text({ status, ...sound, targetsLift: state.spec.options.cl !== undefined });
      label.hidden = text === undefined;
      if (output.value !== (text ?? "")) output.value = text ?? "";
    }
  });
}
