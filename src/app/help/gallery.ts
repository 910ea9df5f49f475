import slottedText from "../../../meshes/elements-slotted-flap.json?raw";
import { atPoint, specFromQuery } from "../case-spec.ts";
import { button, element } from "../dom.ts";
import { lazyThumbnail } from "../shapes/lazy-thumbnail.ts";
import type { Store } from "../store.ts";

interface Example {
  readonly title: string;
  readonly about: string;
  /** As the address has it. */
  readonly query: string;
  /** Where it opens, if not on the Solve page. */
  readonly page?: string;
}

const slottedFlap = JSON.parse(slottedText);

const EXAMPLES: readonly Example[] = [
  {
    title: "Transonic airfoil",
    about: "The RAE 2822 in turbulent flow, with a shock on its upper surface.",
    query: "shape=rae2822&mach=0.73&alpha=2.79&reynolds=6.5e6&transition=0.03",
  },
  {
    title: "Drag rise",
    about: "A sweep of Mach numbers at one lift, which finds where the drag diverges.",
    query: "shape=sc2-0410&mach=0.7:0.84:0.02&cl=0.5",
  },
  {
    title: "Laminar bucket",
    about: "A polar with predicted transition. Drag stays low while both surfaces keep long laminar runs.",
    query: "shape=naca65-415&mach=0.2&alpha=-4:6:1&reynolds=3e6&ncrit=9",
  },
  {
    title: "Slotted flap",
    about:
      "Two elements on a mesh of triangles. Drag the flap, or turn it by its handle, and the flow follows.",
    query: `shape=${JSON.stringify({ name: slottedFlap.name, elements: slottedFlap.elements })}&mach=0.2&alpha=2`,
  },
  {
    title: "Swept wing",
    about: "The ONERA M6, with two shocks that join towards the tip.",
    query: "shape=onera-m6&mach=0.84&alpha=3.06",
  },
  {
    title: "Design",
    about: "Press Design, and watch the shock on a section fade as its shape changes.",
    query: "shape=rae2822&mach=0.75&cl=0.7",
    page: "design",
  },
  {
    title: "Vortex street",
    about: "A cylinder sheds vortices. The flow is followed in time, and can be played back.",
    query: "shape=cylinder&mach=0.2&reynolds=100&model=laminar&cells=96x48&duration=100&timeStep=0.2",
  },
];

const INTRODUCTION =
  "Sonicline solves the flow round airfoils and wings, from low speed through shock waves, on your own GPU. Nothing leaves this browser, and what you solve is kept in it.";

function linkTo(
  store: Store,
  { query, page = "solve" }: Example,
  ...children: (Node | string)[]
): HTMLElement {
  const link = element("a", { href: `?${query}#${page}` }, ...children);
  link.onclick = (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    store.pause(false);
    store.go(page);
    store.solve(specFromQuery(query).spec);
  };
  return link;
}

/** The Examples page. */
export function mountGallery(parent: HTMLElement, store: Store): void {
  const cards = EXAMPLES.map((example) => {
    const picture = lazyThumbnail(atPoint(specFromQuery(example.query).spec));
    const words = [element("b", {}, example.title), element("span", { className: "hint" }, example.about)];
    return Object.assign(linkTo(store, example, picture, ...words), { className: "card" });
  });
  parent.append(
    element("h2", {}, "Examples"),
    element("p", {}, INTRODUCTION),
    element("div", { className: "cards" }, ...cards),
  );
}

/** For someone who arrives with no case: what this is, and where to start. */
export function mountWelcome(parent: HTMLElement, store: Store): void {
  const close = Object.assign(
    button("×", () => (parent.hidden = true)),
    { ariaLabel: "Dismiss the welcome" },
  );
  const links = EXAMPLES.map((example) => linkTo(store, example, example.title));
  parent.append(
    element(
      "p",
      {},
      `${INTRODUCTION} Move a slider, drop an airfoil file on the page, or try: `,
      ...links.flatMap((link) => [link, " "]),
    ),
    close,
  );
  parent.hidden = false;
}
