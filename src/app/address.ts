import { queryOf, specFromQuery } from "./case-spec.ts";
import type { Store } from "./store.ts";

/** Browsers limit how often the address may change, and a slider would pass that limit. */
const ADDRESS_DELAY_MS = 150;
/** Many servers refuse a request line over 8 kB, so a longer case goes after the #, which they are not sent. */
const LONGEST_QUERY = 4000;

/** The page that the address names, as `#name`; empty if none. */
export function pageInAddress(): string {
  return location.hash.replace(/\?.*/s, "").replace(/^#$/, "");
}

function queryInAddress(): string {
  return /\?.*/s.exec(location.hash)?.[0] ?? location.search;
}

/** The tuning is the device's, and so is kept apart from the case. */
export function readAddress(): ReturnType<typeof specFromQuery> & { tuning: string } {
  const parameters = new URLSearchParams(queryInAddress());
  const tuning = parameters.get("tuning") ?? "";
  parameters.delete("tuning");
  return { ...specFromQuery(String(parameters)), tuning };
}

export function keepCaseInAddress(store: Store, tuning: string): void {
  const present = (): string => queryOf(store.state.spec) + (tuning && `&${new URLSearchParams({ tuning })}`);
  let timer: ReturnType<typeof setTimeout>;
  const write = (): void => {
    const [query, page] = [present(), pageInAddress()];
    const address =
      query.length > LONGEST_QUERY ? `${location.pathname}${page || "#"}${query}` : query + page;
    history.replaceState(null, "", address);
  };
  store.watch(["spec"], () => {
    clearTimeout(timer);
    timer = setTimeout(write, ADDRESS_DELAY_MS);
  });
  addEventListener("hashchange", ({ newURL }) => {
    // A case that is pasted after the # does not load the page by itself.
    const pasted = /\?.*/s.exec(new URL(newURL).hash)?.[0];
    if (pasted && pasted !== present()) location.reload();
    else write();
  });
}
