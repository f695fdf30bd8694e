// JUnit XML: a suite for each certificate. It fails exactly where the audit does.

import type { AuditedCertificate, AuditReport } from "../inspection/report.ts";
import { type Content, type Markup, markup } from "./markup.ts";
import { describeOpinion, faultOf } from "./summary.ts";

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

function suiteOf(result: AuditedCertificate): Suite {
  const fault = faultOf(result);
  const opinions = result.opinions?.map(describeOpinion) ?? [];
  const whole: Case = {
    name: "certificate",
    outcome: result.status === "accepted" ? undefined : "failure",
    message: fault ? `${result.status}: ${fault}` : [result.status, ...opinions].join("\n"),
  };
  const properties = (result.accepted ? result.properties : []).map(({ name, verdict }): Case => {
    const title = `${name} is ${verdict}`;
    if (fault) return { name: title, outcome: "skipped", message: "the certificate is stale" };
    if (verdict !== "unknown") return { name: title, message: "certified" };
    return { name: title, outcome: "skipped", message: "nothing is claimed" };
  });
  return { name: result.certificate, seconds: result.seconds, cases: [whole, ...properties] };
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

export function printJunit({ certificates, uncertified, unchecked, seconds }: AuditReport): string {
  const lone = (name: string, outcome: Case["outcome"], message: string): Suite => ({
    name,
    seconds: 0,
    cases: [{ name: "certificate", outcome, message }],
  });
  const suites = [
    ...certificates.map(suiteOf),
    ...unchecked.map((path) => lone(path, "error", "not checked: the audit was interrupted")),
    ...uncertified.map((path) => lone(path, "skipped", "this model has no certificate")),
  ];
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="kcert audit" ${totals(suites.flatMap(({ cases }) => cases))} time="${seconds}">
${suites.map(printSuite)}</testsuites>
`.text;
}
