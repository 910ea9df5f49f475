// Turns a drawing's entities into runs of points in space.
import type {
  IArcEntity,
  IEllipseEntity,
  IInsertEntity,
  ILineEntity,
  ILwpolylineEntity,
  IPoint,
  IPolylineEntity,
  ISplineEntity,
} from "dxf-parser";
import { InputError } from "../../errors.ts";
import { cross, unit, type Vector } from "../airfoil/flatten.ts";
import type { Drawing, Entity } from "./entities.ts";
import { isSound, sampleNurbs } from "./nurbs.ts";

export interface SpaceCurve {
  readonly line: number;
  readonly points: readonly Vector[];
}

const TURN = 2 * Math.PI;
/** An arc is sampled at this angle, and a flat one at this many steps. */
const ARC_STEP = { angle: TURN / 180, least: 8 };
const MOST_NESTING = 8;
/** Blocks that insert blocks can multiply a small file without end. */
const MOST_POINTS = 1e6;
/** The DXF reference's "arbitrary axis algorithm" changes its rule at this tilt. */
const NEAR_Z = 1 / 64;

function vector(point: Partial<IPoint> | undefined): Vector {
  return [point?.x ?? NaN, point?.y ?? NaN, point?.z ?? 0];
}

const combine = (origin: Vector, axes: readonly Vector[], [u, v, w = 0]: Vector): Vector =>
  origin.map((value, n) => value + u * axes[0][n] + v * axes[1][n] + w * (axes[2]?.[n] ?? 0));

/** Flat entities have coordinates in their own plane. One that was mirrored is seen from below. */
function inWorld({ extrusion }: Entity, points: readonly Vector[]): Vector[] {
  const z = unit(extrusion);
  const x = unit(cross(Math.abs(z[0]) < NEAR_Z && Math.abs(z[1]) < NEAR_Z ? [0, 1, 0] : [0, 0, 1], z));
  const axes = [x, cross(z, x), z];
  return points.map((point) => combine([0, 0, 0], axes, point));
}

function sweep(centre: Vector, axes: readonly Vector[], from: number, angle: number): Vector[] {
  const steps = Math.max(ARC_STEP.least, Math.ceil(Math.abs(angle) / ARC_STEP.angle));
  return Array.from({ length: steps + 1 }, (_, step) => {
    const at = from + (angle * step) / steps;
    return combine(centre, axes, [Math.cos(at), Math.sin(at)]);
  });
}

/** Anticlockwise from one angle to another; all the way round if they are the same. */
function angleBetween(from = 0, to = 0): number {
  const angle = (((to - from) % TURN) + TURN) % TURN;
  return angle < 1e-6 ? TURN : angle;
}

/** The points after `a` on the arc to `b`. The bulge is the tangent of a quarter of its angle. */
function bulged(a: Vector, b: Vector, bulge = 0): Vector[] {
  if (Math.abs(bulge) < 1e-6) return [b];
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const offset = (1 / bulge - bulge) / 4;
  const [x, y] = [offset * dy - dx / 2, -offset * dx - dy / 2];
  const arc = sweep(
    [a[0] - x, a[1] - y, a[2]],
    [
      [x, y, 0],
      [-y, x, 0],
    ],
    0,
    4 * Math.atan(bulge),
  );
  return [...arc.slice(1, -1), b];
}

function polyline(entity: Entity & (ILwpolylineEntity | IPolylineEntity)): Vector[] {
  if ("isPolyfaceMesh" in entity && (entity.isPolyfaceMesh || entity.is3dPolygonMesh)) return [];
  // A polyline that was splined keeps its frame among its vertices.
  const vertices = entity.vertices.filter(
    (vertex) => !("splineControlPoint" in vertex && vertex.splineControlPoint),
  );
  const path = entity.shape ? [...vertices, ...vertices.slice(0, 1)] : vertices;
  const points = path.flatMap((vertex, k) =>
    k === 0 ? [vector(vertex)] : bulged(vector(path[k - 1]), vector(vertex), path[k - 1].bulge),
  );
  if ("is3dPolyline" in entity && entity.is3dPolyline) return points;
  const elevation = "elevation" in entity ? entity.elevation : 0;
  return inWorld(
    entity,
    points.map(([x, y, z]) => [x, y, z + elevation]),
  );
}

function spline(entity: Entity & ISplineEntity): Vector[] {
  const {
    controlPoints,
    fitPoints = [],
    knotValues: knots = [],
    degreeOfSplineCurve: degree,
    weights,
  } = entity;
  // The section's own spline will pass through the fit points.
  if (!controlPoints)
    return (entity.closed ? [...fitPoints, ...fitPoints.slice(0, 1)] : fitPoints).map(vector);
  const curve = { degree, knots, weights, controls: controlPoints.map(vector) };
  if (isSound(curve)) return sampleNurbs(curve);
  throw new InputError(
    `The spline at line ${entity.line} has knots or weights that do not match its degree and its ${controlPoints.length} control points.`,
  );
}

function pointsOf(entity: Entity): Vector[] {
  switch (entity.type) {
    case "LINE":
      return (entity as Entity & ILineEntity).vertices.map(vector);
    case "LWPOLYLINE":
    case "POLYLINE":
      return polyline(entity as Entity & IPolylineEntity);
    case "SPLINE":
      return spline(entity as Entity & ISplineEntity);
    case "ARC":
    case "CIRCLE": {
      const { center, radius, startAngle = 0, endAngle } = entity as Entity & IArcEntity;
      return inWorld(
        entity,
        sweep(
          vector(center),
          [
            [radius, 0, 0],
            [0, radius, 0],
          ],
          startAngle,
          angleBetween(startAngle, endAngle),
        ),
      );
    }
    case "ELLIPSE": {
      const {
        center,
        majorAxisEndPoint,
        axisRatio,
        startAngle = 0,
        endAngle,
      } = entity as Entity & IEllipseEntity;
      const major = vector(majorAxisEndPoint);
      const minor = cross(unit(entity.extrusion), major).map((value) => axisRatio * value);
      return sweep(vector(center), [major, minor], startAngle, angleBetween(startAngle, endAngle));
    }
    default:
      return [];
  }
}

/** Every curve of the drawing, with its blocks put in place. Loose points count only if there is nothing else. */
export function curvesOf({ entities, blocks }: Drawing): SpaceCurve[] {
  let count = 0;
  const expand = (entity: Entity, depth: number): SpaceCurve[] => {
    const points = pointsOf(entity);
    count += points.length + 1;
    if (depth > MOST_NESTING || count > MOST_POINTS)
      throw new InputError(
        `The drawing has too many points, or blocks that nest too deep, at line ${entity.line}.`,
      );
    if (entity.type !== "INSERT") return points.length > 1 ? [{ line: entity.line, points }] : [];
    const {
      name,
      position,
      rotation = 0,
      xScale = 1,
      yScale = 1,
      zScale = 1,
    } = entity as Entity & IInsertEntity;
    const block = blocks.get(name);
    if (!block) throw new InputError(`Line ${entity.line} inserts a block that the drawing does not hold.`);
    const [cos, sin] = [Math.cos((rotation * TURN) / 360), Math.sin((rotation * TURN) / 360)];
    const axes = [
      [xScale * cos, xScale * sin, 0],
      [-yScale * sin, yScale * cos, 0],
      [0, 0, zScale],
    ];
    const base = vector(block.position);
    const place = (point: Vector): Vector =>
      combine(
        vector(position ?? { x: 0, y: 0 }),
        axes,
        point.map((value, axis) => value - base[axis]),
      );
    return block.entities
      .flatMap((inner) => expand(inner, depth + 1))
      .map(({ line, points }) => ({ line, points: inWorld(entity, points.map(place)) }));
  };
  const curves = entities.flatMap((entity) => expand(entity, 0));
  const loose = entities.filter(({ type }) => type === "POINT");
  if (curves.length > 0 || loose.length === 0) return curves;
  return [
    {
      line: loose[0].line,
      points: loose.map((entity) => vector((entity as Entity & { position: IPoint }).position)),
    },
  ];
}
