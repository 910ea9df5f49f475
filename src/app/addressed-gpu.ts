import { browserGpu, tuned, type Gpu } from "../gpu/device.ts";

/** A worker's device, with the tuning that the page's address asks for, if it does. */
export async function addressedGpu(tuning: string): Promise<Gpu> {
  return tuned(await browserGpu(), tuning, "The tuning in the address");
}
