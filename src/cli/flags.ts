import { Option, type Command } from "commander";
import { describeOptions, type OptionInfo } from "../case/options.ts";
import { OPTION_ALIASES } from "../case/spelling.ts";

const HEADINGS: Record<OptionInfo["group"], string> = {
  main: "Case:",
  flow: "Flow:",
  mesh: "Mesh:",
  reference: "Reference values:",
  method: "Method:",
  stopping: "Stopping:",
};

export const SHAPE_HELP =
  "A built-in name (naca2412, naca64-212, rae2822, onera-m6; see sonicline shapes), or a file: airfoil coordinates, a Plot3D, SU2 or Gmsh mesh, or elements, a wing or a case in JSON";

/** Neither spelling of a switch has a default, so that a case file's value stands unless one is given. */
export function flagsOf({
  name,
  description,
  value,
  choices,
  automatic,
}: Omit<OptionInfo, "name" | "group"> & { name: string }): Option[] {
  const flag = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  const help = `${description}${choices ? `: ${choices.join(", ")}` : ""}${automatic ? ` (default: ${automatic})` : ""}`;
  const [alias] = OPTION_ALIASES[name as OptionInfo["name"]] ?? [];
  if (value) return [new Option(`--${flag} <${value}>`, alias ? `${help}. Also --${alias}` : help)];
  const onByDefault = automatic === "on";
  const negative = `Do not ${description[0].toLowerCase()}${description.slice(1)}`;
  return [
    new Option(`--${flag}`, description).hideHelp(onByDefault),
    new Option(`--no-${flag}`, negative).hideHelp(!onByDefault),
  ];
}

/** Gives a command a flag for each option. Values stay text, under the options' own names, for the library to check. */
export function addFlags(command: Command, options: readonly OptionInfo[] = describeOptions()): Command {
  for (const [group, heading] of Object.entries(HEADINGS)) {
    const flags = options.filter((option) => option.group === group).flatMap(flagsOf);
    for (const flag of flags) command.addOption(flag.helpGroup(heading));
  }
  return command.optionsGroup("Output:");
}
