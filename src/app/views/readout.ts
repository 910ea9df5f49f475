import { describeSwing, describeTransition } from "../../io/result/summary.ts";
import type { TimeAverages } from "../../results/time-averages.ts";
import { element } from "../dom.ts";
import { fixed, short } from "../format.ts";
import type { Report, Scene } from "../messages.ts";
import { statusOf } from "../state.ts";
import type { Store } from "../store.ts";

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
  /** Its label in a time-accurate run. */
  readonly timed?: string;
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
  ...(["cl", "cd"] as const).map((name): Item => ({
    name: `${name}-swing`,
    label: `${name.toUpperCase()} swing`,
    text: ({ report }) => report?.oscillation && describeSwing(report.oscillation[name]),
  })),
  {
    name: "found-alpha",
    label: "Alpha found",
    text: ({ report, targetsLift }) => (targetsLift ? fixed(report?.alpha, 3) : undefined),
  },
  {
    name: "lift-to-drag",
    label: "L/D",
    text: viscous(({ cl, cd }) => fixed(cl !== null && cd ? cl / cd : null, 1)),
  },
];

/** Where the mesh-converged value should lie, and what it extrapolates to. */
function errorItem(name: "cl" | "cd" | "cm" | "alpha", label: string, decimals: number): Item {
  return {
    name: `${name}-error`,
    label: `${label} error`,
    text({ report }) {
      const estimate = report?.errorEstimate?.[name];
      if (!estimate) return undefined;
      const limit = estimate.extrapolated === null ? "" : ` → ${fixed(estimate.extrapolated, decimals)}`;
      return `± ${fixed(estimate.band, decimals)}${limit}`;
    },
  };
}

const withTip =
  (read: (report: Report) => string): Item["text"] =>
  ({ report }) =>
    report?.cdInduced === undefined ? undefined : read(report);

function averageItem(
  name: string,
  label: string,
  key: Exclude<keyof TimeAverages, "harmonics">,
  decimals: number,
): Item {
  return {
    name,
    label,
    text: ({ scene, report }) => scene?.time && fixed(report?.averages?.[key], decimals),
  };
}

const PARTS: Item[] = [
  { name: "cd-wave", label: "CD wave", text: ({ report }) => fixed(report?.cdWave, 6) },
  { name: "cd-friction", label: "CD friction", text: viscous(({ cdFriction }) => fixed(cdFriction, 6)) },
  {
    name: "cd-base",
    label: "CD base",
    text: ({ report }) => (report?.cdBase ? fixed(report.cdBase, 6) : undefined),
  },
  { name: "cd-induced", label: "CD induced", text: withTip(({ cdInduced }) => fixed(cdInduced, 6)) },
  {
    name: "span-efficiency",
    label: "Span efficiency",
    text: withTip(({ spanEfficiency }) => fixed(spanEfficiency, 3)),
  },
  {
    name: "mass-flow",
    label: "Mass flow",
    text: ({ report }) => report?.throughflow?.massFlow.toPrecision(5),
  },
  {
    name: "total-pressure-ratio",
    label: "Total pressure ratio",
    text: ({ report }) => report?.throughflow?.totalPressureRatio.toFixed(5),
  },
  averageItem("mean-cl", "Mean CL", "meanCl", 4),
  averageItem("mean-cd", "Mean CD", "meanCd", 4),
  averageItem("cl-amplitude", "CL amplitude", "clAmplitude", 4),
  averageItem("strouhal", "Strouhal", "strouhal", 4),
  ...(["cl", "cm"] as const).map((name): Item => ({
    name: `${name}-phase`,
    label: `${name.toUpperCase()} phase, °`,
    text: ({ scene, report }) => scene?.time?.pitch && fixed(report?.averages?.harmonics?.[name].phase, 1),
  })),
  errorItem("cl", "CL", 4),
  errorItem("cd", "CD", 5),
  errorItem("cm", "CM", 4),
  errorItem("alpha", "Alpha", 2),
];

const DETAILS: Item[] = [
  { name: "time", label: "Time", text: ({ scene, report }) => scene?.time && short(report?.time ?? 0) },
  { name: "cycles", label: "Cycles", timed: "Steps", text: ({ report }) => fixed(report?.cycles, 0) },
  {
    name: "residual-drop",
    label: "Orders",
    text: ({ scene, report }) => (scene?.time ? undefined : fixed(report?.orders, 1)),
  },
  {
    name: "rate",
    label: "Cycles/s",
    timed: "Steps/s",
    text: ({ report }) =>
      report?.cyclesPerSecond && !report.recalled ? short(report.cyclesPerSecond, 3) : "–",
  },
  {
    name: "memory",
    label: "Memory",
    text: ({ scene }) => (scene ? `${short(scene.bytes / 1e6, 3)} MB` : "–"),
  },
  {
    name: "backend",
    label: "Backend",
    text: ({ scene, report }) => (report?.recalled ?? scene)?.backend ?? "–",
  },
  {
    name: "adapter",
    label: "Adapter",
    text: ({ scene, report }) => report?.recalled?.adapter ?? (scene ? adapterText(scene) : "–"),
  },
  { name: "recalled", label: "Result", text: ({ report }) => report?.recalled && "kept" },
  { name: "y-plus", label: "Largest y+", text: viscous(({ yPlus }) => fixed(yPlus, 2)) },
  {
    name: "transition-at",
    label: "Transition",
    text: ({ scene, report }) =>
      scene?.options.ncrit && report?.transition ? describeTransition(report.transition) : undefined,
  },
  { name: "separation", label: "Separation", text: viscous(separationText) },
];

export function mountReadout(parent: HTMLElement, store: Store): void {
  const cells = Object.entries({ forces: FORCES, parts: PARTS, details: DETAILS }).flatMap(
    ([className, items]) => {
      const group = parent.appendChild(element("div", { className }));
      return items.map((item) => {
        // Only the status is announced; the numbers change many times a second.
        const output = element("output", {
          name: item.name,
          ariaLive: item.name === "status" ? "polite" : "off",
        });
        const title = element("span");
        return { item, output, title, label: group.appendChild(element("label", {}, title, output)) };
      });
    },
  );
  store.watch(["spec", "scene", "report", "phase", "paused", "polar"], (state) => {
    const status = statusOf(state);
    const sound = state.phase === "failed" ? {} : { scene: state.scene, report: state.report };
    // Style sheets dim whatever belongs to an earlier case.
    Object.assign(document.body.dataset, { status, phase: state.phase });
    for (const { item, output, title, label } of cells) {
      title.textContent = (state.scene?.time && item.timed) ?? item.label;
      const text = item.text({ status, ...sound, targetsLift: state.spec.options.cl !== undefined });
      label.hidden = text === undefined;
      if (output.value !== (text ?? "")) output.value = text ?? "";
    }
  });
}
