import type { ShapeItem } from "../io/project/project.ts";
import { Channel } from "./channel.ts";
import type { Order, Replies, Requests, SweepOrder } from "./messages.ts";

/** A worker that has not turned to a new mesh by then is replaced. A new one has to compile its shaders again. */
const PATIENCE_MS = 1000;

type Link = Channel<Requests, Replies>;

/**
 * The page's end of the solver's worker. Meshing and a start on the CPU run unbroken, for minutes on a wing, and a
 * worker reads no message meanwhile. So the only way to cancel them is to start another worker.
 */
export class Solver {
  onerror = (_message: string): void => {};
  private worker!: Worker;
  private link!: Link;
  private readonly listeners: ((link: Link) => void)[] = [];
  /** What a new worker has to be told. */
  private standing: { paused?: boolean; mesh?: ShapeItem; sweep?: SweepOrder; solve?: Order } = {};
  /** The id of the latest order that will not wait. */
  private urgent = 0;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(readonly tuning: string) {
    this.spawn();
    this.on("taken", (id) => {
      clearTimeout(this.timer);
      this.timer = undefined;
      if (id < this.urgent) this.hurry(this.urgent);
    });
  }

  on<Name extends keyof Replies>(name: Name, listener: (body: Replies[Name]) => void): void {
    const listen = (link: Link): void => link.on(name, listener);
    this.listeners.push(listen);
    listen(this.link);
  }

  send<Name extends "view" | "probe" | "download">(name: Name, body: Requests[Name]): void {
    this.link.send(name, body);
  }

  pause(paused: boolean): void {
    this.link.send("pause", (this.standing.paused = paused));
  }

  /** Hands over a mesh's files, unless they were the last. */
  use(mesh: ShapeItem): void {
    if (mesh.id !== this.standing.mesh?.id) this.link.send("mesh", (this.standing.mesh = mesh));
  }

  solve(order: Order): void {
    if (!order.ofSweep) this.standing.sweep = undefined;
    this.link.send("solve", (this.standing.solve = order));
  }

  sweep(order: SweepOrder): void {
    this.standing.solve = undefined;
    this.link.send("sweep", (this.standing.sweep = order));
  }

  /** Gives up the work in hand, if that holds up the order of this id. */
  hurry(id: number): void {
    this.urgent = id;
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.urgent = 0;
      this.worker.terminate();
      this.spawn();
    }, PATIENCE_MS);
  }

  private spawn(): void {
    const { paused = false, mesh, sweep, solve } = this.standing;
    this.worker = new Worker(new URL("./worker/main.ts", import.meta.url), { type: "module" });
    this.worker.onerror = ({ message = "it could not be loaded" }) => this.onerror(message);
    const link = (this.link = new Channel(this.worker));
    for (const listen of this.listeners) listen(link);
    link.send("tuning", this.tuning);
    link.send("pause", paused);
    if (mesh) link.send("mesh", mesh);
    if (sweep) link.send("sweep", sweep);
    if (solve) link.send("solve", solve);
  }
}
