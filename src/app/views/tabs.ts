import { pageInAddress } from "../address.ts";
import { byId } from "../dom.ts";
import type { Store } from "../store.ts";

/** Shows the page that the address's hash names. The solver rests while it is out of sight. */
export function mountTabs(store: Store): void {
  const links = [...byId("tabs").querySelectorAll("a")];
  let resting = false;
  const show = (): void => {
    const chosen = links.find(({ hash }) => hash === pageInAddress()) ?? links[0];
    for (const link of links) {
      link.ariaCurrent = link === chosen ? "page" : null;
      byId(`${link.hash.slice(1)}-page`).hidden = link !== chosen;
    }
    const away = chosen !== links[0];
    if (away ? !store.state.paused : resting) store.pause((resting = away));
  };
  addEventListener("hashchange", show);
  show();
}
