import { builtinModules } from "node:module";
import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import noImportCircles from "./scripts/no-import-circles.mjs";

/** Each may import only those before it. The solver comes before the case, whose options name its methods. */
const LAYERS = ["geometry", "mesh", "solver", "case", "results", "io"];
const NODE_FILES = ["src/cli/**", "src/node/**", "src/node.ts"];
const NODE_MODULES = `^(node:.*|webgpu|koffi|${builtinModules.filter((name) => !name.includes("/")).join("|")})$`;
const NODE_GLOBALS = ["process", "Buffer", "require", "global", "__dirname", "setImmediate"];
const DOM_GLOBALS = [
  "window",
  "document",
  "location",
  "history",
  "localStorage",
  "sessionStorage",
  "requestAnimationFrame",
  "alert",
];

/**
 * The rules of one layer: the folders of src/ that it may not import, and its platform, if it has one.
 * A later block replaces an earlier block's rule, so each layer states its rules in full.
 */
function layer(files, forbidden, platform) {
  const folders = [
    ...forbidden,
    ...(platform === "node" ? [] : ["node", "cli"]),
    ...(platform === "dom" ? [] : ["app"]),
  ];
  const patterns = [
    {
      regex: `^[.]+[/]([.][.][/])*(${folders.join("|")})([/]|[.]ts$)`,
      message: `This layer may not import ${folders.join(", ")}.`,
    },
  ];
  const names = [];
  if (platform !== "node") {
    const message = "Only src/cli, src/node and src/node.ts may use Node.";
    patterns.push({ regex: NODE_MODULES, message });
    names.push(...NODE_GLOBALS.map((name) => ({ name, message })));
  }
  if (platform !== "dom")
    names.push(...DOM_GLOBALS.map((name) => ({ name, message: "Only src/app touches the DOM." })));
  const dynamicImports = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex.replaceAll("/", "\\x2f")}/]`,
    message,
  }));
  return {
    files,
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-syntax": ["error", ...dynamicImports],
      "no-restricted-globals": ["error", ...names],
    },
  };
}

export default defineConfig(
  globalIgnores(["dist", "build"]),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      "@typescript-eslint/no-explicit-any": "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  { files: ["**/*.{js,mjs}"], languageOptions: { globals: globals.node } },
  {
    files: ["src/**/*.ts"],
    plugins: { sonicline: { rules: { "no-import-circles": noImportCircles } } },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "sonicline/no-import-circles": "error",
    },
  },
  { files: ["src/**/*.ts"], ignores: ["src/cli/**", "src/app/**"], rules: { "no-console": "error" } },
  layer(["src/**/*.ts"], []),
  ...LAYERS.map((name, index) =>
    layer([`src/${name}/**/*.ts`], [...LAYERS.slice(index + 1), "api", "cpu", "gpu"]),
  ),
  layer(["src/design/**/*.ts"], ["api", "gpu"]),
  layer(NODE_FILES, [], "node"),
  layer(["src/app/**/*.ts"], [], "dom"),
);
