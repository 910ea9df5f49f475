// The geometry file of Drela and Youngren's AVL, as its manual (avl_doc.txt) lays it out.
import { InputError } from "../../errors.ts";
import { decodeText } from "../text/text.ts";
import { quoted, STAND_IN_THICKNESS, type PlacedSection } from "./aircraft.ts";

const MOST_BYTES = 16 * 2 ** 20;
/** A header and a body with its points may come before the first section. */
const SAMPLE_BYTES = 2 ** 16;
const MOST_SECTIONS = 2000;
const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][+-]?\d+)?$/i;
/** Keywords with one line of data that has no bearing on the shape, and those of a surface that bears no lift. */
const SKIPPED = ["COMP", "INDE", "CLAF", "CDCL", "DESI", "CORE", "BFIL"];
const INERT = ["NOWA", "NOAL", "NOLO"];

export interface AvlSection extends PlacedSection {
  airfoil?: PlacedSection["airfoil"];
  /** The line that gives it only a part of its airfoil's chord. */
  partial?: number;
  /** Its NACA digits give a camber line and no thickness. */
  thin?: boolean;
}

/** A surface or a body, before it is scaled and moved. */
export interface AvlPart {
  readonly kind: "surface" | "body";
  readonly name: string;
  readonly sections: AvlSection[];
  readonly controls: Set<string>;
  scale: number[];
  shift: number[];
  angle: number;
  /** The y of the plane that it is mirrored in. */
  mirror?: number;
  /** It sheds no wake, or is a wall or another aircraft. */
  inert?: boolean;
}

export interface AvlFile {
  readonly title: string;
  readonly mach: number;
  /** 1 for a wall, -1 for a free surface and 0 for neither, normal to y and to z. */
  readonly symmetry: readonly number[];
  readonly area: number;
  readonly chord: number;
  readonly centre: readonly number[];
  readonly parts: readonly AvlPart[];
}

interface Line {
  readonly number: number;
  readonly text: string;
}

/** Without comments, blank lines, rules, and the empty cells that a spreadsheet adds. */
function dataLines(text: string): Line[] {
  return text
    .split(/\r\n|[\n\r]/)
    .map((line, index) => ({ number: index + 1, text: line.replace(/^\s*#.*|!.*/s, "").trim() }))
    .filter((line) => /[^\s,;"=*_-]/.test(line.text) && !line.text.startsWith("```"));
}

/** Only the first four letters count. */
function keywordOf({ text }: Line): string {
  return text.slice(0, 4).toUpperCase();
}

/** The numbers that a line starts with. Whatever follows them is a comment. */
function leadingNumbers(text: string): string[] {
  const fields = text.replace(/[\u2212\u2013]/g, "-").split(/[\s,;|#]+/, 12);
  const end = fields.findIndex((field) => !NUMBER.test(field));
  return end < 0 ? fields : fields.slice(0, end);
}

export function looksLikeAvl(bytes: Uint8Array): boolean {
  const ascii = bytes.subarray(0, SAMPLE_BYTES).filter((byte) => byte > 0 && byte < 128);
  const lines = dataLines(new TextDecoder().decode(ascii));
  const surface = lines.findIndex((line, index) => index > 1 && keywordOf(line) === "SURF");
  // An airfoil file may head its lists with such words, but no row of it has five numbers.
  const isSection = (line: Line, index: number): boolean =>
    index > surface + 1 && keywordOf(lines[index - 1]) === "SECT" && line.text.split(/[\s,;]+/, 5).length > 3;
  return surface >= 0 && lines.some(isSection);
}

class Reader {
  private at = 0;

  constructor(private readonly lines: readonly Line[]) {}

  peek(): Line | undefined {
    return this.lines[this.at];
  }

  next(what: string): Line {
    const line = this.lines[this.at++];
    if (!line) throw new InputError(`The AVL file ends where ${what} should follow.`);
    return line;
  }

  /** One number for each of `names`, which up to `optional` more may follow. */
  numbers(names: string, optional = 0): number[] {
    const line = this.next(names);
    const count = names.split(" ").length;
    const fields = leadingNumbers(line.text);
    if (fields.length < count) refuseLine(line, `expected ${names}`);
    // A comma parts numbers, so 0,25 would be read as two and shift the rest along.
    const [data] = line.text.split(/[^\d\s,;.ed+\u2212\u2013-]/i, 1);
    if (/\d,\d/.test(data) && (fields.length > count + optional || /\d[\s;]+[^\s,;ed]/i.test(data)))
      refuseLine(line, "write decimals with a point, since a comma parts numbers");
    return fields.slice(0, count).map((field) => Number(field.replace(/d/i, "e")));
  }

  hasNumbers(count: number): boolean {
    return leadingNumbers(this.peek()?.text ?? "").length >= count;
  }
}

function refuseLine({ number, text }: Line, problem: string): never {
  throw new InputError(`Line ${number} of the AVL file, ${quoted(text)}: ${problem}.`);
}

/** The manual puts the range of x/c after the keyword, and the program after the digits or the file's name. */
function isPartial(text: string): boolean {
  const [from = 0, to = 1] = leadingNumbers(text.replace(/^(?:"[^"]*"|\S*)\s*/, "")).map(Number);
  return from !== 0 || to !== 1;
}

function readAirfoil(reader: Reader, keyword: Line): Pick<AvlSection, "airfoil" | "partial" | "thin"> {
  const rangeOn = (...lines: Line[]): number | undefined => lines.find(({ text }) => isPartial(text))?.number;
  if (keywordOf(keyword) === "AIRF") {
    const coordinates: number[][] = [];
    while (reader.hasNumbers(1)) coordinates.push(reader.numbers("x/c y/c"));
    const airfoil = { name: `Airfoil at line ${keyword.number}`, coordinates };
    return { airfoil, partial: rangeOn(keyword), thin: false };
  }
  const line = reader.next("an airfoil");
  const partial = rangeOn(keyword, line);
  if (keywordOf(keyword) === "AFIL") {
    const [, inQuotes, bare] = /^(?:"([^"]+)"|(\S+))/.exec(line.text) ?? [];
    return { airfoil: inQuotes ?? bare, partial, thin: false };
  }
  const digits = /^\d{1,5}(?=$|[\s,;|#])/.exec(line.text)?.[0].padStart(4, "0");
  if (!digits) refuseLine(line, "expected the four digits of a NACA section");
  const thin = digits.endsWith("00");
  return { airfoil: `naca${thin ? digits.slice(0, -2) + STAND_IN_THICKNESS : digits}`, partial, thin };
}

function readKeyword(reader: Reader, line: Line, part: AvlPart): void {
  const keyword = keywordOf(line);
  if (keyword === "YDUP") [part.mirror] = reader.numbers("Ydupl");
  else if (keyword === "SCAL") part.scale = reader.numbers("Xscale Yscale Zscale");
  else if (keyword === "TRAN") part.shift = reader.numbers("dX dY dZ");
  else if (keyword === "ANGL" || keyword === "AINC") [part.angle] = reader.numbers("dAinc");
  else if (keyword === "CONT") part.controls.add(reader.next("a control").text.split(/\s/, 1)[0]);
  else if (INERT.includes(keyword)) part.inert = true;
  else if (SKIPPED.includes(keyword)) reader.next(`the data of ${keyword}`);
  else if (keyword === "SECT") {
    const [x, y, z, chord, twist] = reader.numbers("Xle Yle Zle Chord Ainc", 2);
    part.sections.push({ leadingEdge: [x, y, z], chord, twist });
  } else if (["NACA", "AIRF", "AFIL"].includes(keyword)) {
    const section = part.sections.at(-1) ?? refuseLine(line, "an airfoil must follow a SECTION");
    Object.assign(section, readAirfoil(reader, line));
  }
  // AVL passes over what it does not know, but that may be a misspelt SECTION.
  else refuseLine(line, "expected a keyword, such as SECTION");
}

export function parseAvl(bytes: Uint8Array): AvlFile {
  if (bytes.length > MOST_BYTES)
    throw new InputError(`An AVL file may hold at most ${MOST_BYTES / 2 ** 20} MiB.`);
  const reader = new Reader(dataLines(decodeText(bytes)));
  const title = reader.next("a title").text;
  const [mach] = reader.numbers("Mach");
  const symmetry = reader.numbers("iYsym iZsym Zsym");
  const [area, chord] = reader.numbers("Sref Cref Bref");
  const centre = reader.numbers("Xref Yref Zref");
  if (reader.hasNumbers(1)) reader.numbers("CDp");

  const parts: AvlPart[] = [];
  let sections = 0;
  while (!/^(?:END|EOF)$/i.test(reader.peek()?.text ?? "END")) {
    const line = reader.next("a keyword");
    const keyword = keywordOf(line);
    if (["SURF", "BODY", "SECT"].includes(keyword) && ++sections > MOST_SECTIONS)
      refuseLine(line, `a file may hold at most ${MOST_SECTIONS} surfaces, bodies and sections`);
    if (keyword === "SURF" || keyword === "BODY") {
      const [kind, name] = [keyword === "SURF" ? "surface" : "body", reader.next("a name").text] as const;
      reader.numbers(kind === "surface" ? "Nchord Cspace" : "Nbody Bspace", 2);
      parts.push({
        kind,
        name,
        sections: [],
        controls: new Set(),
        scale: [1, 1, 1],
        shift: [0, 0, 0],
        angle: 0,
      });
    } else readKeyword(reader, line, parts.at(-1) ?? refuseLine(line, "expected SURFACE or BODY"));
  }
  return { title, mach, symmetry, area, chord, centre, parts };
}
