import { designFiles, designPlots, finalPlots, shapeFile } from "../../api/design-outputs.ts";
import { openDesign } from "../../api/design-request.ts";
import { runDesign } from "../../api/design.ts";
import type { Environment } from "../../api/environment.ts";
import { openGradientJob, type GradientOptions } from "../../api/gradient.ts";
import type { Pressures } from "../../design/outcome.ts";
import { comparisonRows, describeOutcome, describeStep, limitRows } from "../../design/summary.ts";
import { sensitivityPlots } from "../../io/report/sensitivity.ts";
import { derivativeRows } from "../../io/result/gradient-summary.ts";
import { writeSensitivityCsv } from "../../io/result/tables.ts";
import { addressedGpu } from "../addressed-gpu.ts";
import { Channel, messageOf } from "../channel.ts";
import { browserThreads } from "../threads.ts";
import type { Orders, Replies, View } from "./messages.ts";

const page = new Channel<Replies, Orders>(self);

const environmentFor = (tuning: string): Environment => ({
  gpu: () => addressedGpu(tuning),
  threads: browserThreads,
});

async function design({ options, tuning, resumeFrom }: Orders["design"]): Promise<View> {
  const request = await openDesign(options, environmentFor(tuning));
  let [first, checkpoint]: [Pressures[]?, Uint8Array?] = [resumeFrom && []];
  const found = await runDesign(request, {
    resumeFrom,
    onCheckpoint: (bytes) => void (checkpoint = bytes),
    onProgress(progress) {
      const { shape, pressures, history } = progress;
      const [name, write] = shapeFile(shape);
      const plots = designPlots(request, (first ??= pressures), pressures, history);
      const status = describeStep(progress, request.brief.target !== undefined);
      page.send("progress", { status, plots, shape, files: [[name, write()]], checkpoint });
    },
    onConfirming: (what) => page.send("progress", { status: `Solving both shapes ${what}`, checkpoint }),
  });
  return {
    status: describeOutcome(found),
    plots: finalPlots(request, found),
    tables: [
      { title: "Given and designed, on fresh meshes", rows: comparisonRows(found) },
      { title: "Limits", rows: limitRows(found) },
    ],
    warnings: found.warnings,
    shape: found.shape,
    files: [...designFiles(request, found)].map(([name, write]) => [name, write()]),
  };
}

async function gradient({ options, tuning }: Orders["gradient"]): Promise<View> {
  const found = await (await openGradientJob(environmentFor(tuning), options as GradientOptions)).solve({});
  const { surface, derivatives, warnings } = found;
  if (!surface || !derivatives) return { status: "No derivatives", warnings };
  return {
    status: "Derivatives found",
    plots: sensitivityPlots(found),
    tables: [{ title: "Derivatives", rows: derivativeRows(found) }],
    warnings,
    files: [["sensitivity.csv", writeSensitivityCsv(surface, derivatives)]],
  };
}

function answer(work: Promise<View>): void {
  work.then(
    (view) => page.send("finished", view),
    (error: unknown) => page.send("failed", messageOf(error)),
  );
}

page.on("design", (order) => answer(design(order)));
page.on("gradient", (order) => answer(gradient(order)));
