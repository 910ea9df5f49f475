import { DeviceLostError } from "../../errors.ts";
import { messageOf } from "../channel.ts";
import type { Probe, View } from "../messages.ts";
import type { Point } from "../render/camera.ts";
import type { Sampled } from "../render/cpu-sheet.ts";
import type { Tilt } from "../render/orbit.ts";
import type { Painter } from "../render/painter.ts";
import { pick } from "../render/pick.ts";
import { quantity, QUANTITY_NAMES, type QuantityName } from "../render/quantities.ts";
import { scaleFor, steadied, type Extent } from "../render/scale.ts";
import type { Scenery } from "../render/scenery.ts";
import type { Sheet } from "../render/sheet.ts";
import { sampleVelocity, streamlinesOn } from "../render/streamlines.ts";
import type { PageChannel } from "./page-channel.ts";

interface Subject {
  readonly painter: Painter;
  readonly scenery: Scenery;
  tiltAt(moment?: number): Tilt | undefined;
  readonly mach: number;
  sampled?: {
    sheets: Sheet[];
    name: QuantityName;
    moment?: number;
    tilt?: Tilt;
    extent: Extent;
    velocities?: Sampled[];
  };
}

/** Keeps the page's picture and probe up to date. Requests that arrive while it draws are merged into one. */
export class Display {
  private subject?: Subject;
  private view?: View;
  /** What the last picture was scaled to. */
  private scaled?: { name: QuantityName; extent: Extent };
  private point?: Point;
  private readonly stale = { picture: false, probe: false };
  private working?: Promise<void>;

  constructor(private readonly page: PageChannel) {}

  /** Shows a flow that has just changed. */
  show(live: Pick<Subject, "painter" | "scenery" | "tiltAt">, mach: number): Promise<void> {
    const { painter, scenery } = live;
    this.subject = { painter, scenery, mach, tiltAt: (moment) => live.tiltAt(moment) };
    this.stale.picture = this.stale.probe = true;
    return this.catchUp();
  }

  /** Lets go of the painter. The page keeps its last picture. */
  clear(): void {
    this.subject = this.scaled = undefined;
  }

  setView(view: View): void {
    this.view = view;
    this.stale.picture = true;
    void this.catchUp();
  }

  setProbe(point: Point | undefined): void {
    this.point = point;
    this.stale.probe = true;
    void this.catchUp();
  }

  /** Resolves after one pass, so that a user who keeps dragging does not hold up the solver. */
  private catchUp(): Promise<void> {
    return (this.working ??= this.update().finally(() => {
      this.working = undefined;
      // By a timer, so that waiting messages are read first and only the latest view is drawn.
      if (this.subject && (this.stale.picture || this.stale.probe)) setTimeout(() => this.catchUp());
    }));
  }

  private async update(): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve));
    const { subject, view, point } = this;
    if (!subject) return;
    const { picture, probe } = this.stale;
    this.stale.picture = this.stale.probe = false;
    try {
      if (picture && view) await this.draw(subject, view);
      if (probe && subject === this.subject)
        this.page.send("probe", point && view && (await this.probe(subject, view, point)));
    } catch (error) {
      // The driver deals with a lost device.
      if (subject !== this.subject || error instanceof DeviceLostError) return;
      this.page.send("notice", {
        kind: "error",
        message: `The flow could not be drawn. ${messageOf(error)}`,
      });
    }
  }

  private async draw(subject: Subject, view: View): Promise<void> {
    const { painter, scenery, mach } = subject;
    const { quantity: name, moment } = view;
    const sheets = scenery.sheetsFor(view);
    let { sampled } = subject;
    if (sampled?.name !== name || sampled.moment !== moment || sampled.sheets.at(-1) !== sheets.at(-1))
      subject.sampled = sampled = {
        sheets,
        name,
        moment,
        tilt: subject.tiltAt(moment),
        extent: await painter.sample(sheets, name, mach, moment),
      };
    if (painter !== this.subject?.painter) return;
    const animated = scenery.setup.settings.method.time && this.scaled?.name === name;
    this.scaled = { name, extent: steadied(animated ? this.scaled?.extent : undefined, sampled.extent) };
    const scale = scaleFor(this.scaled.extent, view, quantity(name).floor);
    const shown = { ...view, tilt: sampled.tilt };
    const bitmap = await painter.paint(shown, scale);
    if (view.streamlines && !sampled.velocities && painter === this.subject?.painter) {
      const state = await painter.wholeState();
      sampled.velocities = sheets.map((sheet) => sampleVelocity(sheet, state, scenery.setup.mesh.dimension));
    }
    const streamlines = view.streamlines ? streamlinesOn(sampled.velocities ?? [], shown) : [];
    this.page.send("frame", { bitmap, view: shown, scale, streamlines }, [bitmap]);
  }

  private async probe(
    { painter, scenery, mach, sampled }: Subject,
    view: View,
    at: Point,
  ): Promise<Probe | undefined> {
    const hit = pick(scenery.sheetsFor(view), { ...view, tilt: sampled?.tilt }, at);
    if (!hit) return undefined;
    const flow = await painter.flowIn(hit.index);
    const values = QUANTITY_NAMES.map((name) => [name, quantity(name).of(flow, mach)]);
    return { at, place: hit.place, cell: hit.cell, values: Object.fromEntries(values) };
  }
}
