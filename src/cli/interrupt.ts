import { note } from "./terminal.ts";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;
/** One Ctrl-C can arrive twice, as npm passes on what the terminal has already sent. */
const ECHO_MS = 500;

/**
 * Runs work that saves itself when it is told to stop. The process then dies of the signal that it was sent,
 * so that a shell's loop stops too. A second signal does not wait.
 */
export async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  let first: { name: NodeJS.Signals; time: number } | undefined;
  const release = (): void => SIGNALS.forEach((name) => process.off(name, onSignal));
  const die = (name: NodeJS.Signals): Promise<never> => {
    release();
    process.kill(process.pid, name);
    return new Promise(() => {});
  };
  function onSignal(name: NodeJS.Signals): void {
    if (first) {
      if (performance.now() - first.time > ECHO_MS) void die(name);
      return;
    }
    first = { name, time: performance.now() };
    note("Stopping at a checkpoint; add --resume to continue. A second Ctrl-C stops at once.");
    controller.abort();
  }
  for (const name of SIGNALS) process.on(name, onSignal);
  try {
    const value = await work(controller.signal);
    return first ? die(first.name) : value;
  } catch (error) {
    if (first && error === controller.signal.reason) return die(first.name);
    throw error;
  } finally {
    release();
  }
}
