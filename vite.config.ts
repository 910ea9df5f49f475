import { readFileSync } from "node:fs";
import { defineConfig } from "vite";
import type { Plugin, UserConfig } from "vite";

/** Native packages, loaded only when needed. All others are bundled: one file starts faster than hundreds. */
const NATIVE_PACKAGES = ["webgpu", "koffi"];

/** A bundle that plain Node runs. Its files lie side by side, so `import.meta.url` is always in `outDir`. */
function forNode(input: Record<string, string>, outDir: string): UserConfig {
  return {
    publicDir: false,
    ssr: { noExternal: true, external: NATIVE_PACKAGES },
    build: {
      ssr: true,
      target: "node20",
      outDir,
      emptyOutDir: outDir !== "dist",
      license: { fileName: "third-party-licenses.md" },
      rolldownOptions: {
        input: { ...input, thread: "src/node/thread.ts" },
        output: {
          entryFileNames: "[name].js",
          chunkFileNames: "chunk-[name].js",
          postBanner: ({ name, isEntry }) => (isEntry && name === "cli" ? "#!/usr/bin/env node" : ""),
        },
      },
    },
  };
}

/** Writes the app's service worker with the list of built files, whose hashed names make each build's differ. */
const offline: Plugin = {
  name: "offline",
  generateBundle(_, bundle) {
    const files = ["./", ...Object.keys(bundle).filter((name) => name.startsWith("assets/"))];
    const script = readFileSync(`${import.meta.dirname}/src/app/offline.js`, "utf8");
    const source = `const FILES = ${JSON.stringify(files)};\n${script}`;
    this.emitFile({ type: "asset", fileName: "offline.js", source });
  },
};

/** Vite lists the licences of the page's own modules only, so those that the workers bundle are added to them. */
const workerModules = new Set<string>();
const noteWorkerModules: Plugin = {
  name: "note-worker-modules",
  renderChunk(_, { moduleIds }) {
    for (const id of moduleIds) workerModules.add(id);
  },
};
const licenseWorkerModules: Plugin = {
  name: "license-worker-modules",
  configResolved({ plugins }) {
    const licenses = plugins.find(({ name }) => name === "vite:license");
    const list = licenses?.generateBundle;
    if (!licenses || typeof list !== "function") return;
    licenses.generateBundle = function (options, bundle, isWrite) {
      const workers = { type: "chunk", moduleIds: [...workerModules] } as (typeof bundle)[string];
      return list.call(this, options, { ...bundle, workers }, isWrite);
    };
  },
};

/** Some of what the command line loads on demand, the app always needs. */
const ALL_NEEDED = { ineffectiveDynamicImport: false };

const app: UserConfig = {
  plugins: [offline, licenseWorkerModules],
  root: "src/app",
  base: "./",
  worker: { format: "es", plugins: () => [noteWorkerModules], rolldownOptions: { checks: ALL_NEEDED } },
  server: { fs: { allow: [import.meta.dirname] } },
  build: {
    outDir: "../../dist/app",
    emptyOutDir: true,
    target: "es2022",
    // The page reads and draws every kind of shape by itself, before the solver has a mesh.
    chunkSizeWarningLimit: 1000,
    rolldownOptions: { checks: ALL_NEEDED },
    license: { fileName: "third-party-licenses.md" },
  },
};

const MODES: Record<string, UserConfig> = {
  // Built apart from the Node entry, so that no shared chunk can bring Node's modules into a page.
  browser: {
    publicDir: false,
    build: {
      lib: { entry: "src/index.ts", formats: ["es"], fileName: "index" },
      target: "es2022",
      minify: false,
      emptyOutDir: false,
    },
  },
  node: forNode({ node: "src/node.ts", cli: "src/cli/main.ts" }, "dist"),
  bench: forNode({ main: "bench/main.ts" }, "build/bench"),
  validate: forNode({ main: "validate/main.ts" }, "build/validate"),
};

export default defineConfig(({ mode }) => MODES[mode] ?? app);
