import { button, element } from "../dom.ts";
import { shapingOf } from "../case-spec.ts";
import { ElementHandles } from "../elements/handles.ts";
import { familyOf } from "../elements/placing.ts";
import { elementTable } from "../elements/table.ts";
import { caseLabel, fixed, short } from "../format.ts";
import type { Frame, Probe, Scene } from "../messages.ts";
import { deviceSize, toPixels, toWorld, transform, type Point } from "../render/camera.ts";
import { tilted } from "../render/orbit.ts";
import { QUANTITIES, QUANTITY_NAMES } from "../render/quantities.ts";
import { outlineAt, type Skin } from "../render/skin.ts";
import type { Preview } from "../shapes/preview.ts";
import type { Store } from "../store.ts";
import {
  drawAxes,
  drawBody,
  drawCaption,
  drawCrosshair,
  drawLegend,
  drawStreamlines,
  drawTriad,
  drawWireframe,
} from "./annotations.ts";
import { filmBar } from "./film-bar.ts";
import { listenForGestures } from "./gestures.ts";
import { StyleBar } from "./style-bar.ts";
import { Viewpoint } from "./viewpoint.ts";
import { WingBar } from "./wing-bar.ts";

const HELP =
  "Drag or use the arrow keys to pan, or to turn a wing, which pans with Shift; scroll, pinch or press + and - to zoom; press 0 to fit.";

function probeText({ place: [x, span, height], cell, values }: Probe, dimension: number): string {
  const place = (dimension === 3 ? [x, span, height] : [x, height]).map(
    (value, axis) => `${"xyz"[axis]} ${short(value)}`,
  );
  const readings = QUANTITY_NAMES.map((name) => `${QUANTITIES[name].symbol} ${fixed(values[name], 4)}`);
  return [
    ...place,
    ...readings,
    `${cell.length === 1 ? "vertex" : "cell"} ${cell.slice(0, dimension).join(", ")}`,
  ].join(" · ");
}

/**
 * The flow round a section or a wing. The worker draws it; this moves the latest picture with the camera at once,
 * so panning stays smooth however long a batch of cycles takes.
 */
export class FlowView {
  private readonly canvas = element("canvas", { role: "application", ariaLabel: `Flow field. ${HELP}` });
  private readonly reading = element("output", { name: "probe", className: "probe" });
  private readonly bar = new StyleBar(() => this.request());
  private readonly wingBar: WingBar;
  private readonly handles: ElementHandles;
  private scene?: Scene;
  /** The shape that the viewpoints were made for. */
  private framed?: { shape: string; isWing: boolean };
  private frame?: Frame;
  private probe?: Probe;
  private flat = new Viewpoint(this.canvas, undefined);
  private orbiting = this.flat;
  private drawQueued = false;

  constructor(
    parent: HTMLElement,
    private readonly store: Store,
  ) {
    const { solver } = store;
    const move = (how: (viewpoint: Viewpoint) => void): void => {
      how(this.viewpoint);
      this.request();
    };
    const fit = (): void => move((viewpoint) => viewpoint.fit());
    this.wingBar = new WingBar(store, () => this.request());
    this.handles = new ElementHandles(store, () => this.queueDraw());
    const stage = element("div", { className: "stage" }, this.canvas, this.reading, button("Fit", fit, HELP));
    parent.append(this.bar.root, stage, this.wingBar.root, elementTable(store), filmBar(store));
    listenForGestures(this.canvas, {
      drag: (by, pans) => move((viewpoint) => viewpoint.drag(by, pans)),
      zoom: (factor, at) => move((viewpoint) => viewpoint.zoom(factor, at)),
      point: (at) => solver.send("probe", at && transform(toWorld(this.viewpoint.viewport), at)),
      grab: (at, shift) => this.handles.grab(this.viewpoint.viewport, at, shift),
      reset: fit,
    });
    new ResizeObserver(() => this.request()).observe(this.canvas);
    store.watch(["scene"], ({ scene }) => this.setScene(scene));
    store.watch(["preview"], ({ preview }) => {
      if (preview?.skins.length)
        this.aimAt(preview.spec.shape, preview.skins.flat(), preview.dimension === 3);
      this.request();
    });
    store.watch(["station", "moment"], () => this.request());
    store.watch(["phase", "paused"], () => this.queueDraw());
    solver.on("frame", (frame) => {
      this.frame?.bitmap.close();
      this.frame = frame;
      this.bar.showScale(frame.scale);
      this.queueDraw();
    });
    solver.on("probe", (probe) => {
      if (!probe && !this.probe) return;
      this.probe = probe;
      this.reading.value = probe ? probeText(probe, this.scene?.dimension ?? 2) : "";
      this.queueDraw();
    });
  }

  /** The view as a PNG, with the case and its forces. */
  picture(): Promise<Blob> {
    const { scene, report, moments, moment = -1 } = this.store.state;
    const canvas = element("canvas");
    const context = this.draw(canvas);
    if (scene && report) {
      const { cl, cd, time } = moments[moment] ?? report;
      const rest =
        time === undefined ? `, CM ${fixed(report.cm, 4)} (${report.status})` : ` at t = ${short(time)}`;
      drawCaption(
        context,
        this.viewpoint.viewport,
        `${caseLabel(scene, report)}: CL ${fixed(cl, 4)}, CD ${fixed(cd, 5)}${rest}`,
      );
    }
    return new Promise((resolve) => canvas.toBlob((blob) => resolve(blob ?? new Blob())));
  }

  private get viewpoint(): Viewpoint {
    return this.wingBar.orbiting ? this.orbiting : this.flat;
  }

  /** The shape that is asked for, until there is a picture of its flow. */
  private get coming(): Preview | undefined {
    const { preview } = this.store.state;
    const met = this.scene && JSON.stringify(shapingOf(this.scene.spec)) === JSON.stringify(preview?.spec);
    return met && this.frame ? undefined : preview;
  }

  private get caption(): string | undefined {
    const { phase, polar, paused } = this.store.state;
    if ((this.frame && !this.coming) || phase !== "starting" || paused) return undefined;
    return polar ? "Solving the sweep…" : "Meshing and starting…";
  }

  private aimAt(given: string, skin: Skin, isWing: boolean): void {
    const shape = familyOf(given);
    if (shape === this.framed?.shape) return;
    this.flat = new Viewpoint(this.canvas, skin, () => this.store.state.station);
    this.orbiting = new Viewpoint(this.canvas, skin);
    if (isWing !== (this.framed?.isWing ?? false)) this.bar.choose(isWing ? "cp" : "mach");
    this.framed = { shape, isWing };
  }

  /** Whether a shape is the one on show with its elements moved, so that the last picture may stay until the next. */
  private isRearranged(shape?: string): boolean {
    const shown = this.scene?.spec.shape;
    return (
      shape !== undefined && shown !== undefined && shape !== shown && familyOf(shape) === familyOf(shown)
    );
  }

  private setScene(scene: Scene | undefined): void {
    if (!this.isRearranged(scene?.spec.shape)) {
      this.frame?.bitmap.close();
      this.frame = undefined;
    }
    this.scene = scene;
    if (scene && scene.spec.shape === this.store.state.spec.shape)
      this.aimAt(scene.spec.shape, scene.skins.flat(), scene.dimension === 3);
    this.request();
  }

  private request(): void {
    if (this.canvas.clientWidth === 0) return;
    const { station, moment } = this.store.state;
    const sliced = this.wingBar.showsSlice && { station };
    this.store.solver.send("view", { ...this.viewpoint.wanted, ...this.bar.style, ...sliced, moment });
    this.queueDraw();
  }

  private queueDraw(): void {
    if (this.drawQueued) return;
    this.drawQueued = true;
    requestAnimationFrame(() => {
      this.drawQueued = false;
      if (this.canvas.clientWidth === 0) return;
      const context = this.draw(this.canvas);
      if (this.probe) drawCrosshair(context, this.viewpoint.viewport, this.probe.at);
      else if (this.caption) drawCaption(context, this.viewpoint.viewport, this.caption);
    });
  }

  private draw(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
    const { scene, coming } = this;
    const { viewport } = this.viewpoint;
    // A picture from orbit has no place in a flat view, nor the other way round.
    const fits = !coming || this.isRearranged(coming.spec.shape);
    const frame = fits && !this.frame?.view.orbit === !viewport.orbit ? this.frame : undefined;
    const [width, height] = deviceSize(viewport);
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const context = canvas.getContext("2d") as CanvasRenderingContext2D;
    context.setTransform(width / viewport.width, 0, 0, height / viewport.height, 0, 0);
    context.clearRect(0, 0, viewport.width, viewport.height);
    if (frame) {
      const moved = (corner: Point): Point =>
        transform(toPixels(viewport), transform(toWorld(frame.view), corner));
      const [[left, top], [right, bottom]] = [moved([0, 0]), moved([frame.view.width, frame.view.height])];
      context.drawImage(frame.bitmap, left, top, right - left, bottom - top);
      drawStreamlines(
        context,
        frame.streamlines.map((line) => line.map(moved)),
      );
    }
    const station = frame?.view.station ?? 0;
    canvas.classList.toggle("coming", coming !== undefined);
    const { bodies } = this.handles;
    for (const { outline, handle } of bodies ?? []) {
      drawBody(context, viewport, outline);
      if (handle) drawCrosshair(context, viewport, handle);
    }
    for (const skin of bodies ? [] : (coming?.skins ?? scene?.skins ?? [])) {
      if (viewport.orbit && coming) drawWireframe(context, viewport, skin);
      if (viewport.orbit || station >= 1) continue;
      drawBody(
        context,
        viewport,
        outlineAt(skin, station).map((point) => tilted(point, frame?.view.tilt)),
      );
    }
    if (frame) {
      if (frame.view.orbit) drawTriad(context, viewport, frame.view.orbit);
      else drawAxes(context, viewport);
      drawLegend(context, viewport, frame);
    }
    return context;
  }
}
