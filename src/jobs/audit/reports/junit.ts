// JUnit XML: a suite for each certificate. It fails exactly where the audit does.

import type { AuditedCertificate, AuditReport, Demands } from "../inspection/report.ts";
import { type Content, type Markup, markup } from "./markup.ts";
import {
  conclusionOf,
  describeKernels,
  describeOpinion,
  faultOf,
  pairingOf,
  stalenessOf,
  type Warning,
  warningsOf,
} from "./summary.ts";

interface Case {
  readonly name: string;
  readonly outcome?: "failure" | "error" | "skipped";
  readonly message: string;
}

interface Suite {
  readonly name: string;
  readonly seconds: number;
  readonly cases: readonly Case[];
}

function verdictCases(result: AuditedCertificate, { expect, strict }: Demands): Case[] {
  const isStale = stalenessOf(result).length > 0;
  return (conclusionOf(result)?.properties ?? []).map(
    ({ name: property, verdict, safeSteps }): Case => {
      const name = `${property} is ${verdict}`;
      if (verdict !== "valid" && (expect || strict)) {
        return { name, outcome: "failure", message: `${name}, and must be valid` };
      }
      if (isStale) return { name, outcome: "skipped", message: "the certificate is stale" };
      if (verdict !== "unknown") return { name, message: "certified" };
      const bound = safeSteps && `certified only for runs of at most ${safeSteps} steps`;
      return { name, outcome: "skipped", message: bound || "nothing is claimed" };
    },
  );
}

/** A warning is a skipped case, since a viewer shows nothing of one that passes. */
function warningCase({ kind, text }: Warning, { strict, claim = "properties" }: Demands): Case {
  switch (kind) {
    case "vacuous":
    case "unfair":
    case "runs":
      return {
        name: "runs go on for ever",
        outcome: strict ? "failure" : "skipped",
        message: text,
      };
    case "unchecked":
      return {
        name: `${text} is unchecked`,
        outcome: strict && claim === "properties" ? "failure" : "skipped",
        message: "the source states this property, and no verdict covers it",
      };
    case "caveat":
      return { name: `caveat: ${text}`, outcome: "skipped", message: text };
  }
}

function suiteOf(result: AuditedCertificate, demands: Demands): Suite {
  const fault = faultOf(result);
  const opinions = result.opinions?.map(describeOpinion) ?? [];
  const kernels = result.kernels ? [describeKernels(result.kernels)] : [];
  const whole: Case = {
    name: "certificate",
    outcome: result.status === "accepted" ? undefined : "failure",
    message: fault
      ? `${result.status}: ${fault}`
      : [result.status, ...pairingOf(result), ...kernels, ...opinions].join("\n"),
  };
  const warnings = warningsOf(result).map((warning) => warningCase(warning, demands));
  const cases = [whole, ...verdictCases(result, demands), ...warnings];
  return { name: result.certificate, seconds: result.seconds, cases };
}

function totals(cases: readonly Case[]): Markup {
  const count = (wanted: string): number => cases.filter((c) => c.outcome === wanted).length;
  return markup`tests="${cases.length}" failures="${count("failure")}" errors="${count("error")}"`;
}

function printSuite({ name: suite, seconds, cases }: Suite): Content {
  const printCase = ({ name, outcome, message }: Case): Markup => {
    const body = outcome
      ? markup`<${outcome} message="${message}">${message}</${outcome}>`
      : markup`<system-out>${message}</system-out>`;
    return markup`    <testcase classname="${suite}" name="${name}">${body}</testcase>\n`;
  };
  const skipped = cases.filter(({ outcome }) => outcome === "skipped").length;
  return [
    markup`  <testsuite name="${suite}" ${totals(cases)} skipped="${skipped}" time="${seconds}">\n`,
    cases.map(printCase),
    markup`  </testsuite>\n`,
  ];
}

export function printJunit(report: AuditReport, demands: Demands): string {
  const { certificates, uncertified, unproved, unchecked, seconds } = report;
  const lone = (name: string, outcome: Case["outcome"], message: string): Suite => ({
    name,
    seconds: 0,
    cases: [{ name: "certificate", outcome, message }],
  });
  const suites = [
    ...certificates.map((result) => suiteOf(result, demands)),
    ...unchecked.map((path) => lone(path, "error", "not checked: the audit was interrupted")),
    ...(unproved?.map(({ model, reason }) => lone(model, "failure", `not proved: ${reason}`)) ??
      uncertified.map((path) => lone(path, "skipped", "this model has no certificate"))),
  ];
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="kcert audit" ${totals(suites.flatMap(({ cases }) => cases))} time="${seconds}">
${suites.map(printSuite)}</testsuites>
`.text;
}
