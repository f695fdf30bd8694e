// The main thread cannot be killed, and its timers and signals wait while it computes. So where it
// does a worker's work, V8 itself ends any stretch of that work that lasts too long.
import { Script } from "node:vm";

/** Milliseconds. No time limit and no Ctrl-C waits for longer. */
const LONGEST_STRETCH = 500;
const SLOT = "kcertWatchedAction";

let script: Script | undefined;
let inside = false;

/** From now on `watched` has a limit, in this copy of the code. */
export function startWatchdog(): void {
  script = new Script(`${SLOT}()`);
}

/**
 * Runs `action`, and throws if the watchdog ended it. No `finally` in it has run then, so nothing
 * that it touched may be used again. On a worker there is no limit, since a worker can be killed.
 */
export function watched<T>(action: () => T): T {
  if (!script || inside) return action();
  Reflect.set(globalThis, SLOT, action);
  inside = true;
  try {
    return script.runInThisContext({ timeout: LONGEST_STRETCH, displayErrors: false });
  } finally {
    inside = false;
    Reflect.deleteProperty(globalThis, SLOT);
  }
}
