import type { ShapeFile } from "../../api/environment.ts";
import { fileAirfoil } from "../../api/section-shape.ts";
import { InputError } from "../../errors.ts";
import { BUILT_IN_SECTIONS } from "../../geometry/built-in.ts";
import { ONERA_M6 } from "../../geometry/wing/onera-m6.ts";
import { WING_LIMITS } from "../../geometry/wing/wing.ts";
import { EDITS, type InlineSection } from "../../io/wing/json.ts";
import { acceptDrops, readFile } from "../controls/read-files.ts";
import { button, element, fileButton } from "../dom.ts";
import {
  editOf,
  entriesOf,
  entryOf,
  sectionOf,
  withSectionAfter,
  type Draft,
  type DraftSection,
} from "./draft.ts";

/** Each has the field of a wing file that it belongs to. */
const COLUMNS = [
  { title: "Airfoil", field: "airfoil" },
  { title: "x", field: "leadingEdge" },
  { title: "y", field: "leadingEdge" },
  { title: "z", field: "leadingEdge" },
  { title: "Chord", field: "chord" },
  { title: "Twist", field: "twist", unit: "°" },
  { title: "Flap", field: "flap", unit: "x/c, °" },
  { title: "Thickness", field: "thickness", unit: "t/c" },
  { title: "Camber", field: "camber", unit: "h/c" },
];
const HEADINGS = COLUMNS.map(({ title, unit }) => (unit ? `${title} (${unit})` : title));

/** The place that an error names. */
export interface Fault {
  readonly index: number;
  readonly field: string;
}

interface Row {
  readonly root: HTMLElement;
  readonly inputs: HTMLInputElement[];
  readonly add: HTMLButtonElement;
  readonly remove: HTMLButtonElement;
}

/** A file's points under the file's name. */
async function airfoilIn({ name, bytes }: ShapeFile): Promise<InlineSection> {
  try {
    return { ...((await fileAirfoil(bytes)).portable as InlineSection), name };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`, { cause: error }) : error;
  }
}

/** A row of boxes for each section. Rows outlive edits, so that the focus stays where it is. */
export class SectionsTable {
  readonly root: HTMLElement;
  private readonly body = element("tbody");
  private readonly names = element("datalist", { id: "airfoil-names" });
  private readonly rows: Row[] = [];
  /** The airfoils that were given by their points, under the names that they are shown and typed by. */
  private readonly points = new Map<string, InlineSection>();
  private draft: Draft = { sections: [] };

  constructor(
    private readonly change: (draft: Draft) => void,
    private readonly refuse: (error: unknown) => void,
  ) {
    const titles = ["", ...HEADINGS, ""];
    const head = element("tr", {}, ...titles.map((title) => element("th", { scope: "col" }, title)));
    const table = element("table", { ariaLabel: "Sections" }, element("thead", {}, head), this.body);
    this.root = element("div", { className: "sections" }, table, this.names);
  }

  show(draft: Draft): void {
    const { rows } = this;
    const before = this.draft.sections;
    const { sections } = (this.draft = draft);
    for (const { root } of rows.splice(sections.length)) root.remove();
    while (rows.length < sections.length) rows.push(this.addRow(rows.length));
    sections.forEach((section, index) => {
      const texts = this.textsOf(section);
      const shown = before[index] ? this.textsOf(before[index]) : [];
      // Left alone unless it changed, as the user may be typing.
      rows[index].inputs.forEach(
        (input, column) => texts[column] !== shown[column] && (input.value = texts[column]),
      );
      rows[index].remove.disabled = sections.length <= 2;
      rows[index].add.disabled = sections.length >= WING_LIMITS.sections;
    });
    const names = [...BUILT_IN_SECTIONS, ONERA_M6, ...this.points.keys()];
    this.names.replaceChildren(...names.map((name) => new Option(name, name)));
  }

  /** The headings, and then a row for each section. */
  get texts(): string[][] {
    return [HEADINGS, ...this.draft.sections.map((section) => this.textsOf(section))];
  }

  mark(fault: Fault | undefined): void {
    this.rows.forEach(({ inputs }, index) =>
      inputs.forEach((input, column) => {
        input.ariaInvalid = String(index === fault?.index && COLUMNS[column].field === fault.field);
      }),
    );
  }

  private textsOf(section: DraftSection): string[] {
    const edits = EDITS.map((name) => section[name] ?? "");
    return [this.nameOf(section.airfoil), ...[...entriesOf(section), ...edits].map(String)];
  }

  /** Two different airfoils never share a name, and none hides a built-in one. */
  private nameOf(airfoil: DraftSection["airfoil"]): string {
    if (typeof airfoil === "string") return airfoil;
    const given = typeof airfoil.name === "string" ? airfoil.name.trim() : "";
    const own = /[.\s]/.test(given) ? given : `${given} points`.trim();
    for (let count = 1; ; count++) {
      const name = count > 1 ? `${own} (${count})` : own;
      const known = this.points.get(name) ?? airfoil;
      this.points.set(name, known);
      if (JSON.stringify(known) === JSON.stringify(airfoil)) return name;
    }
  }

  private replace(index: number, edit: (section: DraftSection) => DraftSection): void {
    const { sections } = this.draft;
    this.change({ ...this.draft, sections: sections.with(index, edit(sections[index])) });
  }

  private addRow(index: number): Row {
    const named = <Control extends HTMLElement>(control: Control, what: string): Control =>
      Object.assign(control, { ariaLabel: `${what} section ${index + 1}` });
    const inputs = COLUMNS.map(({ title, field }, column) => {
      const input = named(
        element("input", { type: "text", autocomplete: "off", spellcheck: false }),
        `${title} of`,
      );
      input.onchange = () => {
        const text = input.value.trim();
        this.replace(index, (section) => {
          if (field === "airfoil") return { ...section, airfoil: this.points.get(text) ?? text };
          const edit = EDITS.find((name) => name === field);
          if (edit) return { ...section, [edit]: editOf(edit, text) };
          return sectionOf(section, entriesOf(section).with(column - 1, entryOf(text)));
        });
      };
      return input;
    });
    inputs[0].setAttribute("list", this.names.id);
    const take = ([file]: File[]): void =>
      void readFile(file)
        .then(airfoilIn)
        .then((airfoil) => this.replace(index, (section) => ({ ...section, airfoil })), this.refuse);
    const add = button(
      "+",
      () => this.change(withSectionAfter(this.draft, index)),
      "Add a section after this",
    );
    const remove = button("−", () => this.removeSection(index), "Remove this section");
    const open = fileButton("File…", `airfoil-file-${index + 1}`, take);
    named(open.firstElementChild as HTMLElement, "Airfoil file for");
    const root = element(
      "tr",
      {},
      element("th", { scope: "row" }, String(index + 1)),
      ...inputs.map((input, column) => {
        const cell = element("td", {}, input);
        cell.dataset.title = HEADINGS[column];
        return cell;
      }),
      element("td", {}, open, named(add, "Add after"), named(remove, "Remove")),
    );
    acceptDrops(root, take);
    this.body.append(root);
    return { root, inputs, add, remove };
  }

  private removeSection(index: number): void {
    this.change({ ...this.draft, sections: this.draft.sections.toSpliced(index, 1) });
    // The button that was pressed may now be gone or disabled.
    this.rows[Math.min(index, this.rows.length - 1)].add.focus();
  }
}
