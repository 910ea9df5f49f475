import { keysOf, type Item, type KeptPoint, type Project } from "../../io/project/project.ts";
import { messageOf } from "../channel.ts";
import type { Solved } from "../messages.ts";
import { Database, DATABASE_NAME, MOST_FLOWS, type Changes } from "./database.ts";

const REMEDY =
  "Your work lasts only while this tab is open: use Export project, on the Compare page, to keep it.";
const PROBLEMS: Record<string, string> = {
  QuotaExceededError: `This browser's storage is full. ${REMEDY} Deleting shapes, runs or polars there makes room.`,
  VersionError: `A newer Sonicline has saved your project in this browser, and this one leaves it untouched. ${REMEDY}`,
};

function problemOf(error: unknown): string {
  const reason = messageOf(error).replace(/\.?$/, ".");
  return PROBLEMS[Object(error).name] ?? `This browser's storage is blocked. ${reason} ${REMEDY}`;
}

function changed<Value>(
  values: Iterable<readonly [string, Value]>,
  changes: ReadonlyMap<string, Value | undefined>,
): Map<string, Value> {
  const all = new Map(values);
  for (const [key, value] of changes)
    if (value) all.set(key, value);
    else all.delete(key);
  return all;
}

const byId = (items: readonly Item[]): [string, Item][] => items.map((item) => [item.id, item]);
const byAge = (items: Iterable<Item>): Item[] => [...items].sort((a, b) => a.made - b.made);

/** Holds the project, saves each change to the browser, and shares it with other tabs. It works on without storage. */
export class Shelf {
  project: Project = { items: [], points: new Map() };
  /** Why the project is not being saved. */
  problem?: string;
  onchange = (): void => {};
  private database?: Database;
  private readonly unsaved = {
    items: new Map<string, Item | undefined>(),
    points: new Map<string, KeptPoint | undefined>(),
  };
  /** Flows that are on their way to the database, or did not fit. */
  private readonly flows = new Map<string, Solved>();
  private readonly deleted: { items: readonly Item[]; points: KeptPoint[] }[] = [];
  private readonly tabs = new BroadcastChannel(DATABASE_NAME);

  async open(): Promise<void> {
    try {
      const database = await Database.open(() => {
        this.database = undefined;
        this.tell(PROBLEMS.VersionError);
      });
      const { items, points } = await database.read();
      [this.database, this.project] = [database, { items: byAge(items), points }];
      this.tabs.onmessage = ({ data }) => this.database && this.take(data);
    } catch (error) {
      this.problem = problemOf(error);
    }
  }

  get canUndo(): boolean {
    return this.deleted.length > 0;
  }

  /** Adds items and points, or replaces those of the same id or key. */
  put(items: readonly Item[], points: readonly KeptPoint[] = []): void {
    const fresh = points.filter((point) => this.project.points.get(point.key) !== point);
    this.apply({ items: new Map(byId(items)), points: new Map(fresh.map((point) => [point.key, point])) });
  }

  /** Points go with the last item that has them. */
  delete(items: readonly Item[]): void {
    const ids = new Set(items.map(({ id }) => id));
    const needed = keysOf(this.project.items.filter(({ id }) => !ids.has(id)));
    const points = [...keysOf(items)].flatMap((key) => this.project.points.get(key) ?? []);
    this.deleted.push({ items, points });
    this.apply({
      items: new Map([...ids].map((id) => [id, undefined])),
      points: new Map(points.flatMap(({ key }) => (needed.has(key) ? [] : [[key, undefined]]))),
    });
  }

  /** Brings back what was last deleted. */
  undo(): void {
    const { items = [], points } = this.deleted.pop() ?? {};
    this.put(items, points);
  }

  async flow(key: string): Promise<Solved | undefined> {
    return this.flows.get(key) ?? this.database?.flow(key).catch(() => undefined);
  }

  keepFlow(key: string, flow: Solved): void {
    const { flows } = this;
    flows.set(key, flow);
    let bytes = 0;
    for (const [other, { checkpoint }] of [...flows].reverse())
      if ((bytes += checkpoint.length) > MOST_FLOWS.bytes) flows.delete(other);
    this.database?.keepFlow(key, flow).then(
      () => flows.get(key) === flow && flows.delete(key),
      () => {},
    );
  }

  private take({ items, points }: Changes): void {
    this.project = {
      items: byAge(changed(byId(this.project.items), items).values()),
      points: points.size > 0 ? changed(this.project.points, points) : this.project.points,
    };
    this.onchange();
  }

  private apply(changes: Changes): void {
    for (const [id, item] of changes.items) this.unsaved.items.set(id, item);
    for (const [key, point] of changes.points) this.unsaved.points.set(key, point);
    void this.save();
    if (this.database) this.tabs.postMessage(changes);
    this.take(changes);
  }

  /** What did not fit is tried again with each later change. Flows give way to it. */
  private async save(): Promise<void> {
    const { database, unsaved } = this;
    if (!database) return;
    const saving = { items: new Map(unsaved.items), points: new Map(unsaved.points) };
    try {
      await database.write(saving).catch(() => database.dropFlows().then(() => database.write(unsaved)));
      for (const name of ["items", "points"] as const)
        for (const [key, value] of saving[name])
          if (unsaved[name].get(key) === value) unsaved[name].delete(key);
      if (this.database) this.tell(undefined);
    } catch (error) {
      if (this.database) this.tell(problemOf(error));
    }
  }

  private tell(problem: string | undefined): void {
    this.problem = problem;
    this.onchange();
  }
}
