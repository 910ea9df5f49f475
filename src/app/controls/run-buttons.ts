import { button } from "../dom.ts";
import { statusOf } from "../state.ts";
import type { Store } from "../store.ts";

export function mountRunButtons(parent: HTMLElement, store: Store): void {
  const isBusy = (): boolean => ["starting", "running"].includes(statusOf(store.state));
  const run = (restart: boolean): void => {
    if (restart || statusOf(store.state) !== "paused")
      store.solve(undefined, { again: restart ? "restart" : "continue" });
    store.pause(false);
  };
  const toggle = button("", () => (isBusy() ? store.pause(true) : run(false)));
  toggle.className = "primary";
  parent.append(
    toggle,
    button("Reset", () => run(true), "Solve again from the free stream"),
  );
  store.watch(
    ["phase", "report", "paused", "polar"],
    () => (toggle.textContent = isBusy() ? "Pause" : "Run"),
  );
}
