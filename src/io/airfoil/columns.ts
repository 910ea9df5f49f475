// Finds the points among a table's columns: by their headings if it has any, and else by what the numbers do.
import { extent, groups } from "d3-array";
import { InputError } from "../../errors.ts";
import { aboutMeanLine } from "../../geometry/mean-line.ts";
import { Spline } from "../../geometry/spline.ts";
import { flatten, ROUND_OFF } from "./flatten.ts";
import { outlineOf, type ListedPoint } from "./outline.ts";
import { roleOf, type Role } from "./roles.ts";

export interface Row {
  readonly line: number;
  readonly values: readonly number[];
}

interface Column extends Role {
  readonly name: string;
  readonly values: readonly number[];
  readonly range: number;
}

/** A column repeats another in a different unit if it is within this share of its range of doing so: rounding. */
const COPY_TOLERANCE = 0.01;

/** The first ordinates of two surfaces differ by less than this share of their range. */
const NOSE_GAP = 0.8;

const steps = ({ values }: Column, test: (step: number, value: number) => boolean): boolean =>
  values.every((value, k) => k === 0 || test(value - values[k - 1], value));
const isMonotone = (column: Column): boolean =>
  steps(column, (step) => step >= 0) || steps(column, (step) => step <= 0);
/** Point numbers, which may start again with each curve. */
const isCounter = (column: Column): boolean =>
  column.range > 0 &&
  Number.isInteger(column.values[0]) &&
  steps(column, (step, value) => step === 1 || value === column.values[0]);
/** The numbers of curves. */
const isGroup = (column: Column): boolean =>
  Number.isInteger(column.values[0]) && steps(column, (step) => step === 0 || step === 1);

/** Whether one column repeats another, scaled and moved. */
function isCopy(copy: Column, { values, range }: Column): boolean {
  const [least = 0, most = 0] = extent(copy.values, (value, k) => value - (copy.range / range) * values[k]);
  return most - least <= COPY_TOLERANCE * copy.range;
}

/** What turns a column's values into the unit of x. */
function scaleTo(x: Column, { name, metres, chords }: Column): number {
  if (metres && x.chords)
    throw new InputError(
      `"${x.name}" is a share of the chord and "${name}" is a length. Give both in one unit.`,
    );
  if (metres && x.metres) return metres / x.metres;
  return chords && chords !== x.chords ? chords * Number(x.range.toPrecision(3)) : 1;
}

class Table {
  private readonly columns: Column[];

  constructor(
    private readonly rows: readonly Row[],
    names: readonly string[] | undefined,
    private readonly warnings: string[],
  ) {
    this.columns = rows[0].values.map((_, index) => {
      const values = rows.map((row) => row.values[index]);
      const [least = 0, most = 0] = extent(values);
      return {
        ...roleOf(names?.[index] ?? ""),
        name: names?.[index].slice(0, 40) ?? `column ${index + 1}`,
        values,
        range: most - least,
      };
    });
  }

  points(): readonly ListedPoint[] {
    const [x] = this.named("x");
    const ordinates = this.named("y", "z");
    const [thickness] = this.named("thickness");
    const sides = (["upper", "lower"] as const).map((side) =>
      ordinates.filter((column) => column.side === side),
    );
    if (x && sides.every(({ length }) => length > 0)) return this.twoSurfaces(sides);
    if (x && thickness && isMonotone(x))
      return this.thickened(x, this.named("camber")[0] ?? ordinates[0], thickness);
    if (x && ordinates.length > 0) {
      const once =
        this.named("x").length === 1 && new Set(ordinates.map(({ kind }) => kind)).size === ordinates.length;
      return this.coordinates(once ? [x, ...this.named("y"), ...this.named("z")] : this.named("x", "y", "z"));
    }
    // Any guess at what stands beside x would ignore the heading.
    const unknown =
      x && this.columns.length > 2 && isMonotone(x) && !isCounter(x) ? this.named(undefined) : [];
    const [other] = [...this.named("flow", "camber"), ...unknown];
    if (other)
      throw new InputError(
        `The table gives "${other.name}", and no shape. Give x and y, or x with both surfaces, or x with camber and thickness.`,
      );
    return this.coordinates(this.withoutNumbering());
  }

  private named(...kinds: Role["kind"][]): Column[] {
    return this.columns.filter(({ kind }) => kinds.includes(kind));
  }

  private pick(x: Column, y: Column): ListedPoint[] {
    const factor = y.factor * scaleTo(x, y);
    return this.rows.map(({ line }, k) => ({ line, point: [x.values[k], factor * y.values[k]] }));
  }

  /** DesignModeler starts each row with the number of a curve and that of a point; other tools with the point's alone. */
  private withoutNumbering(): Column[] {
    const [a, b, c] = this.columns;
    const varying = (columns: Column[]): number => columns.filter(({ range }) => range > 0).length;
    // Whole numbers that rise in other steps are stations if two surfaces start from one point beside them.
    const atNose = !c || Math.abs(b.values[0] - c.values[0]) < NOSE_GAP * Math.max(b.range, c.range);
    const isLabel =
      isCounter(a) || (!atNose && steps(a, (step, value) => step > 0 && Number.isInteger(value)));
    const numbering = this.columns.length > 3 && isGroup(a) && isCounter(b) ? 2 : Number(isLabel);
    const rest = this.columns.slice(numbering).filter((column, n) => n < 2 || !isCounter(column));
    return varying(rest) >= 2 ? rest : this.columns;
  }

  private twoSurfaces(sides: readonly Column[][]): ListedPoint[] {
    const [upper, lower] = sides.map(([first]) => first);
    const stations = this.named("x");
    const stationsOf = (y: Column): Column =>
      stations.find(({ side }) => side === y.side) ??
      stations.findLast((x) => this.columns.indexOf(x) < this.columns.indexOf(y)) ??
      stations[0];
    if (sides.flat().length > 2)
      this.warnings.push(`Read the first of the sections in the table: "${upper.name}" and "${lower.name}".`);
    return [upper, lower].flatMap((y) => this.pick(stationsOf(y), y));
  }

  private thickened(x: Column, camber: Column | undefined, thickness: Column): ListedPoint[] {
    const order = [...this.rows.keys()].sort((a, b) => x.values[a] - x.values[b]);
    const repeat = order.find((k, n) => n > 0 && x.values[k] === x.values[order[n - 1]]);
    if (repeat !== undefined)
      throw new InputError(`Line ${this.rows[repeat].line} repeats the station ${x.values[repeat]}.`);
    const meanLine = new Spline(
      Float64Array.from(order, (k) => x.values[k]),
      Float64Array.from(order, (k) => (camber ? camber.values[k] * scaleTo(x, camber) : 0)),
    );
    const half = thickness.factor * scaleTo(x, thickness);
    const laid = camber ? `laid at right angles to the mean line "${camber.name}"` : "of a symmetric section";
    this.warnings.push(
      `Read "${thickness.name}" as ${thickness.factor === 1 ? "half the" : "the whole"} thickness, ${laid}.`,
    );
    return [1, -1].flatMap((side) =>
      order.map((k) => {
        const station = x.values[k];
        const point = aboutMeanLine(
          station,
          [meanLine.value(station), meanLine.slope(station)],
          side * half * thickness.values[k],
        );
        return { line: this.rows[k].line, point };
      }),
    );
  }

  private coordinates(columns: readonly Column[]): readonly ListedPoint[] {
    const size = Math.max(...columns.map(({ range }) => range));
    const varying = columns.length === 2 ? columns : columns.filter(({ range }) => range > ROUND_OFF * size);
    const [a, b, c, d] = varying;
    if (varying.length === 3 && isMonotone(a)) {
      this.warnings.push("Read the three columns as x and the ordinates of the two surfaces.");
      return [...this.pick(a, b), ...this.pick(a, c)];
    }
    if (varying.length === 4 && isMonotone(a) && isMonotone(c)) {
      this.warnings.push("Read the four columns as x and y of one surface, then of the other.");
      return [...this.pick(a, b), ...this.pick(c, d)];
    }
    const spatial =
      columns.length === 3 &&
      columns.filter(({ kind }) => kind === "x").length < 2 &&
      columns.every(({ kind }, n) => !kind || kind === "xyz"[n]);
    if (spatial) return this.joined(this.inSpace(columns));
    if (varying.length === 2) return this.joined(this.pick(a, b));
    if (varying.length === 3 && !a.kind) return this.joined(this.inSpace(varying));
    if (varying.length >= 3) return this.firstCopy(varying);
    throw this.unreadable(varying);
  }

  private inSpace(columns: readonly Column[]): ListedPoint[] {
    const points = this.rows.map((_, k) =>
      columns.map((column) => column.values[k] * (column.metres ? scaleTo(columns[0], column) : 1)),
    );
    const flat = flatten(points, (k) => `line ${this.rows[k].line}`, this.warnings);
    return this.rows.map(({ line }, k) => ({ line, point: flat[k] }));
  }

  /** Two curves are joined as any two surfaces are. More, such as those and a base, may come in any order and sense. */
  private joined(points: ListedPoint[]): readonly ListedPoint[] {
    const [group, counter] = this.columns;
    if (this.columns.length < 4 || !isGroup(group) || !isCounter(counter) || group.range < 2) return points;
    const curves = groups(points, (_, k) => group.values[k]).map(([, curve]) => curve);
    return outlineOf(curves, this.warnings);
  }

  /** A spreadsheet often has the section at unit chord, and beside it at the size that is wanted. */
  private firstCopy(varying: readonly Column[]): ListedPoint[] {
    const x = varying.find(({ kind }) => kind === "x") ?? varying[0];
    const bySize = varying.toSorted((a, b) => a.range - b.range);
    const [xs, ys] = [true, false].map((wanted) => bySize.filter((column) => isCopy(column, x) === wanted));
    const alike = (y: Column, n: number): boolean =>
      isCopy(y, ys[0]) &&
      Math.abs((y.range / ys[0].range) * (xs[0].range / xs[n].range) - 1) < COPY_TOLERANCE;
    if (xs.length === ys.length && ys.every(alike)) return this.pick(x, ys[xs.indexOf(x)]);
    const y = varying[varying.indexOf(x) + 1];
    if (x.kind !== "x" || !this.named("y", "z").includes(y)) throw this.unreadable(varying);
    this.warnings.push(`The table holds more than one shape. Read the first: "${x.name}" and "${y.name}".`);
    return this.pick(x, y);
  }

  private unreadable(varying: readonly Column[]): InputError {
    return new InputError(
      `The rows from line ${this.rows[0].line} have ${this.columns.length} numbers, of which ${varying.length} vary. Give x and y, or name those two columns in a heading.`,
    );
  }
}

/** `rows` are all the same width, and `names` are the headings of their columns, if any. */
export function pointsFromColumns(
  rows: readonly Row[],
  names: readonly string[] | undefined,
  warnings: string[],
): readonly ListedPoint[] {
  return new Table(rows, names, warnings).points();
}
