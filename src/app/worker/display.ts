import { DeviceLostError } from "../../errors.ts";
import { messageOf } from "../channel.ts";
import type { Probe, View } from "../messages.ts";
import type { Point } from "../render/camera.ts";
import type { Painter } from "../render/painter.ts";
import { cellAt } from "../render/plane.ts";
import { quantity, QUANTITY_NAMES, type QuantityName } from "../render/quantities.ts";
import { scaleFor, type Extent } from "../render/scale.ts";
import type { PageChannel } from "./page-channel.ts";

interface Subject {
  readonly painter: Painter;
  readonly mach: number;
  sampled?: { name: QuantityName; extent: Extent };
}

/** Keeps the page's picture and probe up to date. Requests that arrive while it draws are merged into one. */
export class Display {
  private subject?: Subject;
  private view?: View;
  private point?: Point;
  private readonly stale = { picture: false, probe: false };
  private working?: Promise<void>;

  constructor(private readonly page: PageChannel) {}

  /** Shows a flow that has just changed. */
  show(painter: Painter, mach: number): Promise<void> {
    this.subject = { painter, mach };
    this.stale.picture = this.stale.probe = true;
    return this.catchUp();
  }

  /** Lets go of the painter. The page keeps its last picture. */
  clear(): void {
    this.subject = undefined;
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
        this.page.send("probe", point && (await this.probe(subject, point)));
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
    const name = view.quantity;
    if (subject.sampled?.name !== name)
      subject.sampled = { name, extent: await subject.painter.sample(name, subject.mach) };
    if (subject.painter !== this.subject?.painter) return;
    const scale = scaleFor(subject.sampled.extent, view, quantity(name).floor);
    const bitmap = await subject.painter.paint(view, scale);
    this.page.send("frame", { bitmap, view, scale }, [bitmap]);
  }

  private async probe({ painter, mach }: Subject, at: Point): Promise<Probe | undefined> {
    const cell = cellAt(painter.plane, at);
    if (!cell) return undefined;
    const flow = await painter.flowIn(cell[0] + painter.plane.ni * cell[1]);
    const values = QUANTITY_NAMES.map((name) => [name, quantity(name).of(flow, mach)]);
    return { at, cell, values: Object.fromEntries(values) };
  }
}
