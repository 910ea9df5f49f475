import { button, byId, element } from "../dom.ts";
import type { Notice, State } from "../state.ts";
import type { Store } from "../store.ts";

/** Each notice stands for a cause that still holds. Those of the case stay on its page, and that of storage on the project's too. */
function noticesOf({ page, notices, failure, phase, report, unsaved }: State): Notice[] {
  const ofCase = page === "solve";
  const warning = (message: string): Notice => ({ kind: "warning", message });
  return [
    ...(unsaved && (ofCase || page === "compare") ? [warning(unsaved)] : []),
    ...notices,
    ...(ofCase && failure ? [{ kind: "error" as const, message: failure }] : []),
    ...(ofCase && phase !== "failed" ? (report?.warnings ?? []).map(warning) : []),
  ];
}

export function mountNotices(parent: HTMLElement, store: Store): void {
  let dismissed: string[] = [];
  let shown = "";
  const banner = (notice: Notice): HTMLElement => {
    const { kind, message, action } = notice;
    const close = button("×", () => {
      const { notices } = store.state;
      if (!notices.some((each) => each.message === message)) dismissed.push(message);
      store.notify(...notices.filter((each) => each.message !== message));
    });
    close.ariaLabel = "Dismiss";
    return element(
      "div",
      { className: `notice ${kind}`, role: kind === "error" ? "alert" : null },
      element("p", {}, message),
      ...(action ? [Object.assign(button(action.label, action.run), { className: "primary" })] : []),
      close,
    );
  };
  store.watch(["spec"], ({ unsaved }) => (dismissed = dismissed.filter((message) => message === unsaved)));
  store.watch(["page"], ({ page }) => (page === "solve" ? byId("readout") : byId("header")).after(parent));
  store.watch(["page", "notices", "failure", "report", "phase", "unsaved"], (state) => {
    const all = noticesOf(state).filter(({ message }) => !dismissed.includes(message));
    // Rebuilt only on a change, or a screen reader would repeat them after every batch.
    if (shown !== (shown = JSON.stringify(all))) parent.replaceChildren(...all.map(banner));
  });
}
