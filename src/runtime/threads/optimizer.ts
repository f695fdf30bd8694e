// V8's optimizing compiler costs a short run more than it gives back, so the command holds it off.
import { setFlagsFromString } from "node:v8";

let heldOff = false;

/** Call only once all cached code is loaded: V8 ignores a cache that was made under other flags. */
export function holdOffOptimizer(milliseconds: number): void {
  heldOff = true;
  setFlagsFromString("--no-opt");
  setTimeout(releaseOptimizer, milliseconds).unref();
}

export function releaseOptimizer(): void {
  if (heldOff) setFlagsFromString("--opt");
  heldOff = false;
}
