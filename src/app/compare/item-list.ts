import type { Item } from "../../io/project/project.ts";
import { button, element } from "../dom.ts";
import { keyOf } from "../plots/legend.ts";
import { caseOf, itemsOf, shown } from "../project/items.ts";
import { chooseShape } from "../shapes/library.ts";
import type { Store } from "../store.ts";

/** Of the hidden items in a list, only the latest are listed until the user asks for all. */
const FIRST_HIDDEN = 12;

/** Deletes some items, and offers to bring them back. */
export function deleteItems(store: Store, items: readonly Item[]): void {
  const run = (): void => {
    store.shelf.undo();
    store.notify();
  };
  store.shelf.delete(items);
  const message = `Deleted ${items.length === 1 ? items[0].name : `${items.length} runs`}.`;
  store.notify({ kind: "news", message, action: { label: "Undo", run } });
}

function openItem(store: Store, item: Item): void {
  if (item.kind === "shape")
    chooseShape(store, { name: item.shape, dimension: item.dimension, meshed: !!item.files });
  else if (item.kind !== "data") {
    store.go("solve");
    store.solve(caseOf(store.state.project, item));
  }
}

/** One item's controls. A row outlives changes to its item, so that the focus stays where it is. */
class Row {
  readonly root: HTMLElement;
  private readonly box = element("input", { type: "checkbox" });
  private readonly key = element("span");
  private readonly name = element("textarea", { rows: 1, ariaLabel: "Name", spellcheck: false });

  constructor(
    store: Store,
    private item: Item,
  ) {
    const { box, name } = this;
    box.onchange = () =>
      store.shelf.put([box.checked ? shown(store.state.project, this.item) : { ...this.item, hidden: true }]);
    name.value = item.name;
    name.onkeydown = (event) => event.key === "Enter" && (event.preventDefault(), name.blur());
    name.onchange = () => {
      name.value = name.value.replace(/\s+/g, " ").trim() || this.item.name;
      store.shelf.put([{ ...this.item, name: name.value }]);
    };
    const open =
      item.kind === "data" ? [] : [button("Open", () => openItem(store, this.item), "Make this the case")];
    const remove = Object.assign(
      button("×", () => deleteItems(store, [this.item]), "Delete"),
      { ariaLabel: "Delete" },
    );
    this.root = element("li", {}, box, this.key, name, ...open, remove);
  }

  show(item: Item): HTMLElement {
    if (item.name !== this.item.name) this.name.value = item.name;
    this.item = item;
    Object.assign(this.box, { checked: !item.hidden, ariaLabel: `Show ${item.name}` });
    const style = item.kind === "data" ? "points" : undefined;
    this.key.replaceChildren(...(item.hidden || item.kind === "shape" ? [] : [keyOf({ ...item, style })]));
    return this.root;
  }
}

/** The items of one kind, latest first. `empty` says how to get one. */
export function itemList(store: Store, kind: Item["kind"], title: string, empty: string): HTMLElement {
  const list = element("ul", { className: "items" });
  const hint = element("p", { className: "hint" }, empty);
  let rows = new Map<string, Row>();
  let limit = FIRST_HIDDEN;
  const more = button("", () => ((limit = Infinity), show()));
  const show = (): void => {
    const all = itemsOf(store.state.project, kind).reverse();
    let hidden = 0;
    const items = all.filter((item) => !item.hidden || ++hidden <= limit);
    rows = new Map(items.map((item) => [item.id, rows.get(item.id) ?? new Row(store, item)]));
    const roots = [...rows.values()].map((row, index) => row.show(items[index]));
    for (const child of [...list.children]) if (!roots.includes(child as HTMLElement)) child.remove();
    roots.forEach(
      (root, index) => list.children[index] !== root && list.insertBefore(root, list.children[index]),
    );
    Object.assign(more, { hidden: all.length === items.length, textContent: `List all ${all.length}` });
    hint.hidden = all.length > 0;
  };
  store.watchOn("compare", ["project"], show);
  return element(
    "section",
    { id: `${kind}-items`, ariaLabel: title },
    element("h2", {}, title),
    hint,
    list,
    more,
  );
}
