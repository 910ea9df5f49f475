/**
 * Dawn writes warnings about drivers and limits straight to file descriptor 2 while it looks for
 * adapters. Its Node binding has no toggle or logging callback for them, and Node has no dup2, so
 * we call the C library through the optional koffi package. Dawn searches synchronously, so nothing
 * that the calling thread prints can be lost. Without koffi, or on Windows, the warnings show.
 */
import { closeSync, openSync } from "node:fs";
import { devNull } from "node:os";

const STDERR = 2;

/** Runs a synchronous action and returns its value. */
export type Mute = <T>(action: () => T) => T;

export async function loadMute(): Promise<Mute> {
  try {
    const { default: koffi } = await import("koffi");
    const libc = koffi.load(null);
    const dup: (descriptor: number) => number = libc.func("int dup(int)");
    const dup2: (from: number, to: number) => number = libc.func("int dup2(int, int)");
    const close: (descriptor: number) => number = libc.func("int close(int)");
    return (action) => {
      const saved = dup(STDERR);
      if (saved < 0) return action();
      try {
        const sink = openSync(devNull, "w");
        dup2(sink, STDERR);
        closeSync(sink);
        return action();
      } finally {
        dup2(saved, STDERR);
        close(saved);
      }
    };
  } catch {
    return (action) => action();
  }
}
