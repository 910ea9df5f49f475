import { number } from "../case/option-types.ts";
import { InputError } from "../errors.ts";

export interface CheckpointOptions {
  /** Seconds between checkpoints; 0 takes one after every batch of cycles. */
  checkpointInterval?: number | string;
}

/** Long enough that a section's run never pays for a checkpoint, and short enough that little work is lost. */
export const DEFAULT_CHECKPOINT_SECONDS = 30;
const MOST_CHECKPOINT_SECONDS = 1e6;

export function checkpointSeconds(given: CheckpointOptions["checkpointInterval"]): number {
  const { data, error } = number(0, MOST_CHECKPOINT_SECONDS).safeParse(given ?? DEFAULT_CHECKPOINT_SECONDS);
  if (error) throw new InputError(`checkpointInterval ${error.issues[0].message}.`);
  return data;
}
