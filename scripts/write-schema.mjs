// Writes docs/case.schema.json from the options' schema. Run it after changing an option.
import { writeFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import { runnerImport } from "vite";

const filepath = "docs/case.schema.json";
const { caseSchema } = (await runnerImport("./src/io/case/schema.ts")).module;
writeFileSync(
  filepath,
  await format(JSON.stringify(caseSchema()), { ...(await resolveConfig(filepath)), filepath }),
);
