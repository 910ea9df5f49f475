import { describeOptions } from "../../case/options.ts";
import { element } from "../dom.ts";
import text from "./help.html?raw";

/** The Help page. It is part of the app, so it needs no network. */
export function mountHelp(parent: HTMLElement): void {
  const options = describeOptions().flatMap(({ name, title, description, automatic, choices }) => [
    element("dt", {}, `${title} `, element("code", {}, name)),
    element(
      "dd",
      {},
      `${description}.${choices ? ` One of ${choices.join(", ")}.` : ""}${automatic ? ` Default: ${automatic}.` : ""}`,
    ),
  ]);
  parent.innerHTML = text;
  parent.append(element("h3", {}, "Options, and their names in the address"), element("dl", {}, ...options));
}
