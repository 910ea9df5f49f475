import type { Job } from "../../bench/jobs.ts";
import { measure, type Measurement } from "../../bench/measure.ts";
import { browserGpu } from "../../gpu/device.ts";
import { Channel, messageOf } from "../channel.ts";

const page = new Channel<{ measured: Measurement }, { job: Job }>(self);

page.on("job", async (job) => {
  const failed = (error: unknown): Measurement => ({ job, failure: messageOf(error) });
  page.send("measured", await measure(job, { gpu: browserGpu }).catch(failed));
});
