export { check } from "./check.ts";
export type { Runs } from "./claims/common/findings.ts";
export type { CheckedModel, CheckedProperty, CheckOptions, CheckReport } from "./report/report.ts";
