import type { ShapeItem } from "../../io/project/project.ts";
import { SECTION_GROUPS } from "../../geometry/built-in.ts";
import { ONERA_M6 } from "../../geometry/wing/onera-m6.ts";
import { withShape, type ShapeChoice } from "../case-spec.ts";
import { element, fileButton } from "../dom.ts";
import { openFiles } from "../files/open.ts";
import { fixed } from "../format.ts";
import { itemsOf, shapeItem } from "../project/items.ts";
import type { Store } from "../store.ts";
import { lazyThumbnail } from "./lazy-thumbnail.ts";

interface Entry extends ShapeChoice {
  readonly title: string;
  readonly about: string;
}

const BUILT_IN: readonly { heading: string; entries: Entry[] }[] = [
  ...SECTION_GROUPS.map(({ heading, sections }) => ({
    heading,
    entries: sections.map(({ name, about }) => ({ name, title: name, about, dimension: 2 as const })),
  })),
  {
    heading: "Wings",
    entries: [{ name: ONERA_M6, title: ONERA_M6, about: "Transonic test wing; ONERA", dimension: 3 }],
  },
];

/** Makes a shape the case's, and shows it being solved. */
export function chooseShape(store: Store, choice: ShapeChoice): void {
  store.go("solve");
  store.solve(withShape(store.state.spec, choice));
}

/** Keeps an airfoil or wing in the user's library under a name. `shape` is its JSON, with no file named in it. */
export function keepShape(store: Store, name: string, shape: object, dimension: 2 | 3): ShapeItem {
  const item = shapeItem(store.state.project, { name, shape: JSON.stringify({ name, ...shape }), dimension });
  store.shelf.put([item]);
  return item;
}

/** The same, and opens it as it is: the case's flap, thickness and camber, which it may already have, are cleared. */
export function keepAndOpen(store: Store, name: string, shape: object, dimension: 2 | 3): void {
  const item = keepShape(store, name, shape, dimension);
  const { flap, thickness, camber, ...options } = withShape(store.state.spec, {
    name: item.shape,
    dimension,
  }).options;
  chooseShape(store, { name: item.shape, dimension, options });
}

function cardOf(store: Store, entry: Entry): HTMLElement {
  const figures = element("span", { className: "hint" });
  const picture = lazyThumbnail({ shape: entry.name, options: {} }, ({ geometry }) => {
    if (geometry)
      figures.textContent = `${fixed(100 * geometry.thickness, 1)}% thick, ${fixed(100 * geometry.camber, 1)}% camber`;
  });
  return element(
    "button",
    { type: "button", className: "card", onclick: () => chooseShape(store, entry) },
    picture,
    element("b", {}, entry.title),
    figures,
    element("span", { className: "hint" }, entry.about),
  );
}

/** Letters and digits alone, so that "NACA 64(1)-212" and "naca641212" meet. */
const folded = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/** The Shapes page: the user's own shapes and the built-in ones. */
export function mountLibrary(parent: HTMLElement, store: Store): void {
  const search = element("input", {
    type: "search",
    name: "shape-search",
    ariaLabel: "Search shapes",
    placeholder: "Name, kind or NACA code",
  });
  const list = element("div");
  const cards = new Map<string, HTMLElement>();
  const cardFor = (entry: Entry): HTMLElement => {
    const key = `${entry.title} ${entry.name}`;
    return cards.set(key, cards.get(key) ?? cardOf(store, entry)).get(key) as HTMLElement;
  };
  const show = (): void => {
    const own = itemsOf(store.state.project, "shape")
      .filter(({ hidden }) => !hidden)
      .map(({ name, shape, dimension, files }) => ({
        name: shape,
        title: name,
        about: "",
        dimension,
        meshed: !!files,
      }));
    const words = search.value.split(/\s+/).map(folded);
    const found = [{ heading: "Yours", entries: own.reverse() }, ...BUILT_IN].map(({ heading, entries }) => ({
      heading,
      entries: entries.filter(({ title, about }) =>
        words.every((word) => folded(heading + title + about).includes(word)),
      ),
    }));
    const code = /^(?:naca)?\s*(\d{4,5}|\d{2,5}[-(a][-\d().a=]{2,})$/i.exec(search.value.trim())?.[1];
    const name = `naca${code}`;
    if (code && !found.some(({ entries }) => entries.some(({ title }) => folded(title) === folded(name))))
      found.unshift({ heading: "From its code", entries: [{ name, title: name, about: "", dimension: 2 }] });
    const parts = found.flatMap(({ heading, entries }) =>
      entries.length > 0
        ? [element("h3", {}, heading), element("div", { className: "cards" }, ...entries.map(cardFor))]
        : [],
    );
    list.replaceChildren(
      ...(parts.length > 0 ? parts : [element("p", { className: "hint" }, "No shape matches.")]),
    );
  };
  search.oninput = show;
  const open = fileButton("Add files…", "library-file", (files) => openFiles(store, files));
  parent.append(element("h2", {}, "Shapes"), element("div", { className: "bar" }, search, open), list);
  store.watchOn("shapes", ["project"], show);
}
