import type { Session } from "../../api/session.ts";
import { isDualSetup } from "../../case/dual-setup.ts";
import { pointWarnings } from "../../case/range-warnings.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { isUnstructured, type AnyMesh, type UnstructuredMesh } from "../../mesh/unstructured/mesh.ts";
import { stripsOf } from "../../mesh/wall.ts";
import type { StripLayer } from "../../results/boundary-layer.ts";
import { elementForces } from "../../results/elements.ts";
import { profilesOn } from "../../results/profiles.ts";
import { historyOf, progressOf, wingResultOf } from "../../results/result.ts";
import { slicedCuts } from "../../results/sliced-wing.ts";
import { viscousColumns, viscousValues, type WallFlow } from "../../results/surface.ts";
import { timeAverages } from "../../results/time-averages.ts";
import { wallFindings } from "../../results/viscous-result.ts";
import { cutWing } from "../../results/wing-cut.ts";
import { MODELS } from "../../solver/models/index.ts";
import type { Run } from "../../solver/run.ts";
import { warningsOf } from "../../solver/stopping/case-record.ts";
import type { Report, WallCut } from "../messages.ts";
import { boundsOf } from "../render/camera.ts";
import { outlineAt, skinsOf, spanAt, type Skin } from "../render/skin.ts";
import type { LiveCase } from "./live-case.ts";

/** More than a plot has pixels for. */
const MOST_HISTORY_POINTS = 2000;
/** The page has profiles at each of these, so that it can follow a moving place without asking. */
const PROFILE_PLACES = Array.from({ length: 50 }, (_, n) => (n + 1) / 50);
/** A wall of triangles has no strips, and is cut at these stations. */
const SLICED_STATIONS = Array.from({ length: 50 }, (_, n) => (2 * n + 1) / 100);

function sectionCut(faces: readonly WallFlow[], skin: Skin): WallCut {
  const { least, most } = boundsOf(outlineAt(skin, 0));
  const facingUp = faces.slice(0, faces.length / 2).reduce((sum, { area }) => sum + area[1], 0);
  const round = facingUp > 0 ? faces : faces.toReversed();
  return {
    station: 0,
    x: round.map(({ centre }) => (centre[0] - least[0]) / (most[0] - least[0])),
    cp: round.map(({ cp }) => cp),
    ...viscousColumns(round),
  };
}

/** The page interpolates between these, so that it can follow a moving station without asking. */
function stripCuts(faces: readonly WallFlow[], skin: Skin, mesh: Mesh): WallCut[] {
  const [root, tip] = [spanAt(skin, 0), spanAt(skin, 1)];
  return stripsOf(faces).map((strip) => {
    const y = strip.reduce((sum, { centre }) => sum + centre[1], 0) / strip.length;
    const cut = cutWing(mesh, faces, (y - root) / (tip - root));
    return { station: cut.station, x: cut.x, cp: cut.cp, ...viscousValues(cut, (name) => cut[name] ?? []) };
  });
}

/** x is in reference chords, from a quarter of one ahead of the default moment centre. */
function elementCuts({ elements, reference }: UnstructuredMesh, faces: readonly WallFlow[]): WallCut[] {
  return stripsOf(faces).map((strip, own) => ({
    station: 0,
    element: elements[own],
    x: strip.map(({ centre }) => 0.25 + (centre[0] - reference.quarterChord[0]) / reference.chord),
    cp: strip.map(({ cp }) => cp),
    ...viscousColumns(strip),
  }));
}

export function cutsOf(mesh: AnyMesh, faces: readonly WallFlow[], skin?: Skin): WallCut[] {
  if (isUnstructured(mesh) && mesh.dimension === 3)
    return slicedCuts(mesh, faces, SLICED_STATIONS).map(({ station, x, cp }) => ({ station, x, cp }));
  if (isUnstructured(mesh) && mesh.elements.length > 1) return elementCuts(mesh, faces);
  skin ??= skinsOf(mesh)[0];
  return mesh.dimension === 3 && !isUnstructured(mesh)
    ? stripCuts(faces, skin, mesh)
    : [sectionCut(faces, skin)];
}

/** The boundary layer takes the whole flow, which is only read once the case has ended. One that diverged has no wall. */
async function wallOf(
  session: Session,
  run: Run,
  slot: number,
): Promise<{ faces?: WallFlow[]; layers?: StripLayer[] }> {
  const record = run.records[slot];
  if (record.status === "diverged") return {};
  return !record.status || !MODELS[session.setup.options.model].viscous
    ? { faces: await session.wall(run, slot) }
    : session.wallAndLayers(record, await run.state(slot));
}

/** Of a point of a sweep that has ended. */
export async function finalCuts(session: Session, run: Run, slot: number): Promise<WallCut[] | undefined> {
  const { faces } = await wallOf(session, run, slot);
  return faces && cutsOf(session.setup.mesh, faces);
}

export async function reportOf(live: LiveCase, signal: AbortSignal): Promise<Report> {
  const { session, run, cyclesPerSecond } = live;
  const { setup } = session;
  const { mesh, options } = setup;
  const { viscous } = MODELS[options.model];
  const final = live.running ? undefined : await live.result(signal);
  const [record] = run.records;
  const progress = progressOf(record);
  const { faces, layers } = await wallOf(session, run, 0);
  const { yPlus, separation } =
    faces && viscous ? wallFindings(faces, mesh.dimension) : ({} as Partial<Report>);
  const { time } = setup.settings.method;
  const uncut = { ...setup, options: { ...options, stations: [] } };
  const history = historyOf(record, time);
  const stride = Math.ceil(history.length / MOST_HISTORY_POINTS);
  return {
    ...progress,
    ...(faces && wingResultOf(uncut, faces, progress.alpha)),
    elements: faces && isDualSetup(setup) ? elementForces(setup, faces, progress.alpha) : undefined,
    yPlus,
    separation,
    transition: final?.transition,
    profiles: layers?.flatMap((layer) => profilesOn(layer, PROFILE_PLACES, mesh.reference.chord)),
    cdWave: final?.cdWave,
    cdBase: final?.cdBase,
    throughflow: final?.throughflow,
    errorEstimate: final?.errorEstimate,
    cyclesPerSecond,
    time: time && time.step * history.length,
    averages:
      time && faces && history.length > 0 ? timeAverages(record.history, time.step, time.pitch) : undefined,
    history: history.filter(({ cycle }) => (history.length - cycle) % stride === 0),
    wall: faces && cutsOf(mesh, faces, live.scenery.skin),
    // A result also warns of y+, which is far off until the boundary layer has formed.
    warnings: final?.warnings ?? [
      ...session.warnings,
      ...pointWarnings(record.point, options),
      ...warningsOf(record),
    ],
  };
}
