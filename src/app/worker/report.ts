import type { Mesh } from "../../mesh/mesh.ts";
import { warningsOf } from "../../solver/case-record.ts";
import { MODELS } from "../../solver/models.ts";
import { boundaryLayerOf, historyOf, progressOf } from "../../solver/result.ts";
import { stripsOf, type WallFace } from "../../solver/surface.ts";
import type { Report, Side } from "../messages.ts";
import { boundsOf, type Point } from "../render/camera.ts";
import { outlineOf } from "../render/plane.ts";
import type { LiveCase } from "./live-case.ts";

/** More than a plot has pixels for. */
const MOST_HISTORY_POINTS = 2000;

/** Parts the first strip of wall faces at the nose. On a wing it lies between two planes of nodes. */
function sidesOf(strip: readonly WallFace[], mesh: Mesh, viscous: boolean): Report["wall"] {
  const up = mesh.dimension - 1;
  const [inner, outer] = [outlineOf(mesh), outlineOf(mesh, mesh.dimension - 2)];
  const outline = inner.map(([x, y], node): Point => [(x + outer[node][0]) / 2, y]);
  const { least, most } = boundsOf(outline);
  const nose = outline.findIndex(([x]) => x === least[0]);
  const halves = [strip.slice(0, nose), strip.slice(nose)];
  const facingUp = (faces: WallFace[]): number => faces.reduce((sum, { area }) => sum + area[up], 0);
  const [lower, upper] = halves.sort((a, b) => facingUp(a) - facingUp(b));
  const side = (faces: WallFace[]): Side => {
    faces.sort((a, b) => a.centre[0] - b.centre[0]);
    return {
      x: faces.map(({ centre }) => (centre[0] - least[0]) / (most[0] - least[0])),
      cp: faces.map(({ cp }) => cp),
      ...(viscous && { cf: faces.map(({ cf }) => cf) }),
    };
  };
  return { upper: side(upper), lower: side(lower) };
}

export async function reportOf({ session, run, running, cyclesPerSecond }: LiveCase): Promise<Report> {
  const { mesh, options } = session.setup;
  const { viscous } = MODELS[options.model];
  const [record] = run.records;
  const faces = record.status === "diverged" ? undefined : await session.wall(run, 0);
  const { warnings = [], ...boundaryLayer } = faces && viscous ? boundaryLayerOf(faces, mesh.dimension) : {};
  const history = historyOf(record);
  const stride = Math.ceil(history.length / MOST_HISTORY_POINTS);
  return {
    ...progressOf(record),
    ...boundaryLayer,
    cyclesPerSecond,
    history: history.filter(({ cycle }) => (history.length - cycle) % stride === 0),
    wall: faces && sidesOf(stripsOf(faces)[0], mesh, viscous),
    // y+ is far off until the boundary layer has formed.
    warnings: [...session.warnings, ...warningsOf(record), ...(running ? [] : warnings)],
  };
}
