import { queryOf, shapeLabel, specFromQuery } from "./case-spec.ts";
import type { Store } from "./store.ts";

/** Browsers limit how often the address may change, and a slider would pass that limit. */
const ADDRESS_DELAY_MS = 150;
/** Many servers refuse a request line over 8 kB, so a longer case goes after the #, which they are not sent. */
const LONGEST_QUERY = 4000;
/** Browsers refuse an address much longer than this, so such a shape goes by its name in the library. */
const LONGEST_SHAPE = 500_000;

/** The page that the address names after its #; empty if none. */
export function pageInAddress(): string {
  return location.hash.replace(/\?.*/s, "").slice(1);
}

function queryInAddress(): string {
  return /\?.*/s.exec(location.hash)?.[0] ?? location.search;
}

/** The tuning is the device's, and so is kept apart from the case. A `bare` address has no case. */
export function readAddress(): ReturnType<typeof specFromQuery> & { tuning: string; bare: boolean } {
  const parameters = new URLSearchParams(queryInAddress());
  const tuning = parameters.get("tuning") ?? "";
  parameters.delete("tuning");
  return { ...specFromQuery(String(parameters)), tuning, bare: parameters.size === 0 };
}

/** Keeps the case and the page in the address. `go` is given the page of a link that is followed. */
export function keepAddress(store: Store, go: (page: string) => void): void {
  const { tuning } = store.solver;
  const present = (): string => {
    const { shape, options } = store.state.spec;
    const query = queryOf({ shape: shape.length > LONGEST_SHAPE ? shapeLabel(shape) : shape, options });
    return query + (tuning && `&${new URLSearchParams({ tuning })}`);
  };
  let timer: ReturnType<typeof setTimeout>;
  const write = (): void => {
    const query = present();
    const page = store.state.page === "solve" && !pageInAddress() ? "" : `#${store.state.page}`;
    const address =
      query.length > LONGEST_QUERY ? `${location.pathname}${page || "#"}${query}` : query + page;
    history.replaceState("written", "", address);
  };
  store.watch(["spec"], () => {
    clearTimeout(timer);
    timer = setTimeout(write, ADDRESS_DELAY_MS);
  });
  store.watch(["page"], ({ page }) => {
    if (page === (pageInAddress() || "solve")) return;
    history.pushState(null, "", `#${page}`);
    write();
  });
  addEventListener("popstate", () => {
    // A case that is pasted after the # does not load the page by itself. Going back to another page keeps the case.
    const pasted = /\?.*/s.exec(location.hash)?.[0];
    if (pasted && pasted !== present() && history.state === null) return location.reload();
    go(pageInAddress());
    write();
  });
}
