import type { Job } from "../../bench/jobs.ts";
import { measure, type Measurement } from "../../bench/measure.ts";
import { addressedGpu } from "../addressed-gpu.ts";
import { Channel, messageOf } from "../channel.ts";
import { browserThreads } from "../threads.ts";

const page = new Channel<{ measured: Measurement }, { job: { job: Job; tuning: string } }>(self);

page.on("job", async ({ job, tuning }) => {
  const failed = (error: unknown): Measurement => ({ job, failure: messageOf(error) });
  page.send(
    "measured",
    await measure(job, { gpu: () => addressedGpu(tuning), threads: browserThreads }).catch(failed),
  );
});
