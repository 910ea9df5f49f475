import { z } from "zod";
import { describeOptions, optionsSchema } from "../../case/options.ts";
import { SWEPT } from "../../case/sweep.ts";
import { ELEMENTS_FORMAT } from "../elements/json.ts";
import type { JsonObject } from "../text/json.ts";
import { WING_FORMAT } from "../wing/json.ts";
import { CASE_FORMAT } from "./case.ts";

const TEXT = { type: "string" };
const point = (size: number): JsonObject => ({
  type: "array",
  items: { type: "number" },
  minItems: size,
  maxItems: size,
});
const record = (required: string[], properties: JsonObject): JsonObject => ({
  type: "object",
  required,
  additionalProperties: false,
  properties,
});

const AIRFOIL = record(["coordinates"], { name: TEXT, coordinates: { type: "array", items: point(2) } });
const WING = record(["sections"], {
  format: { const: WING_FORMAT.format },
  version: { const: WING_FORMAT.version },
  name: TEXT,
  notes: { type: "array", items: TEXT },
  sections: {
    type: "array",
    minItems: 2,
    items: record(["airfoil", "leadingEdge", "chord"], {
      airfoil: { anyOf: [TEXT, { $ref: "#/definitions/airfoil" }] },
      leadingEdge: point(3),
      chord: { type: "number", minimum: 0 },
      twist: { description: "In degrees, nose up, about the leading edge.", type: "number" },
      flap: { description: "The hinge as a share of the chord, and degrees down.", ...point(2) },
      thickness: { type: "number" },
      camber: { type: "number" },
    }),
  },
});

const ELEMENTS = record(["elements"], {
  format: { const: ELEMENTS_FORMAT.format },
  version: { const: ELEMENTS_FORMAT.version },
  name: TEXT,
  elements: {
    type: "array",
    minItems: 1,
    items: record(["airfoil"], {
      name: TEXT,
      airfoil: { anyOf: [TEXT, { $ref: "#/definitions/airfoil" }] },
      leadingEdge: point(2),
      chord: { type: "number", minimum: 0 },
      deflection: { description: "In degrees, trailing edge down, about the leading edge.", type: "number" },
    }),
  },
});

/** The JSON Schema of a case file, in its usual spelling. `readCase` also takes looser ones. */
export function caseSchema(): JsonObject {
  const options = describeOptions().map(({ name, title, description, automatic }) => {
    const { $schema: _, ...type } = z.toJSONSchema(optionsSchema.shape[name].unwrap());
    // A list may also be written as its flag's text, or as a lone value.
    const lone = type.minItems === 1 ? [type.items] : [];
    const forms = type.type === "array" ? { anyOf: [type, { type: "string" }, ...lone] } : type;
    return [
      name,
      { title, description: `${description}.${automatic ? ` Default: ${automatic}.` : ""}`, ...forms },
    ];
  });
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "Sonicline case",
    type: "object",
    required: ["shape"],
    additionalProperties: false,
    properties: {
      $schema: { type: "string" },
      format: { const: CASE_FORMAT.format },
      version: { const: CASE_FORMAT.version },
      generator: { description: "The program that wrote the file.", type: "string" },
      title: { description: "A heading for the report.", type: "string" },
      shape: {
        anyOf: [
          {
            description: "A built-in name, a key of files, or a path from this file's folder.",
            type: "string",
          },
          { $ref: "#/definitions/wing" },
          { $ref: "#/definitions/elements" },
          { $ref: "#/definitions/airfoil" },
        ],
      },
      files: {
        description: "The text of airfoil and wing files, by the names that refer to them.",
        type: "object",
        additionalProperties: { type: "string" },
      },
      sweep: {
        description: "What a polar of this case varies, as lists and ranges such as -2:8:0.5.",
        ...record([], Object.fromEntries(SWEPT.map((name) => [name, { type: ["string", "array"] }]))),
      },
      ...Object.fromEntries(options),
    },
    definitions: { wing: WING, elements: ELEMENTS, airfoil: AIRFOIL },
  };
}
