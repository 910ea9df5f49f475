import type { Command } from "commander";
import type { SectionGroup } from "../../geometry/built-in.ts";
import { print, printJson, table } from "../terminal.ts";

async function run({ json }: { json?: boolean }): Promise<void> {
  const [{ SECTION_GROUPS }, { ONERA_M6 }] = await Promise.all([
    import("../../geometry/built-in.ts"),
    import("../../geometry/wing/onera-m6.ts"),
  ]);
  const groups: SectionGroup[] = [
    ...SECTION_GROUPS,
    { heading: "Wings", sections: [{ name: ONERA_M6, about: "The ONERA M6 swept wing" }] },
  ];
  if (json)
    return printJson({
      shapes: groups.flatMap(({ heading, sections }) =>
        sections.map((shape) => ({ ...shape, group: heading })),
      ),
    });
  const block = ({ heading, sections }: SectionGroup): string =>
    `${heading}:\n${table(sections.map(({ name, about }) => [`  ${name}`, about]))}`;
  print(groups.map(block).join("\n\n"));
}

export function addShapes(program: Command): void {
  program
    .command("shapes")
    .description("List the built-in sections and wings")
    .option("--json", "Print one JSON document and nothing else")
    .action(run);
}
