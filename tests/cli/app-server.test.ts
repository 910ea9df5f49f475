import { once } from "node:events";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { start } from "../../validate/cli.ts";
import { scratch } from "../api/support.ts";

/** `fetch` would tidy the path before sending it. */
async function ask(port, path, method = "GET") {
  const [response] = await once(
    request({ host: "127.0.0.1", port, path, method, agent: false }).end(),
    "response",
  );
  return {
    status: response.statusCode,
    type: response.headers["content-type"],
    body: (await response.toArray()).join(""),
  };
}

test("app serves the folder beside it on loopback, and nothing else", async () => {
  const folder = scratch();
  cpSync("dist", folder, { recursive: true, filter: (path) => path === "dist" || path.endsWith(".js") });
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  mkdirSync(join(folder, "app"));
  writeFileSync(join(folder, "app/index.html"), "page");
  writeFileSync(join(folder, "app/main.js"), "script");
  const app = (port) => start(process.execPath, [join(folder, "cli.js"), "app", "--port", port]);
  const { child } = app("0");
  onTestFinished(() => void child.kill());
  const { hostname, port } = new URL((await once(child.stdout, "data"))[0]);

  expect(hostname).toBe("127.0.0.1");
  expect(await ask(port, "/?shape=rae2822")).toMatchObject({ status: 200, body: "page" });
  expect((await ask(port, "/main.js")).type).toMatch(/javascript/);
  for (const path of ["/../package.json", "/%2e%2e/package.json", "/..%2fpackage.json", "/%", "/missing"])
    expect((await ask(port, path)).status, path).toBe(404);
  expect((await ask(port, "/", "POST")).status).toBe(405);
  expect(await app(port).exit).toMatchObject({ status: 2, stderr: expect.stringMatching(/in use/) });
});
