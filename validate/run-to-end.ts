import { execFile } from "node:child_process";
import { promisify } from "node:util";

/** What a program printed. If it fails, the error holds what it said on stderr. */
export async function runToEnd(
  command: string,
  words: readonly string[],
  variables: Readonly<Record<string, string>> = {},
): Promise<string> {
  return (await promisify(execFile)(command, words, { env: { ...process.env, ...variables } })).stdout;
}
