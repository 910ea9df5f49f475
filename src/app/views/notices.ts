import { button, element } from "../dom.ts";
import type { Notice, Store } from "../store.ts";

/** The page's own notices, then the warnings of the run. */
export function mountNotices(parent: HTMLElement, store: Store, { ofRun = true } = {}): void {
  const dismissed = new Set<string>();
  let shown = "";
  const show = (): void => {
    const { notices, report, phase } = store.state;
    const warnings = (phase === "failed" || !ofRun ? [] : (report?.warnings ?? []))
      .filter((message) => !dismissed.has(message))
      .map((message): Notice => ({ kind: "warning", message }));
    const all = [...notices, ...warnings];
    // Rebuilt only on a change, or a screen reader would repeat them after every batch.
    if (shown === (shown = JSON.stringify(all))) return;
    parent.replaceChildren(
      ...all.map((notice) => {
        const close = button("×", () => {
          dismissed.add(notice.message);
          store.dismiss(notice);
        });
        close.ariaLabel = "Dismiss";
        const role = notice.kind === "error" ? "alert" : null;
        return element(
          "div",
          { className: `notice ${notice.kind}`, role },
          element("p", {}, notice.message),
          close,
        );
      }),
    );
  };
  store.watch(["scene"], () => dismissed.clear());
  store.watch(["notices", "report", "phase"], show);
}
