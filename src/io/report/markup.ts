/** Text as it may stand in an element or a quoted attribute. */
export function escapeHtml(text: string): string {
  return text
    .replace(/[^\P{Cc}\n]/gu, " ")
    .replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function element(tag: string, text: string): string {
  return `<${tag}>${escapeHtml(text)}</${tag}>`;
}

export function warningList(warnings: readonly string[]): string {
  const items = warnings.map((warning) => element("li", warning));
  return items.length > 0 ? `<ul class="warnings" aria-label="Warnings">${items.join("")}</ul>` : "";
}

export type Point = readonly [x: number, y: number];

/** An SVG path through points, to a tenth of a pixel. */
export function pathData(points: readonly Point[]): string {
  const places = points.map(([x, y]) => `${Math.round(10 * x) / 10} ${Math.round(10 * y) / 10}`);
  return `M${places.filter((place, n) => place !== places[n - 1]).join(" ")}`;
}

export function figure(caption: string, [width, height]: Point, body: string, wide = false): string {
  const text = escapeHtml(caption);
  return `<figure${wide ? ' class="wide"' : ""}><figcaption>${text}</figcaption><svg viewBox="0 0 ${width} ${height}" role="img" aria-label="${text}">${body}</svg></figure>`;
}

/** A number without the noise of binary fractions. */
export function shortNumber(value: number, digits = 10): string {
  return String(Number(value.toPrecision(digits)));
}
