import { CommanderError } from "commander";
import { SoniclineError } from "../errors.ts";
import { createProgram } from "./program.ts";
import { note, watchStreams } from "./terminal.ts";

/** Node's own status for a crash is 1, which scripts would take for a run that did not converge. */
const FAILED = 2;

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode && FAILED;
    return;
  }
  const unforeseen = `This is a fault in Sonicline. ${error instanceof Error ? error.stack : String(error)}`;
  note(`Error: ${error instanceof SoniclineError ? error.message : unforeseen}`);
  process.exitCode = FAILED;
}

watchStreams();
createProgram().parseAsync().catch(fail);
