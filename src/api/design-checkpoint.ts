// A design between two iterations, as JSON. Its flows are not kept: solving them again costs less than an iteration.
import { z } from "zod";
import type { DesignState } from "../design/optimiser.ts";
import { InputError } from "../errors.ts";
import { readJson } from "../io/text/json.ts";
import type { DesignRequest } from "./design-request.ts";

const FORMAT = { format: "sonicline-design-checkpoint", version: 1 } as const;

function stateSchema({ brief }: DesignRequest): z.ZodType<DesignState> {
  const number = z.number();
  const count = brief.form.variables.modes.length;
  const values = z.array(number).length(count);
  const stage = z.int().min(0).max(2);
  const forces = { cl: number, cd: number, cm: number, alpha: number };
  return z.object({
    stage,
    values,
    angles: z.array(number).length(brief.points.length),
    hessian: z.array(values).length(count).optional(),
    radius: number.positive(),
    best: z.object({ stage, objective: number, values }).optional(),
    history: z.array(
      z.object({
        iteration: z.int(),
        cells: z.array(z.int()),
        objective: number,
        ...forces,
        feasible: z.boolean(),
      }),
    ),
    converged: z.boolean(),
  });
}

export function saveDesign({ fingerprint }: DesignRequest, state: DesignState): Uint8Array {
  return new TextEncoder().encode(`${JSON.stringify({ ...FORMAT, fingerprint, state })}\n`);
}

export function restoreDesign(request: DesignRequest, bytes: Uint8Array): DesignState {
  if (!(bytes instanceof Uint8Array))
    throw new InputError("resumeFrom must be a checkpoint's bytes, in a Uint8Array.");
  const refusal = (cause: string): InputError => new InputError(`The design cannot be resumed: ${cause}`);
  let json: ReturnType<typeof readJson>;
  try {
    json = readJson(bytes);
  } catch {
    throw refusal("its checkpoint is damaged.");
  }
  if (json.format !== FORMAT.format || json.version !== FORMAT.version)
    throw refusal(
      `this is not a ${FORMAT.format} file of version ${FORMAT.version}. A newer Sonicline may read it.`,
    );
  if (json.fingerprint !== request.fingerprint)
    throw refusal(
      "its checkpoint is of another shape, flow or limits. Only maxIterations and backend may change.",
    );
  const { data } = stateSchema(request).safeParse(json.state);
  if (!data) throw refusal("its checkpoint is damaged.");
  return data;
}
