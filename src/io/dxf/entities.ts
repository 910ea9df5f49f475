// dxf-parser prints what it does not know, loops on some damaged files, takes "1,5" for 1 and drops a spline's weights.
// So a drawing is checked here first, and the library is given only the sound parts that can hold a curve.
import DxfParser, { type IEntity, type IPoint } from "dxf-parser";
import { InputError } from "../../errors.ts";

export interface Entity extends IEntity {
  /** Where it starts in the file. */
  readonly line: number;
  /** Of a rational spline's control points. */
  readonly weights: readonly number[];
  /** The direction from which its plane is seen. */
  readonly extrusion: readonly number[];
}

export interface Drawing {
  readonly entities: readonly Entity[];
  readonly blocks: ReadonlyMap<string, { readonly position?: IPoint; readonly entities: readonly Entity[] }>;
}

/** An entity, or the start or end of a section, with its groups. */
interface Item {
  readonly type: string;
  readonly line: number;
  readonly groups: (readonly [code: number, value: string])[];
}

const CURVES = [
  "LINE",
  "LWPOLYLINE",
  "POLYLINE",
  "VERTEX",
  "SEQEND",
  "SPLINE",
  "ARC",
  "CIRCLE",
  "ELLIPSE",
  "POINT",
  "INSERT",
];
/** Group codes, from the DXF reference. */
const CODE = {
  name: 2,
  handle: 5,
  x: 10,
  weight: 41,
  hidden: 60,
  paperSpace: 67,
  vertices: 90,
  extrusion: [210, 220, 230],
};
/** Coordinates, lengths, angles, flags and counts. */
const isGeometry = (code: number): boolean => (code >= 10 && code <= 51) || (code >= 70 && code <= 74);
const DECIMAL = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;

function itemsOf(text: string): Item[] {
  const lines = text.split(/\r\n|\r|\n/);
  const items: Item[] = [];
  for (let at = lines.findIndex((line) => line.trim() !== ""); at + 1 < lines.length; at += 2) {
    const [code, value] = [lines[at].trim(), lines[at + 1].trim()];
    if (!/^-?\d{1,4}$/.test(code))
      throw new InputError(
        `Line ${at + 1} of the DXF should be a group code, not ${JSON.stringify(code.slice(0, 40))}.`,
      );
    const group = Number(code);
    if (group === 0 && value.toUpperCase() === "EOF") break;
    if (group === 0) items.push({ type: value.toUpperCase(), line: at + 2, groups: [] });
    else items.at(-1)?.groups.push([group, value]);
  }
  if (items.at(-1)?.type !== "ENDSEC")
    throw new InputError("The DXF ends in the middle of a section. Is the file cut short?");
  return items;
}

const textOf = ({ groups }: Item, code: number): string | undefined =>
  groups.find(([each]) => each === code)?.[1];

function numbersOf(
  { groups, line }: Item,
  wanted: (code: number) => boolean,
): [code: number, value: number][] {
  return groups.flatMap(([code, text], index) => {
    if (!wanted(code)) return [];
    // Programs under a European locale write decimal commas, which can mean nothing else here.
    const decimal = text.replace(",", ".");
    if (DECIMAL.test(decimal) && Number.isFinite(Number(decimal))) return [[code, Number(decimal)]];
    throw new InputError(
      `Line ${line + 2 * index + 2} of the DXF should be a number, not ${JSON.stringify(text.slice(0, 40))}.`,
    );
  });
}

/** An item as the library is given it. Its handle is its index, by which its entity is matched to it again. */
function rewritten(item: Item, index: number): (string | number)[] {
  const isFlatPolyline = item.type === "LWPOLYLINE";
  const numbers = numbersOf(item, (code) => isGeometry(code) && !(isFlatPolyline && code > 42 && code < 70));
  const vertices = numbers.filter(([code]) => code === CODE.x).length;
  const count = isFlatPolyline ? Number(textOf(item, CODE.vertices) ?? vertices) : vertices;
  if (count !== vertices)
    throw new InputError(`The polyline at line ${item.line} has ${vertices} of its ${count} vertices.`);
  // The library ends a polyline's vertices at the first group of another kind.
  const isOwn = ([code]: readonly number[]): boolean =>
    isFlatPolyline && ![10, 20, 30, 40, 41, 42].includes(code);
  const body = [
    ...numbers.filter(isOwn),
    ...(isFlatPolyline ? [[CODE.vertices, count]] : []),
    ...numbers.filter((group) => !isOwn(group)),
  ];
  const name = item.type === "INSERT" ? [CODE.name, textOf(item, CODE.name) ?? ""] : [];
  return [0, item.type, CODE.handle, index + 1, ...name, ...body.flat()];
}

function checkVertexLists(items: readonly Item[]): void {
  let open: Item | undefined;
  for (const item of [...items, undefined]) {
    const inList = item?.type === "VERTEX" || item?.type === "SEQEND";
    if (open && !inList)
      throw new InputError(`The polyline at line ${open.line} has no SEQEND after its vertices.`);
    if (!open && item?.type === "VERTEX")
      throw new InputError(`The vertex at line ${item.line} belongs to no polyline.`);
    open = item?.type === "POLYLINE" ? item : item?.type === "VERTEX" ? open : undefined;
  }
}

function parse(given: readonly Item[]): Entity[] {
  const curves = given.filter(({ type }) => CURVES.includes(type));
  checkVertexLists(curves);
  // An insert's attributes end with a SEQEND too.
  const items = curves.filter(
    ({ type }, k) => type !== "SEQEND" || ["POLYLINE", "VERTEX"].includes(curves[k - 1]?.type),
  );
  const text = [0, "SECTION", CODE.name, "ENTITIES", ...items.flatMap(rewritten), 0, "ENDSEC", 0, "EOF"].join(
    "\n",
  );
  let entities: IEntity[];
  try {
    entities = new DxfParser().parseSync(text)?.entities ?? [];
  } catch (error) {
    throw new InputError(`The DXF cannot be read: ${(error as Error).message}`);
  }
  return entities.flatMap((entity) => {
    const item = items[Number(entity.handle) - 1];
    if (textOf(item, CODE.hidden) === "1" || textOf(item, CODE.paperSpace) === "1") return [];
    const values = (code: number): number[] =>
      numbersOf(item, (each) => each === code).map(([, value]) => value);
    const extrusion = CODE.extrusion.map((code, axis) => values(code)[0] ?? Number(axis === 2));
    return [{ ...entity, line: item.line, weights: values(CODE.weight), extrusion }];
  });
}

/** The visible curves of model space, and of the blocks that it may insert. */
export function readDrawing(text: string): Drawing {
  const items = itemsOf(text);
  const upTo = (end: string, from: number): Item[] => {
    let to = from + 1;
    while (to < items.length && ![end, items[from].type].includes(items[to].type)) to++;
    return items.slice(from + 1, to);
  };
  const entities = items.flatMap((item, at) =>
    item.type === "SECTION" && textOf(item, CODE.name)?.toUpperCase() === "ENTITIES"
      ? upTo("ENDSEC", at)
      : [],
  );
  const blocks = items.flatMap((item, at) => {
    if (item.type !== "BLOCK") return [];
    const base = new Map(numbersOf(item, isGeometry));
    const [x, y, z] = [10, 20, 30].map((code) => base.get(code) ?? 0);
    return [
      [
        textOf(item, CODE.name) ?? "",
        { position: { x, y, z }, entities: parse(upTo("ENDBLK", at)) },
      ] as const,
    ];
  });
  return { entities: parse(entities), blocks: new Map(blocks) };
}
