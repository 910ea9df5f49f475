import { Channel } from "../channel.ts";
import { Display } from "./display.ts";
import { makeDownload } from "./downloads.ts";
import { Driver } from "./driver.ts";
import type { PageChannel } from "./page-channel.ts";
import { Sweep } from "./sweep.ts";
import { Workspace } from "./workspace.ts";

const page: PageChannel = new Channel(self);
const workspace = new Workspace((gpu) => driver.recover(gpu));
const display = new Display(page);
const driver: Driver = new Driver(page, workspace, display);
const sweep = new Sweep(page, workspace);

/** Tells the page once both the last case and the last sweep have let go. */
function acknowledge(id: number, stopped: Promise<void>): void {
  driver.between(() => stopped.then(() => page.send("taken", id)));
}

page.on("tuning", (tuning) => (workspace.tuning = tuning));
page.on("mesh", (mesh) => (workspace.mesh = mesh));
page.on("solve", (order) => {
  if (!order.ofSweep) acknowledge(order.id, sweep.stop());
  driver.order(order);
});
page.on("sweep", (order) => {
  driver.rest();
  acknowledge(order.id, sweep.stop());
  sweep.start(order, new Promise((resolve) => driver.between(async () => resolve())));
});
page.on("pause", (paused) => {
  driver.pause(paused);
  sweep.pause(paused);
});
page.on("view", (view) => display.setView(view));
page.on("probe", (point) => display.setProbe(point));
page.on("download", (download) =>
  driver.between(async (live) => page.send("file", await makeDownload(download, live))),
);
