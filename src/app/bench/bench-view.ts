import { describeJob, jobsFor, PARTS, type Job, type Part } from "../../bench/jobs.ts";
import { benchDocument, type Measurement } from "../../bench/measure.ts";
import { tablesOf } from "../../bench/tables.ts";
import { InputError } from "../../errors.ts";
import { readJson } from "../../io/text/json.ts";
import { Channel, messageOf } from "../channel.ts";
import { button, element, save } from "../dom.ts";
import { tablePanel } from "../views/table-panel.ts";

const INTRODUCTION =
  "Measures the solver on this computer's GPU, beside the CPU reference and a plain copy kernel, and checks that both backends give the same forces. Nothing leaves this page unless you export it. Keep the tab in view while it runs.";
const SOFTWARE_WARNING =
  "This browser offers only a software adapter, which runs shaders on the CPU. These figures say nothing of a GPU.";

/** Runs jobs in turn, in a worker of their own so that they can be stopped at once. Returns the way to stop. */
function runJobs(
  jobs: readonly Job[],
  tuning: string,
  onMeasured: (measurement: Measurement) => void,
): () => void {
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  const channel = new Channel<{ job: { job: Job; tuning: string } }, { measured: Measurement }>(worker);
  let done = 0;
  channel.on("measured", (measurement) => {
    if (++done < jobs.length) channel.send("job", { job: jobs[done], tuning });
    onMeasured(measurement);
  });
  worker.onerror = () =>
    jobs.slice(done).forEach((job) => onMeasured({ job, failure: "The worker stopped." }));
  channel.send("job", { job: jobs[0], tuning });
  return () => worker.terminate();
}

/** The measurements in a file that the bench has written. */
export function readBenchmark(bytes: Uint8Array): Measurement[] {
  const measurements = readJson(bytes).measurements as Measurement[];
  try {
    tablesOf(measurements);
    return measurements;
  } catch (cause) {
    throw new InputError("These measurements are damaged, or from another version.", { cause });
  }
}

/** Shows measurements from a file, once the page is mounted. */
export let showBenchmark: (measurements: Measurement[]) => void;

export function mountBenchmark(parent: HTMLElement, tuning: string): void {
  const boxes = (Object.keys(PARTS) as Part[]).map((part) => ({
    part,
    box: element("input", { type: "checkbox", checked: true }),
  }));
  const depth = element(
    "select",
    { ariaLabel: "Meshes" },
    new Option("Small meshes", "quick"),
    new Option("All meshes, to 4 million cells", "full"),
  );
  const sizes = element("input", {
    type: "text",
    name: "sizes",
    ariaLabel: "Sizes",
    placeholder: "or sizes: 512x128, …",
  });
  const status = element("output", { name: "benchmark" });
  const warning = element("div", { className: "notice", hidden: true }, element("p", {}, SOFTWARE_WARNING));
  const results = element("div");
  let measurements: Measurement[] = [];
  let stop: (() => void) | undefined;

  const show = (text: string): void => {
    status.value = text;
    toggle.textContent = stop ? "Stop" : "Run benchmark";
    exportButton.disabled = measurements.length === 0;
    warning.hidden = !measurements.some(({ adapter }) => adapter?.software);
    results.replaceChildren(...tablesOf(measurements).map(tablePanel));
  };
  const end = (text: string): void => {
    stop?.();
    stop = undefined;
    show(text);
  };
  showBenchmark = (given) => {
    measurements = given;
    end("From a file");
  };
  const start = (): void => {
    const parts = boxes.filter(({ box }) => box.checked).map(({ part }) => part);
    const jobs = jobsFor({
      parts,
      quick: depth.value === "quick",
      sizes: sizes.value.match(/[^\s,]+/g) ?? undefined,
    });
    const showNext = (): void =>
      show(`${measurements.length + 1} of ${jobs.length}. ${describeJob(jobs[measurements.length])}`);
    measurements = [];
    stop = runJobs(jobs, tuning, (measurement) =>
      measurements.push(measurement) < jobs.length ? showNext() : end("Finished"),
    );
    showNext();
  };
  const toggle = button("", () => {
    try {
      if (stop) end("Stopped");
      else start();
    } catch (error) {
      end(messageOf(error));
    }
  });
  toggle.className = "primary";
  const exportButton = button("Export JSON", () =>
    save("sonicline-bench.json", benchDocument(navigator.userAgent, measurements)),
  );

  parent.append(
    element("h2", {}, "Benchmark"),
    element("p", {}, INTRODUCTION),
    element(
      "div",
      { className: "bar" },
      ...boxes.map(({ part, box }) => element("label", { className: "switch" }, box, PARTS[part])),
    ),
    element("div", { className: "bar" }, depth, sizes, toggle, exportButton, status),
    warning,
    results,
  );
  show("");
}
