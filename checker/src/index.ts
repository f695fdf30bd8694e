export { type CheckedProperty, type CheckOptions, type CheckReport, check } from "./check.ts";
