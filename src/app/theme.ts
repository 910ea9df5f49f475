import { shadesOf, type Colour } from "../io/report/colours.ts";
import { byId } from "./dom.ts";

const prefersDark = matchMedia("(prefers-color-scheme: dark)");
const listeners: (() => void)[] = [];

function apply(dark: boolean): void {
  document.documentElement.dataset.theme = dark ? "dark" : "light";
  byId("theme").textContent = dark ? "Light" : "Dark";
  for (const listener of listeners) listener();
}

/** Follows the system's light or dark setting, which the button overrides. */
export function setUpTheme(): void {
  apply(prefersDark.matches);
  prefersDark.addEventListener("change", () => apply(prefersDark.matches));
  byId("theme").onclick = () => apply(document.documentElement.dataset.theme !== "dark");
}

/** Canvases do not follow style sheets, so they are told when to redraw. */
export function onThemeChange(listener: () => void): void {
  listeners.push(listener);
}

/** A colour's shade in the present theme, for a canvas. */
export function themeColour(colour: Colour): string {
  return shadesOf(colour)[document.documentElement.dataset.theme === "dark" ? 1 : 0];
}
