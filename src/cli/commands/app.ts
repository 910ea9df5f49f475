import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import type { Command } from "commander";
import { InputError } from "../../errors.ts";
import { note, print } from "../terminal.ts";

const USUAL_PORT = 4747;
const LAST_PORT = 65535;

async function run({ port }: { port?: string }): Promise<void> {
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= LAST_PORT))
    throw new InputError(`--port must be a whole number from 0 to ${LAST_PORT}, not "${port}".`);
  const { LOOPBACK, serveApp } = await import("../../node/app-server.ts");
  const folder = fileURLToPath(new URL(/* @vite-ignore */ "./app/", import.meta.url));
  const server = await (port === undefined
    ? serveApp(folder, USUAL_PORT).catch(() => serveApp(folder, 0))
    : serveApp(folder, Number(port)));
  print(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`);
  note("Open that address in a browser. Ctrl-C stops the server.");
}

export function addApp(program: Command): void {
  program
    .command("app")
    .description("Serve the browser app to this computer only")
    .option("--port <N>", `The port; 0 is any free one (default: ${USUAL_PORT}, or any if that is taken)`)
    .action(run);
}
