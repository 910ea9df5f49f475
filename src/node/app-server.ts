import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer, type Server } from "node:http";
import { join } from "node:path";
import sirv from "sirv";
import { InputError } from "../errors.ts";

export const LOOPBACK = "127.0.0.1";

/** Serves the files that are in a folder now, and no others. Port 0 is any free port. */
export async function serveApp(folder: string, port: number): Promise<Server> {
  if (!existsSync(join(folder, "index.html")))
    throw new InputError(`The app is missing from ${folder}. Build it: npm run build`);
  const files = sirv(folder, { etag: true, maxAge: 0 });
  const server = createServer((request, response) => {
    if (request.method === "GET" || request.method === "HEAD") files(request, response);
    else response.writeHead(405, { allow: "GET, HEAD" }).end();
  });
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const reason = code === "EADDRINUSE" ? "it is in use" : message;
    throw new InputError(`Cannot listen on port ${port}: ${reason}. Choose another with --port.`, { cause });
  }
  return server;
}
