import { defineConfig } from "vite";
import type { UserConfig } from "vite";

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
        input,
        output: {
          entryFileNames: "[name].js",
          chunkFileNames: "chunk-[name].js",
          postBanner: ({ name, isEntry }) => (isEntry && name === "cli" ? "#!/usr/bin/env node" : ""),
        },
      },
    },
  };
}

const app: UserConfig = {
  root: "src/app",
  base: "./",
  worker: { format: "es" },
  server: { fs: { allow: [import.meta.dirname] } },
  build: {
    outDir: "../../dist/app",
    emptyOutDir: true,
    target: "es2022",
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
