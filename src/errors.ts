/** Base class of every error that Sonicline throws on purpose. */
export class SoniclineError extends Error {
  override name = "SoniclineError";
}

/** A shape, file or option that cannot be used. The message names the line, cell or option. */
export class InputError extends SoniclineError {
  override name = "InputError";
}

/** No usable adapter, or a mesh that the adapter cannot hold. */
export class DeviceError extends SoniclineError {
  override name = "DeviceError";
}

/** The device went away in the middle of a run, as when a driver resets. A new one may well work. */
export class DeviceLostError extends DeviceError {
  override name = "DeviceLostError";
}

/** The device could not allocate what a run needs. Fewer cases at once may well fit. */
export class OutOfMemoryError extends DeviceError {}
