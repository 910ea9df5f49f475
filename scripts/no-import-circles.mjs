// An ESLint rule against circles of imports. Type imports count too, which the usual plugins let pass.
import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import ts from "typescript";

const known = new Map();

function importsIn(file, text) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
    .map(({ fileName, pos }) => ({ path: resolve(dirname(file), fileName), pos }));
}

function importsOf(file) {
  if (!existsSync(file)) return [];
  const { mtimeMs } = statSync(file);
  if (known.get(file)?.mtimeMs !== mtimeMs)
    known.set(file, { mtimeMs, imports: importsIn(file, readFileSync(file, "utf8")) });
  return known.get(file).imports;
}

/** A chain of imports from one file to another, if there is one. */
function chain(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const { path } of importsOf(from)) {
    const rest = chain(path, to, seen);
    if (rest) return [from, ...rest];
  }
}

export default {
  meta: { type: "problem", messages: { circle: "This import closes a circle: {{files}}." } },
  create: ({ filename, sourceCode, report }) => ({
    Program() {
      const seen = new Set();
      for (const { path, pos } of importsIn(filename, sourceCode.text)) {
        const files = chain(path, filename, seen)?.map((file) => basename(file));
        if (files)
          report({
            loc: sourceCode.getLocFromIndex(pos),
            messageId: "circle",
            data: { files: files.join(" > ") },
          });
      }
    },
  }),
};
