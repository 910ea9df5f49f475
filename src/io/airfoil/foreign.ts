import { InputError } from "../../errors.ts";
import { cellFormatOf } from "../mesh/formats.ts";
import { asciiHead } from "../text/text.ts";
import { xmlRootName } from "../text/xml.ts";

const MESH = "Give it as Plot3D, SU2 or Gmsh, or give the section's coordinates for Sonicline to mesh.";
const DRAWING = "Export the section's outline as DXF, or as a list of points.";
const TABLE = "Save the x and y columns as CSV or plain text.";
const CASE =
  "Give the shape itself, and the flow as flags (--mach, --alpha, --reynolds) or in a JSON case file.";
const SHAPE = "Give the section's coordinates, or its name.";
const UNPACK = "Unpack it, and give the file inside.";

type Format = readonly [mark: RegExp, name: string, instead: string];

/** By their first bytes, as Latin-1. */
const BINARY_FORMATS: readonly Format[] = [
  [/^\x89HDF\r\n/, "an HDF5 file, such as a CGNS mesh", MESH],
  [/^.{4}ADF Database/s, "a CGNS mesh", MESH],
  [/^AutoCAD Binary DXF/, "a binary DXF drawing", "Save it as ASCII DXF."],
  [/^AC10\d\d\0/, "a DWG drawing", DRAWING],
  [/^PK[^]*(?:xl\/|opendocument\.spreadsheet)/, "a spreadsheet", TABLE],
  // eslint-disable-next-line no-control-regex -- the format's signature
  [/^PK\x03\x04/, "a zip archive or an Office document", "Give the coordinates as CSV or plain text."],
  // eslint-disable-next-line no-control-regex -- the format's signature
  [/^(?:\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a)/, "a compressed archive", UNPACK],
  [/^\xd0\xcf.\xe0/, "an Excel, Word or SolidWorks document", "Give the coordinates as CSV or plain text."],
  [/^V5_CFV2/, "a CATIA model", DRAWING],
  [/^3D Geometry File Format/, "a Rhino model", DRAWING],
  [/^#!TDV\d/, "binary Tecplot data", "Write it as ASCII, in point format."],
  [/^(?:\x93NUMPY|MATLAB \d\.\d MAT-file)/, "a NumPy or MATLAB array", TABLE],
  [/^%PDF-/, "a PDF document", "Copy the table of ordinates into a text file."],
  [/^(?:\x89PNG|\xff\xd8\xff|GIF8[79]a)/, "a picture", SHAPE],
];

/** By what their first lines hold. */
const TEXT_FORMATS: readonly Format[] = [
  [
    /^[ \t]*(?:SOLVER|PHYSICAL_PROBLEM|MESH_FILENAME|MACH_NUMBER)[ \t]*=[^]*^[ \t]*[A-Z_]{3,}[ \t]*=|^%+ *SU2 configuration/m,
    "an SU2 configuration",
    CASE,
  ],
  [
    /^[ \t]*Point\s*\(\s*\w+\s*\)\s*=\s*\{/m,
    "a Gmsh script",
    "Give the mesh that Gmsh makes of it, or the x and y of the section's points, a pair on each line.",
  ],
  [/^\s*\((?:0 +"|[12] +["\d]|10 +\()/, "a Fluent mesh", MESH],
  [/^FoamFile\b/m, "an OpenFOAM file", MESH],
  [/^# vtk DataFile/, "a VTK file", MESH],
  [/^[ \t]*MeshVersionFormatted/m, "a Medit mesh", MESH],
  [/^(?:BEGIN BULK|GRID[*, ] *\d)/m, "a Nastran mesh", MESH],
  [/^\*node\b/im, "an Abaqus mesh", MESH],
  [/\*\* GAMBIT NEUTRAL FILE/, "a Gambit mesh", MESH],
  [/^\s*ISO-10303-21;/, "a STEP model", DRAWING],
  [/^.{72}S[ 0]{6}1\r?\n/, "an IGES model", DRAWING],
  [/^\*\*ABCDEFGHIJKLMNOPQRSTUVWXYZ/, "a Parasolid model", DRAWING],
  [/^\s*solid\b[^]*facet normal/i, "an STL surface", DRAWING],
  [/^ply\r?\nformat /, "a PLY surface", DRAWING],
  [/^(?:v(?: +\S+){3}\r?\n){3}/m, "a Wavefront OBJ surface", DRAWING],
  [/^[ \t]*&(?:project|raw_grid|governing_equations|floinp)\b/im, "another solver's namelist", CASE],
  [/^(?:[^\n]*\n){0,14}[ \t]*"?alpha"?[\s,]+"?CL"?[\s,]+"?CD\b/i, "a polar: forces, not a shape", SHAPE],
  [
    /^[ \t]*(?:0|@\S+)[ \t]+NumCoords\b/m,
    "an AeroDyn polar",
    "Give the file of coordinates that its NumCoords line names.",
  ],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer", "Fetch the file itself with git lfs pull."],
  [/^\{\\rtf/, "rich text", "Save it as plain text."],
];

/** By their outermost element. */
const XML_FORMATS: readonly Format[] = [
  [/^vtkfile$/, "a VTK file", MESH],
  [/^svg$/, "an SVG picture", DRAWING],
  [/^html$/, "a web page", "Download the coordinate file itself, or copy its numbers into a text file."],
  [/^vsp_geometry$/, "an OpenVSP model", "Export a section as .af or Selig .dat, or the wing for AVL."],
  [/^cpacs$/, "a CPACS aircraft", SHAPE],
  [/^workbook$/, "a spreadsheet", TABLE],
];

const SIGNATURE_BYTES = 4096;
/** A binary STL file has no signature, but its length follows from its count of triangles. */
const STL = { countAt: 80, header: 84, triangle: 50 };

function isBinaryStl(bytes: Uint8Array): boolean {
  if (bytes.length <= STL.header) return false;
  const count = new DataView(bytes.buffer, bytes.byteOffset).getUint32(STL.countAt, true);
  return bytes.length === STL.header + STL.triangle * count;
}

/** Refuses a file in a format that we know and do not read, by its name and with what to give instead. */
export function refuseForeign(bytes: Uint8Array): void {
  if (["su2", "msh"].includes(cellFormatOf(bytes) ?? ""))
    throw new InputError(`This is a whole mesh. ${SHAPE}`);
  const find = (formats: readonly Format[], text = ""): Format | undefined =>
    formats.find(([mark]) => mark.test(text));
  const [, name, instead] =
    find(BINARY_FORMATS, String.fromCharCode(...bytes.subarray(0, SIGNATURE_BYTES))) ??
    find(XML_FORMATS, xmlRootName(bytes)) ??
    find(TEXT_FORMATS, asciiHead(bytes)) ??
    (isBinaryStl(bytes) ? [undefined, "an STL surface", DRAWING] : []);
  if (name) throw new InputError(`This is ${name}, which Sonicline does not read. ${instead}`);
}
