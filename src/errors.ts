/** Base class of every error that Sonicline throws on purpose. */
export class SoniclineError extends Error {
  override name = "SoniclineError";
}

/** A shape, file or option that cannot be used. The message names the line, cell or option. */
export class InputError extends SoniclineError {
  override name = "InputError";
}

/** No usable adapter, a mesh that the adapter cannot hold, or a device lost during a run. */
export class DeviceError extends SoniclineError {
  override name = "DeviceError";
}
