import { Command, type CommanderError, type ParseOptionsResult } from "commander";
import { didYouMean, optionAmong } from "../case/spelling.ts";
import { InputError } from "../errors.ts";
import { VERSION } from "../version.ts";
import { addApp } from "./commands/app.ts";
import { addDesign } from "./commands/design.ts";
import { addDevices } from "./commands/devices.ts";
import { addMerge } from "./commands/merge.ts";
import { addMesh } from "./commands/mesh.ts";
import { addPolar } from "./commands/polar.ts";
import { addShapes } from "./commands/shapes.ts";
import { addGradient, addSolve } from "./commands/solve.ts";

const COMMANDS = [
  addSolve,
  addPolar,
  addGradient,
  addDesign,
  addMerge,
  addMesh,
  addShapes,
  addApp,
  addDevices,
];

const EPILOGUE = `
Examples:
  sonicline solve naca0012 --mach 0.8 --alpha 1.25
  sonicline solve rae2822 --mach 0.73 --alpha 2.79 --reynolds 6.5e6 --out run
  sonicline polar naca2412 --mach 0.6 --alpha -2:8:0.5 --out polar
  sonicline design rae2822 --mach 0.734 --cl 0.824 --reynolds 6.5e6 --out better
  sonicline mesh section.dat --cells 512x128 --out section.su2

Exit status: 0 converged; 1 ran but did not converge; 2 bad input or no usable device.`;

/** A command that takes the field's other names for its flags, such as --Re and --aoa. */
class Program extends Command {
  override createCommand(name?: string): Command {
    return new Program(name);
  }

  override parseOptions(words: string[]): ParseOptionsResult {
    const flags = new Map(
      this.options.flatMap((option) => (option.negate ? [] : [[option.attributeName(), option.long]])),
    );
    const respell = (flag: string): string => flags.get(optionAmong(flag, [...flags.keys()]) ?? "") ?? flag;
    const end = words.includes("--") ? words.indexOf("--") : words.length;
    return super.parseOptions(
      words.map((word, index) => (index < end ? word.replace(/^--[\w-]+/, respell) : word)),
    );
  }
}

/** Commander's errors in our words, with the same rule for suggestions as the library's. */
function usageError(command: Command, error: CommanderError): Error {
  if (error.exitCode === 0 || error.code === "commander.help") return error;
  const given = /'(.*)'/s.exec(error.message)?.[1].split("=")[0].slice(0, 60) ?? "";
  const see = ` See: sonicline ${command.parent ? `${command.name()} ` : ""}--help`;
  const unknown = (kind: string, names: string[]): Error =>
    new InputError(`There is no ${kind} "${given}".${didYouMean(given, names, see)}`);
  if (error.code === "commander.unknownOption")
    return unknown("option", ["--help", ...command.options.flatMap(({ long }) => long ?? [])]);
  if (error.code === "commander.unknownCommand")
    return unknown(
      "command",
      command.commands.map((each) => each.name()),
    );
  const reason = error.message.replace(
    /^error: (.)(.*?)\.?$/s,
    (_, first: string, rest: string) => first.toUpperCase() + rest,
  );
  return new InputError(`${reason}.${see}`);
}

/** A flag takes the next word as its value, so that numbers may be negative. It must not swallow another flag. */
function refuseSwallowedFlag(_program: Command, command: Command): void {
  for (const option of command.options) {
    const value: unknown = command.getOptionValue(option.attributeName());
    if (typeof value === "string" && value.startsWith("--"))
      throw new InputError(`${option.long} needs a value before "${value}".`);
  }
}

export function createProgram(): Command {
  const program = new Program("sonicline")
    .description("Transonic airfoil and wing solver: from a shape to converged forces")
    .version(VERSION)
    .showSuggestionAfterError(false)
    .configureOutput({ outputError: () => {} })
    .hook("preAction", refuseSwallowedFlag)
    .addHelpText("after", EPILOGUE);
  for (const add of COMMANDS) add(program);
  for (const command of [program, ...program.commands]) {
    command.exitOverride((error) => {
      throw usageError(command, error);
    });
  }
  return program;
}
