/** Everything that the command line prints passes through here. */

/** Control codes, and the marks that reorder or break a line. */
const UNSAFE = /[^\P{Cc}\n]|[\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const CLEAR_LINE = "\r\x1b[K";

/** Spells out what a terminal would act on. JSON stays valid, as the spelling is JSON's own. */
export function harmless(text: string): string {
  return text.replace(UNSAFE, (code) => `\\u${code.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A reader may leave early, as `head` does, and the run still has files to write. Other losses are failures. */
export function watchStreams(): void {
  process.stderr.on("error", () => {});
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") return;
    note(`Error: The output cannot be written: ${error.message}`);
    process.once("exit", () => (process.exitCode = 2));
  });
}

export function print(text: string): void {
  process.stdout.write(`${harmless(text)}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, undefined, 2));
}

export function isInteractive(): boolean {
  return process.stderr.isTTY === true && process.env.TERM !== "dumb";
}

let statusShown = false;

/** Replaces the terminal's last line. */
export function showStatus(text: string): void {
  process.stderr.write(CLEAR_LINE + harmless(text).slice(0, (process.stderr.columns || 80) - 1));
  statusShown = true;
}

export function clearStatus(): void {
  if (statusShown) process.stderr.write(CLEAR_LINE);
  statusShown = false;
}

/** A line on stderr. */
export function note(text: string): void {
  clearStatus();
  process.stderr.write(`${harmless(text)}\n`);
}

export function warn(text: string): void {
  note(`Warning: ${text}`);
}

/** Rows in aligned columns. */
export function table(rows: readonly (readonly string[])[]): string {
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows
    .map((row) =>
      row
        .map((cell, n) => cell.padEnd(width(n)))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}
