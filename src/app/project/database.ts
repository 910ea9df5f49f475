/** The project in IndexedDB: a record for each item and each point, and beside them the latest flows. */
import { openDB, type DBSchema, type IDBPDatabase } from "idb";
import { PROJECT_FORMAT, type Item, type KeptPoint, type Project } from "../../io/project/project.ts";
import type { Solved } from "../messages.ts";

interface Schema extends DBSchema {
  items: { key: string; value: Item };
  points: { key: string; value: KeptPoint };
  flows: {
    key: string;
    value: Solved & { made: number; bytes: number };
    indexes: { age: [made: number, bytes: number] };
  };
}

/** Records by their keys. One that is undefined is deleted. */
export interface Changes {
  readonly items: ReadonlyMap<string, Item | undefined>;
  readonly points: ReadonlyMap<string, KeptPoint | undefined>;
}

export const DATABASE_NAME = "sonicline";
/** Only the latest flows are kept, since a flow can be solved for again. */
export const MOST_FLOWS = { bytes: 2 ** 29, count: 1000 };
/** Some browsers never answer when storage is off, nor any while another tab holds up an upgrade. */
const OPENING_MS = 10_000;

export class Database {
  private constructor(private readonly stores: IDBPDatabase<Schema>) {}

  /** `onOutdated` is called when a later version wants the database, which this one then lets go of. */
  static async open(onOutdated: () => void): Promise<Database> {
    const opening = openDB<Schema>(DATABASE_NAME, PROJECT_FORMAT.version, {
      upgrade(stores) {
        stores.createObjectStore("items");
        stores.createObjectStore("points");
        stores.createObjectStore("flows").createIndex("age", ["made", "bytes"]);
      },
      blocking() {
        void opening.then((stores) => stores.close());
        onOutdated();
      },
    });
    const late = new Promise<never>((_, reject) =>
      setTimeout(reject, OPENING_MS, new Error("It does not answer.")),
    );
    return new Database(await Promise.race([opening, late]));
  }

  async read(): Promise<Project> {
    const [items, points] = await Promise.all([this.stores.getAll("items"), this.stores.getAll("points")]);
    return { items, points: new Map(points.map((point) => [point.key, point])) };
  }

  /** Deletions go first and by themselves, so that they free room even if the rest does not fit. */
  async write(changes: Changes): Promise<void> {
    const part = async (deleting: boolean): Promise<unknown> => {
      const transaction = this.stores.transaction(["items", "points"], "readwrite");
      for (const name of ["items", "points"] as const)
        for (const [key, value] of changes[name]) {
          const store = transaction.objectStore(name);
          if (deleting === !value) (value ? store.put(value, key) : store.delete(key)).catch(() => {});
        }
      // Committed at once, so that a reload just afterwards loses nothing.
      transaction.commit();
      return transaction.done;
    };
    await Promise.all([part(true), part(false)]);
  }

  flow(key: string): Promise<Solved | undefined> {
    return this.stores.get("flows", key);
  }

  async keepFlow(key: string, flow: Solved): Promise<void> {
    await this.stores.put("flows", { ...flow, made: Date.now(), bytes: flow.checkpoint.length }, key);
    const { store } = this.stores.transaction("flows", "readwrite");
    let cursor = await store.index("age").openKeyCursor(null, "prev");
    for (let [bytes, count] = [0, 0]; cursor; cursor = await cursor.continue()) {
      if ((bytes += cursor.key[1]) > MOST_FLOWS.bytes || ++count > MOST_FLOWS.count)
        await store.delete(cursor.primaryKey);
    }
  }

  dropFlows(): Promise<void> {
    return this.stores.clear("flows");
  }
}
