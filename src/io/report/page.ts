import { describeOptions, optionText, type Options } from "../../case/options.ts";
import { GENERATOR } from "../../version.ts";
import { cssColour } from "./colours.ts";
import { escapeHtml } from "./markup.ts";

const STYLE = `
:root { color-scheme: light dark; --ink: ${cssColour("text")}; --soft: ${cssColour("muted")}; --rule: ${cssColour("rule")}; --paper: light-dark(#fff, #181e27); }
@media print { :root { color-scheme: light; } }
body { font: 15px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--paper); max-width: 984px; margin: 2rem auto; padding: 0 1rem; }
h1 { margin: 0; overflow-wrap: anywhere; }
h2 { font-size: 1.1rem; margin: 2rem 0 0.5rem; }
p, footer { color: var(--soft); margin: 0.1rem 0; }
footer { margin-top: 2rem; }
dl { display: flex; flex-wrap: wrap; gap: 0.5rem 2.5rem; margin: 1.25rem 0; }
dt { color: var(--soft); }
dd { margin: 0; font-size: 1.15rem; font-variant-numeric: tabular-nums; }
.warnings { border-left: 3px solid #d55e00; padding-left: 1.75rem; overflow-wrap: anywhere; }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 400px), 1fr)); gap: 1.5rem; margin-top: 1.5rem; }
figure { margin: 0; break-inside: avoid; }
.wide { grid-column: 1 / -1; }
figcaption { font-weight: 600; margin-bottom: 0.25rem; }
figure > svg > text { font-size: 12px; fill: var(--soft); }
path { stroke-linejoin: round; }
.bands path { fill-rule: evenodd; stroke-width: 0.6; }
.bands .level { fill: none; stroke: #fff; stroke-width: 1.5; }
table { border-collapse: collapse; width: 100%; }
th, td { text-align: left; font-weight: normal; padding: 0.2rem 1rem 0.2rem 0; border-bottom: 1px solid var(--rule); overflow-wrap: anywhere; }
th { color: var(--soft); }`;

/** Rows of text; the first cell of each heads it. */
export function textTable(rows: readonly (readonly string[])[]): string {
  const row = ([head, ...cells]: readonly string[]): string =>
    `<tr><th scope="row">${escapeHtml(head)}</th>${cells.map((cell) => `<td>${escapeHtml(cell)}</td>`).join("")}</tr>`;
  return `<table>\n${rows.map(row).join("\n")}\n</table>`;
}

/** The options that some runs share. Numbers are rounded to be read, and the shape goes without its folder. */
export function settingsTable(runs: readonly (Options & { shape: string })[]): string {
  const rounded = (text: string): string =>
    text.replace(/-?\d+\.\d{7,}(?:e[+-]?\d+)?/g, (number) => {
      const value = Number(Number(number).toPrecision(6));
      return String(Math.abs(value) < 1e-12 ? 0 : value);
    });
  const rows = describeOptions().flatMap(({ name, title }) => {
    const [text, ...others] = new Set(runs.map((options) => optionText(name, options[name])));
    return runs[0][name] !== undefined && others.length === 0 ? [[title, name, rounded(text)]] : [];
  });
  return textTable([["Shape", "shape", runs[0].shape.replace(/^.*[/\\]/s, "")], ...rows]);
}

/** A page that has no script and loads nothing. `parts` are markup. */
export function page(title: string, parts: readonly string[]): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escapeHtml(title)}</title>
<style>${STYLE}
</style>
</head>
<body>
<h1>${escapeHtml(title)}</h1>
${parts.join("\n")}
<footer>${GENERATOR}</footer>
</body>
</html>
`;
}
