import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";
import { once } from "node:events";
import type { Result } from "../src/results/result.ts";

export interface Exit {
  readonly status: number | null;
  readonly signal: NodeJS.Signals | null;
  readonly stdout: string;
  readonly stderr: string;
}

export function start(
  command: string,
  words: readonly string[],
): { child: ChildProcessWithoutNullStreams; exit: Promise<Exit> } {
  const child = spawn(command, words);
  const text = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const)
    child[name].setEncoding("utf8").on("data", (chunk: string) => (text[name] += chunk));
  return { child, exit: once(child, "close").then(([status, signal]) => ({ status, signal, ...text })) };
}

/** Starts the command line that is built in the working folder. */
export function startCli(words: readonly string[]): ReturnType<typeof start> {
  return start(process.execPath, ["dist/cli.js", ...words]);
}

/** The result of a solve that ran to its end, converged or not. */
export async function solveByCli(words: readonly string[]): Promise<Result> {
  const { status, stdout, stderr } = await startCli(["solve", ...words, "--json"]).exit;
  if (status !== 0 && status !== 1) throw new Error(`exit status ${status}: ${stderr.trim()}`);
  return JSON.parse(stdout) as Result;
}
