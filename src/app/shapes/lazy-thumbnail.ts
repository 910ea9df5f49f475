import type { CaseSpec } from "../case-spec.ts";
import { element } from "../dom.ts";
import { previewOf, type Preview } from "./preview.ts";
import { thumbnail } from "./thumbnail.ts";

/** Shapes are made one at a time, with a turn for the page between them. */
let queue = Promise.resolve();

/** A place for a shape's thumbnail, which is drawn when it first comes into view. A mesh has none. */
export function lazyThumbnail(spec: CaseSpec, onDrawn?: (preview: Preview) => void): HTMLElement {
  const place = element("span", { className: "picture" });
  const draw = async (): Promise<void> => {
    await new Promise((resolve) => setTimeout(resolve));
    const preview = await previewOf(spec);
    place.append(thumbnail(preview));
    onDrawn?.(preview);
  };
  const observer = new IntersectionObserver((entries) => {
    if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
    observer.disconnect();
    queue = queue.then(draw).catch(() => place.append("Mesh"));
  });
  observer.observe(place);
  return place;
}
