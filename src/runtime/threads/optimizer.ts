// V8's optimizing compiler costs a short run more than it gives back, so the command holds it off.
import { setFlagsFromString } from "node:v8";
import { LOADED, LOADING } from "../bundle.ts";

let heldOff = false;

export function holdOffOptimizer(milliseconds: number): void {
  heldOff = true;
  setFlagsFromString("--no-opt");
  setTimeout(releaseOptimizer, milliseconds).unref();
  // V8 ignores cached code that was made under other flags.
  process.on(LOADING, () => heldOff && setFlagsFromString("--opt"));
  process.on(LOADED, () => heldOff && setFlagsFromString("--no-opt"));
}

export function releaseOptimizer(): void {
  if (heldOff) setFlagsFromString("--opt");
  heldOff = false;
}
