import { button, element } from "../dom.ts";
import { caseLabel, fixed, short } from "../format.ts";
import type { Frame, Probe, Scene } from "../messages.ts";
import { deviceSize, toPixels, toWorld, transform, type Point } from "../render/camera.ts";
import { tilted } from "../render/orbit.ts";
import { QUANTITIES, QUANTITY_NAMES } from "../render/quantities.ts";
import { outlineAt } from "../render/skin.ts";
import type { Store } from "../store.ts";
import {
  drawAxes,
  drawBody,
  drawCaption,
  drawCrosshair,
  drawLegend,
  drawStreamlines,
  drawTriad,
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
  return [...place, ...readings, `cell ${cell.slice(0, dimension).join(", ")}`].join(" · ");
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
  private scene?: Scene;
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
    const stage = element("div", { className: "stage" }, this.canvas, this.reading, button("Fit", fit, HELP));
    parent.append(this.bar.root, stage, this.wingBar.root, filmBar(store));
    listenForGestures(this.canvas, {
      drag: (by, pans) => move((viewpoint) => viewpoint.drag(by, pans)),
      zoom: (factor, at) => move((viewpoint) => viewpoint.zoom(factor, at)),
      point: (at) => solver.send("probe", at && transform(toWorld(this.viewpoint.viewport), at)),
      reset: fit,
    });
    new ResizeObserver(() => this.request()).observe(this.canvas);
    store.watch(["scene"], ({ scene }) => this.setScene(scene));
    store.watch(["station", "moment"], () => this.request());
    store.watch(["phase"], () => this.queueDraw());
    solver.on("frame", (frame) => {
      this.frame?.bitmap.close();
      this.frame = frame;
      this.bar.showScale(frame.scale);
      this.queueDraw();
    });
    solver.on("probe", (probe) => {
      if (!probe && !this.probe) return;
      this.probe = probe;
      this.reading.value = probe ? probeText(probe, this.scene?.cells.length ?? 2) : "";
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

  private get caption(): string | undefined {
    const { phase, polar } = this.store.state;
    if (this.frame || phase !== "starting") return undefined;
    if (polar) return "Solving the sweep…";
    return this.scene ? "Starting on coarse meshes…" : "Meshing…";
  }

  private setScene(scene: Scene | undefined): void {
    const before = this.scene;
    this.scene = scene;
    this.frame?.bitmap.close();
    this.frame = undefined;
    if (scene && scene.shape !== before?.shape) {
      const isWing = scene.cells.length === 3;
      this.flat = new Viewpoint(this.canvas, scene.skin, () => this.store.state.station);
      this.orbiting = new Viewpoint(this.canvas, scene.skin);
      if (isWing !== (before?.cells.length === 3)) this.bar.choose(isWing ? "cp" : "mach");
    }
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
    const { scene } = this;
    const { viewport } = this.viewpoint;
    // A picture from orbit has no place in a flat view, nor the other way round.
    const frame = !this.frame?.view.orbit === !viewport.orbit ? this.frame : undefined;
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
    if (scene && !viewport.orbit && station < 1) {
      const outline = outlineAt(scene.skin, station).map((point) => tilted(point, frame?.view.tilt));
      drawBody(context, viewport, outline);
    }
    if (frame) {
      if (frame.view.orbit) drawTriad(context, viewport, frame.view.orbit);
      else drawAxes(context, viewport);
      drawLegend(context, viewport, frame);
    }
    return context;
  }
}
