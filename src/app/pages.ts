import { mountBenchmark } from "./bench/bench-view.ts";
import { mountCompare } from "./compare/page.ts";
import { mountDesign } from "./design/page.ts";
import { byId, element } from "./dom.ts";
import { mountGallery } from "./help/gallery.ts";
import { mountHelp } from "./help/help.ts";
import { mountLibrary } from "./shapes/library.ts";
import { mountSolvePage } from "./solve-page.ts";
import type { Store } from "./store.ts";
import { WingEditor } from "./wing/editor.ts";

interface Page {
  readonly title: string;
  /** Fills the page's `<main>`, whose id is its name and "-page". */
  mount(parent: HTMLElement, store: Store): void;
  /** It is mounted at the start, and not when it is first shown. */
  readonly eager?: boolean;
  /** The solver rests while it is on show. */
  readonly rests?: boolean;
  /** One column that scrolls. */
  readonly prose?: boolean;
}

/** By their names in the address, in the order of the tabs. */
const PAGES: Record<string, Page> = {
  solve: { title: "Solve", mount: mountSolvePage, eager: true },
  compare: { title: "Compare", mount: mountCompare },
  shapes: { title: "Shapes", mount: mountLibrary, prose: true },
  wing: { title: "Wing", mount: (parent, store) => new WingEditor(parent, store), eager: true, rests: true },
  design: { title: "Design", mount: mountDesign, rests: true },
  examples: { title: "Examples", mount: mountGallery, prose: true },
  benchmark: {
    title: "Benchmark",
    mount: (parent, { solver }) => mountBenchmark(parent, solver.tuning),
    rests: true,
    prose: true,
  },
  help: { title: "Help", mount: mountHelp, prose: true },
};

export function pageNamed(name: string): string {
  return Object.hasOwn(PAGES, name) ? name : "solve";
}

export function mountPages(store: Store): void {
  let resting = false;
  store.watch(["page"], ({ page, paused }) => {
    const { rests = false } = PAGES[page];
    if (rests ? !paused : resting) store.pause((resting = rests));
  });
  for (const [name, { title, mount, eager, prose }] of Object.entries(PAGES)) {
    const id = `${name}-page`;
    const main =
      document.getElementById(id) ??
      document.body.appendChild(element("main", { id, className: prose ? "prose" : "" }));
    const link = byId("tabs").appendChild(element("a", { href: `#${name}` }, title));
    let mounted = false;
    store.watch(["page"], ({ page }) => {
      link.ariaCurrent = page === name ? "page" : null;
      main.hidden = page !== name;
      if (mounted || (main.hidden && !eager)) return;
      mounted = true;
      mount(main, store);
    });
  }
}
