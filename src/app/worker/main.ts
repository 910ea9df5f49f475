import { Channel } from "../channel.ts";
import { Display } from "./display.ts";
import { makeDownload } from "./downloads.ts";
import { Driver } from "./driver.ts";
import type { PageChannel } from "./page-channel.ts";
import { Workspace } from "./workspace.ts";

const page: PageChannel = new Channel(self);
const workspace = new Workspace(() => driver.recover());
const display = new Display(page);
const driver: Driver = new Driver(page, workspace, display);

page.on("solve", (order) => driver.order(order));
page.on("pause", (paused) => driver.pause(paused));
page.on("view", (view) => display.setView(view));
page.on("probe", (point) => display.setProbe(point));
page.on("open", (files) => driver.between(async () => page.send("opened", await workspace.open(files))));
page.on("download", (name) =>
  driver.between(async (live) => page.send("file", await makeDownload(name, live))),
);
