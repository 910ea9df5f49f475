import { framing, panned, zoomed, type Camera, type Point, type Viewport } from "../render/camera.ts";
import { FIRST_BEARING, orbitFraming, sphereRound, turned, type Orbit } from "../render/orbit.ts";
import { outlineAt, type Skin } from "../render/skin.ts";

/** The span's limits, as multiples of the first view's: from where f32 positions give out to past any far field. */
const ZOOM = { least: 1e-5, most: 2e4 };
/** Finer pixels cost more than they show. */
const MOST_PIXEL_RATIO = 2;
/** A wing is drawn this much finer than the screen, to at most so many pixels, so that its edges come out smooth. */
const OVERSAMPLING = { factor: 2, most: 3 };

/** Where the user looks at a shape from: square on to a section of it, or in orbit round a wing. */
export class Viewpoint {
  orbit?: Orbit;
  /** Absent until the user moves it, so that the shape stays framed when the window or the station changes. */
  private camera?: Camera;

  constructor(
    private readonly canvas: HTMLElement,
    private readonly skin: Skin | undefined,
    /** The section that is framed. Without one, the view orbits. */
    private readonly station?: () => number,
  ) {
    this.fit();
  }

  get viewport(): Viewport & { orbit?: Orbit } {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const pixelRatio = Math.min(devicePixelRatio, MOST_PIXEL_RATIO);
    return { camera: this.camera ?? this.home, width, height, pixelRatio, orbit: this.orbit };
  }

  /** What the worker is asked to draw. */
  get wanted(): Viewport & { orbit?: Orbit } {
    const { viewport } = this;
    const pixelRatio = Math.min(OVERSAMPLING.most, OVERSAMPLING.factor * viewport.pixelRatio);
    return this.orbit ? { ...viewport, pixelRatio } : viewport;
  }

  fit(): void {
    this.camera = undefined;
    this.orbit = this.skin && !this.station ? { ...FIRST_BEARING, ...sphereRound(this.skin) } : undefined;
  }

  drag(by: Point, pans: boolean): void {
    if (this.orbit && !pans) this.orbit = { ...this.orbit, ...turned(this.orbit, by) };
    else this.camera = panned(this.viewport, by);
  }

  zoom(factor: number, at: Point): void {
    const { viewport, home } = this;
    const span = Math.min(
      ZOOM.most * home.span,
      Math.max(ZOOM.least * home.span, viewport.camera.span / factor),
    );
    this.camera = zoomed(viewport, span, at);
  }

  private get home(): Camera {
    const aspect = this.canvas.clientWidth / this.canvas.clientHeight;
    if (this.orbit) return orbitFraming(this.orbit.radius, aspect);
    return this.skin
      ? framing(outlineAt(this.skin, this.station?.() ?? 0), aspect)
      : { centre: [0, 0], span: 1 };
  }
}
