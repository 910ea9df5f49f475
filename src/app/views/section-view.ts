import { button, element } from "../dom.ts";
import { caseLabel, fixed, short } from "../format.ts";
import type { Frame, Probe, Scene } from "../messages.ts";
import { deviceSize, framing, panned, toPixels, toWorld, transform, zoomed } from "../render/camera.ts";
import type { Camera, Point, Viewport } from "../render/camera.ts";
import { QUANTITIES, QUANTITY_NAMES } from "../render/quantities.ts";
import type { Store } from "../store.ts";
import { drawAxes, drawBody, drawCaption, drawCrosshair, drawLegend } from "./annotations.ts";
import { listenForGestures } from "./gestures.ts";
import { StyleBar } from "./style-bar.ts";

/** The span's limits, as multiples of the first view's: from where f32 positions give out to past any far field. */
const ZOOM = { least: 1e-5, most: 2e4 };
/** Finer pixels cost more than they show. */
const MOST_PIXEL_RATIO = 2;
const HELP = "Drag or use the arrow keys to pan; scroll, pinch or press + and - to zoom; press 0 to fit.";

function probeText({ at, cell, values }: Probe): string {
  const readings = QUANTITY_NAMES.map((name) => `${QUANTITIES[name].symbol} ${fixed(values[name], 4)}`);
  return [`x ${short(at[0])}`, `y ${short(at[1])}`, ...readings, `cell ${cell.join(", ")}`].join(" · ");
}

/**
 * The flow round a section. The worker draws it; this moves the latest picture with the camera at once,
 * so panning stays smooth however long a batch of cycles takes.
 */
export class SectionView {
  private readonly canvas = element("canvas", { role: "application", ariaLabel: `Flow field. ${HELP}` });
  private readonly reading = element("output", { name: "probe", className: "probe" });
  private readonly bar = new StyleBar(() => this.request());
  private scene?: Scene;
  private frame?: Frame;
  private probe?: Probe;
  /** Absent until the user moves it, so that the section stays framed when the window changes. */
  private camera?: Camera;
  private drawQueued = false;

  constructor(
    parent: HTMLElement,
    private readonly store: Store,
  ) {
    const { solver } = store;
    const fit = button("Fit", () => this.move(undefined), HELP);
    parent.append(this.bar.root, element("div", { className: "stage" }, this.canvas, this.reading, fit));
    listenForGestures(this.canvas, {
      drag: (by) => this.move(panned(this.viewport, by)),
      zoom: (factor, at) => this.zoom(factor, at),
      point: (at) => solver.send("probe", at && transform(toWorld(this.viewport), at)),
      reset: () => this.move(undefined),
    });
    new ResizeObserver(() => this.request()).observe(this.canvas);
    store.watch(["scene"], ({ scene }) => this.setScene(scene));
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
      this.reading.value = probe ? probeText(probe) : "";
      this.queueDraw();
    });
  }

  /** The view as a PNG, with the case and its forces. */
  picture(): Promise<Blob> {
    const { scene, report } = this.store.state;
    const canvas = element("canvas");
    const context = this.draw(canvas);
    if (scene && report) {
      const forces = `CL ${fixed(report.cl, 4)}, CD ${fixed(report.cd, 5)}, CM ${fixed(report.cm, 4)}`;
      drawCaption(context, this.viewport, `${caseLabel(scene, report)}: ${forces} (${report.status})`);
    }
    return new Promise((resolve) => canvas.toBlob((blob) => resolve(blob ?? new Blob())));
  }

  private get caption(): string | undefined {
    if (this.frame) return this.scene?.cells.length === 3 ? "The wing's root plane" : undefined;
    if (this.store.state.phase !== "starting") return undefined;
    return this.scene ? "Starting on coarse meshes…" : "Meshing…";
  }

  private get home(): Camera {
    const { clientWidth, clientHeight } = this.canvas;
    return this.scene ? framing(this.scene.outline, clientWidth / clientHeight) : { centre: [0, 0], span: 1 };
  }

  private get viewport(): Viewport {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    return {
      camera: this.camera ?? this.home,
      width,
      height,
      pixelRatio: Math.min(devicePixelRatio, MOST_PIXEL_RATIO),
    };
  }

  private setScene(scene: Scene | undefined): void {
    const sameShape = scene?.name === this.scene?.name;
    this.scene = scene;
    this.frame?.bitmap.close();
    this.frame = undefined;
    this.move(sameShape ? this.camera : undefined);
  }

  private zoom(factor: number, at: Point): void {
    const { viewport, home } = this;
    const span = Math.min(
      ZOOM.most * home.span,
      Math.max(ZOOM.least * home.span, viewport.camera.span / factor),
    );
    this.move(zoomed(viewport, span, at));
  }

  private move(camera: Camera | undefined): void {
    this.camera = camera;
    this.request();
  }

  private request(): void {
    if (this.canvas.clientWidth === 0) return;
    this.store.solver.send("view", { ...this.viewport, ...this.bar.style });
    this.queueDraw();
  }

  private queueDraw(): void {
    if (this.drawQueued) return;
    this.drawQueued = true;
    requestAnimationFrame(() => {
      this.drawQueued = false;
      if (this.canvas.clientWidth === 0) return;
      const context = this.draw(this.canvas);
      if (this.probe) drawCrosshair(context, this.viewport, this.probe.at);
      else if (this.caption) drawCaption(context, this.viewport, this.caption);
    });
  }

  private draw(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
    const { viewport, frame, scene } = this;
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
    }
    if (scene) drawBody(context, viewport, scene.outline);
    if (frame) {
      drawAxes(context, viewport);
      drawLegend(context, viewport, frame);
    }
    return context;
  }
}
