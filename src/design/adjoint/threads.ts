// The host's share of a gradient, dealt out among threads. Each builds the same flow, and works on its own portion.
import type { Setup } from "../../case/setup.ts";
import type { Part } from "../../solver/adjoint/matrix.ts";
import { MeshMotion } from "../mesh-motion.ts";
import { transposedJacobian, type Portion } from "./jacobian.ts";
import { Lagrangian } from "./lagrangian.ts";
import { Linearisation, type SolvedFlow } from "./linearisation.ts";
import { Objectives, type Aims } from "./objectives.ts";

/** Starting a thread takes longer than all the work on fewer cells. */
const LEAST_CELLS = 4000;
/** Each thread holds the whole flow, and beyond this many they wait on memory. */
const MOST_THREADS = 8;

/** A piece of work, as plain data. Without `slopes` it is the Jacobian. */
export interface Task {
  readonly setup: Setup;
  readonly solved: SolvedFlow;
  readonly portion: Portion;
  readonly slopes?: {
    readonly aims: Aims;
    readonly adjoints: readonly Float64Array[];
    readonly motion: Pick<MeshMotion, "handles" | "shares">;
  };
}

export type Answer = Part[] | Float64Array[];

/** Another thread, which answers one task at a time by `perform`. */
export interface Thread {
  ask(task: Task): Promise<Answer>;
  close(): void;
}

/** How many threads the machine runs at once, and how to start one. */
export interface ThreadSource {
  readonly cores: number;
  start(): Thread;
}

export function perform({ setup, solved, portion, slopes }: Task): Answer {
  const flow = new Linearisation(setup, solved);
  const origin = flow.residual();
  if (!slopes) return transposedJacobian(flow.context, setup.settings.method, portion);
  const lagrangian = new Lagrangian(flow, origin, new Objectives(flow, slopes.aims), slopes.adjoints);
  return lagrangian.slopesOn(new MeshMotion(setup.mesh, slopes.motion), portion);
}

/** The memory of an answer, which is handed over and not copied. */
export function buffersOf(answer: Answer): ArrayBuffer[] {
  return answer.map((item) => ("records" in item ? item.records : item).buffer as ArrayBuffer);
}

/** This thread, and others that start when they are first needed. How many there are changes no digit. */
export class Threads {
  private others?: Thread[];

  constructor(private readonly source?: ThreadSource) {}

  async jacobian(flow: Linearisation): Promise<Part[][]> {
    return (await this.deal(flow)) as Part[][];
  }

  /** See `Lagrangian.slopesOn`. */
  async slopes(flow: Linearisation, slopes: Task["slopes"]): Promise<Float64Array[]> {
    const portions = (await this.deal(flow, slopes)) as Float64Array[][];
    return portions.reduce((sums, portion) =>
      sums.map((sum, n) => sum.map((value, handle) => value + portion[n][handle])),
    );
  }

  close(): void {
    for (const thread of this.others?.splice(0) ?? []) thread.close();
  }

  private deal({ setup, solved, context }: Linearisation, slopes?: Task["slopes"]): Promise<Answer[]> {
    const { source } = this;
    const others =
      source && context.cells.count >= LEAST_CELLS
        ? (this.others ??= Array.from({ length: Math.min(MOST_THREADS, source.cores) - 1 }, () =>
            source.start(),
          ))
        : [];
    const task = (index: number): Task => ({
      setup: { ...setup, levels: setup.levels.slice(0, 1) },
      solved,
      slopes,
      portion: [index, others.length + 1],
    });
    const asked = others.map((thread, index) => thread.ask(task(index)));
    // A browser starts no worker until this thread has had a turn of its event loop.
    const own = new Promise((resolve) => setTimeout(resolve)).then(() => perform(task(others.length)));
    return Promise.all([...asked, own]);
  }
}
