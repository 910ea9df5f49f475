import { InputError } from "../../errors.ts";
import { extentOf } from "../../geometry/facing.ts";
import type { MarkedCells } from "../../mesh/unstructured/import.ts";
import { packCells } from "../../mesh/unstructured/mesh.ts";
import { asciiHead, decodeText } from "../text/text.ts";
import { ONLY_CELLS, Words } from "./words.ts";

/** The dimension and corners of a point, a line, a triangle, a quadrilateral and a tetrahedron, by Gmsh's types. */
const TYPES: Record<number, readonly [number, number] | undefined> = {
  15: [0, 1],
  1: [1, 2],
  2: [2, 3],
  3: [2, 4],
  4: [3, 4],
};
const OTHER_TYPES: Record<number, string | undefined> = { 5: "hexahedra", 6: "prisms", 7: "pyramids" };
/** A mesh is flat along an axis if it spans less than this share of its size. */
const FLAT = 1e-9;

interface Element {
  readonly tag: number;
  readonly nodes: number[];
  /** The physical groups that it belongs to. */
  readonly groups: readonly number[];
}

/** The sections of a file of version 2.2 or 4.1. Their numbers come in the same order as text and as binary. */
class GmshFile {
  readonly places = new Map<number, number[]>();
  /** By dimension. */
  readonly elements: Element[][] = [[], [], [], []];
  /** Names of groups, and the groups of entities, by dimension and tag. */
  readonly names = new Map<string, string>();
  private readonly groups = new Map<string, number[]>();
  private readonly words: Words;
  private readonly view?: DataView;
  private littleEndian = true;

  constructor(bytes: Uint8Array) {
    const [, version, binary, width] = /\$MeshFormat\s+(\S+)\s+(\d)\s+(\d+)/.exec(asciiHead(bytes)) ?? [];
    if (!/^(?:2(?:\.[012])?|4\.1)$/.test(version) || width !== "8")
      throw new InputError(`The Gmsh file is not of version 2.2 or 4.1. Save it with -format msh41.`);
    if (binary === "1") this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    // Latin-1 keeps a character for each byte.
    const words = (this.words = new Words(
      this.view ? new TextDecoder("latin1").decode(bytes) : decodeText(bytes),
      "Gmsh",
    ));
    const old = version !== "4.1";
    const readers: Record<string, () => void> = {
      $PhysicalNames: () => this.readNames(),
      $Entities: () => this.readEntities(),
      $Nodes: () => (old ? this.readNodes2() : this.readNodes4()),
      $Elements: () => (old ? this.readElements2() : this.readElements4()),
    };
    while (words.more()) {
      const section = words.rest();
      if (!section.startsWith("$")) throw words.error("is outside any section");
      if (section === "$PartitionedEntities") throw words.error("starts partitions. Save the mesh whole");
      if (section === "$MeshFormat" && this.view && words.more() && words.rest()) {
        this.skipLineEnd();
        this.littleEndian = this.int() === 1;
      }
      const known = Object.hasOwn(readers, section);
      this.skipLineEnd();
      if (known) readers[section]();
      const end = words.text.indexOf(`$End${section.slice(1)}`, words.at);
      if (end < 0) throw words.truncated(`: ${section.slice(0, 30)} has no end`);
      if (known && words.more() && words.at < end)
        throw words.error(`has more in ${section} than its count says`);
      words.at = end;
      words.rest();
    }
  }

  private skipLineEnd(): void {
    for (const character of "\r\n") if (this.words.text[this.words.at] === character) this.words.at++;
  }

  /** The place of the next binary number. */
  private take(view: DataView, bytes: number): number {
    if ((this.words.at += bytes) > view.byteLength) throw this.words.truncated();
    return this.words.at - bytes;
  }

  private int(): number {
    const { view, littleEndian } = this;
    return view ? view.getInt32(this.take(view, 4), littleEndian) : this.words.whole();
  }

  private size(): number {
    const { view, littleEndian } = this;
    return view ? Number(view.getBigUint64(this.take(view, 8), littleEndian)) : this.words.whole();
  }

  private real(): number {
    const { view, littleEndian } = this;
    return view ? view.getFloat64(this.take(view, 8), littleEndian) : this.words.real();
  }

  private several<Item>(count: number, what: string, read: () => Item): Item[] {
    return Array.from({ length: this.words.claim(count, what) }, read);
  }

  private reals(count: number): number[] {
    return this.several(count, "coordinates", () => this.real());
  }

  /** Version 2 gives its counts as a line of text, even in a binary file. */
  private countLine(): number {
    const count = this.words.whole();
    this.words.rest();
    this.skipLineEnd();
    return count;
  }

  private readNames(): void {
    const { words } = this;
    this.several(words.whole(), "names", () =>
      this.names.set(`${words.whole()} ${words.whole()}`, words.rest().replace(/^"|"$/g, "")),
    );
  }

  private readEntities(): void {
    const tags = (): number[] => this.several(this.size(), "tags", () => this.int());
    this.several(4, "counts", () => this.size()).forEach((count, dimension) =>
      this.several(count, "entities", () => {
        const tag = this.int();
        this.reals(dimension === 0 ? 3 : 6);
        this.groups.set(`${dimension} ${tag}`, tags().map(Math.abs));
        if (dimension > 0) tags();
      }),
    );
  }

  private readNodes2(): void {
    this.several(this.countLine(), "points", () => this.places.set(this.int(), this.reals(3)));
  }

  /** The header of version 4 has the number of blocks, and then totals that the blocks repeat. */
  private eachBlock(
    what: string,
    read: (dimension: number, entity: number, kind: number, count: number) => void,
  ): void {
    const [blocks, total] = this.several(4, "counts", () => this.size());
    this.words.claim(total, what);
    this.several(blocks, "blocks", () => read(this.int(), this.int(), this.int(), this.size()));
  }

  private readNodes4(): void {
    this.eachBlock("points", (dimension, _, parametric, count) => {
      for (const tag of this.several(count, "points", () => this.size()))
        this.places.set(tag, this.reals(parametric ? 3 + Math.max(dimension, 0) : 3).slice(0, 3));
    });
  }

  private shapeOf(type: number): readonly [dimension: number, corners: number] {
    const shape = TYPES[type];
    if (shape) return shape;
    const what = OTHER_TYPES[type] ?? `elements of type ${type}, perhaps of a higher order`;
    throw new InputError(`The Gmsh file has ${what}. ${ONLY_CELLS}, of order 1.`);
  }

  private readElements2(): void {
    const read = (tag: number, type: number, tagCount: number): void => {
      const [dimension, corners] = this.shapeOf(type);
      const [group] = this.several(tagCount, "tags", () => this.int());
      const nodes = this.several(corners, "points", () => this.int());
      this.elements[dimension].push({ tag, nodes, groups: group ? [group] : [] });
    };
    for (let left = this.words.claim(this.countLine(), "elements"); left > 0; left--) {
      if (!this.view) read(this.int(), this.int(), this.int());
      else {
        const [type, count, tagCount] = [this.int(), this.int(), this.int()];
        left -= this.several(count, "elements", () => read(this.int(), type, tagCount)).length - 1;
      }
    }
  }

  private readElements4(): void {
    this.eachBlock("elements", (_, entity, type, count) => {
      const [dimension, corners] = this.shapeOf(type);
      const groups = this.groups.get(`${dimension} ${entity}`) ?? [];
      this.several(count, "elements", () =>
        this.elements[dimension].push({
          tag: this.size(),
          nodes: this.several(corners, "points", () => this.size()),
          groups,
        }),
      );
    });
  }
}

/** The file's axes that become x and y in 2D: those other than the one along which the mesh is flat. */
function planeAxes(places: readonly number[][]): number[] {
  const lengths = [0, 1, 2].map((axis) => extentOf(places, axis).length);
  const flat = lengths.findLastIndex((length) => length <= FLAT * Math.max(...lengths));
  if (flat < 0)
    throw new InputError(
      "The Gmsh file holds a surface and no volume. Mesh it with -3, with a Physical Volume if it has other groups.",
    );
  return [0, 1, 2].toSpliced(flat, 1);
}

/** A Gmsh mesh, text or binary. Physical groups are its markers, by name or else by number. */
export function readGmsh(bytes: Uint8Array): MarkedCells {
  const { places, elements, names } = new GmshFile(bytes);
  const dimension = elements[3].length > 0 ? 3 : 2;
  const cells = withoutCopies(elements[dimension]);
  if (cells.length === 0)
    throw new InputError(
      "The Gmsh file has no cells. Mesh it with -2 or -3, with a physical group for the fluid if it has others.",
    );
  const numbers = new Map([...places.keys()].map((tag, vertex) => [tag, vertex]));
  const verticesOf = ({ tag, nodes }: Element): number[] =>
    nodes.map((node) => {
      const vertex = numbers.get(node);
      if (vertex !== undefined && places.get(node)?.every(Number.isFinite)) return vertex;
      throw new InputError(
        `The Gmsh file's element ${tag} has node ${node}, which is missing or not finite.`,
      );
    });
  const packed = packCells(cells.map(verticesOf));
  const all = [...places.values()];
  const axes =
    dimension === 3 ? [0, 1, 2] : planeAxes(Array.from(new Set(packed.vertices), (vertex) => all[vertex]));
  const points = new Float64Array(3 * all.length);
  all.forEach((place, vertex) => axes.forEach((axis, n) => (points[3 * vertex + n] = place[axis])));
  const marked = elements[dimension - 1].flatMap((face) =>
    face.groups.map((group) => ({
      marker: names.get(`${dimension - 1} ${group}`) ?? String(group),
      vertices: verticesOf(face),
    })),
  );
  return { dimension, points, ...packed, marked, cellName: (cell) => `element ${cells[cell].tag}` };
}

/** Version 2 writes an element again, straight after itself, for each further group that it is in. */
function withoutCopies(cells: readonly Element[]): Element[] {
  return cells.filter(({ nodes }, n) => n === 0 || nodes.some((node, k) => node !== cells[n - 1].nodes[k]));
}
