import { Channel, messageOf } from "../channel.ts";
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

page.on("tuning", (tuning) => (workspace.tuning = tuning));
page.on("solve", (order) => {
  if (order.point === undefined) sweep.stop();
  driver.order({ ...order, ...(order.point !== undefined && sweep.solved(order.point)) });
});
page.on("sweep", (order) => {
  driver.rest();
  sweep.start(order);
});
page.on("pause", (paused) => {
  driver.pause(paused);
  sweep.pause(paused);
});
page.on("view", (view) => display.setView(view));
page.on("probe", (point) => display.setProbe(point));
page.on("open", (files) => driver.between(async () => page.send("opened", await workspace.open(files))));
page.on("download", (name) =>
  driver.between(async (live) => page.send("file", await makeDownload(name, live))),
);
page.on("downloadPolar", (ending) => {
  try {
    for (const [name, bytes] of sweep.files()) if (name.endsWith(ending)) page.send("file", { name, bytes });
  } catch (error) {
    page.send("notice", { kind: "error", message: messageOf(error) });
  }
});
