type Child = Node | string;

/** Makes an element. Strings become text nodes, so a user's text is never parsed as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function svg(
  tag: keyof SVGElementTagNameMap,
  attributes: Record<string, string | number>,
  ...children: Child[]
): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/** A control with its label beside it. */
export function labelled(label: string, control: HTMLElement): HTMLElement {
  return element("div", { className: "field" }, element("label", { htmlFor: control.id }, label), control);
}

/** An element of index.html. */
export function byId<Type extends HTMLElement = HTMLElement>(id: string): Type {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no element #${id}`);
  return found as Type;
}

export function button(label: string, onclick: () => void, title = ""): HTMLButtonElement {
  return element("button", { type: "button", onclick, title }, label);
}

/** A button that asks for files. */
export function fileButton(label: string, name: string, take: (files: File[]) => void): HTMLElement {
  const input = element("input", { type: "file", name, multiple: true, hidden: true });
  input.onchange = () => {
    const files = [...(input.files ?? [])];
    // Cleared, so that the same file can be chosen again after it has been edited.
    input.value = "";
    if (files.length > 0) take(files);
  };
  return element(
    "span",
    { className: "file-button" },
    button(label, () => input.click()),
    input,
  );
}

/** How long the browser is given to begin a download. */
const DOWNLOAD_GRACE_MS = 60_000;

export function save(name: string, content: Blob | string | Uint8Array): void {
  const href = URL.createObjectURL(new Blob([content as BlobPart]));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_GRACE_MS);
}
