// The audit as one page. It has no script and loads nothing, and its policy forbids both.
import { VERSION } from "../../../trusted/terms.ts";
import type { Evidence } from "../inspection/evidence.ts";
import type { AuditOptions, AuditReport } from "../inspection/report.ts";
import { badge, showCertificate, WARNINGS } from "./certificate.ts";
import { layersOf } from "./layers.ts";
import { type Content, type Markup, markup } from "./markup.ts";
import { STYLE } from "./style.ts";
import {
  answerOf,
  conclusionOf,
  countOf,
  describeDemands,
  summarize,
  VERDICTS,
  warningsOf,
} from "./summary.ts";

function overview({ certificates }: AuditReport): Markup {
  const rows = certificates.map((result, i) => {
    const counts = VERDICTS.map((v) => markup`<td class="count">${countOf(result, v) || "–"}</td>`);
    const kinds = new Set(warningsOf(result).map(({ kind }) => kind));
    const marks = [...kinds].map(
      (kind) => markup` <span class="badge warning">${WARNINGS[kind]}</span>`,
    );
    return markup`<tr><td>${badge(result.status)}</td><td><a href="#c${i}">${result.certificate}</a>${marks}</td><td class="short">${conclusionOf(result)?.claim}</td>${counts}</tr>`;
  });
  return markup`<table id="overview"><thead><tr><th>Status</th><th>Certificate</th><th>About</th><th class="count">Valid</th><th class="count">Falsified</th><th class="count">Unknown</th></tr></thead><tbody>${rows}</tbody></table>`;
}

function paths(title: string, items: readonly string[]): Content {
  const rows = items.map((path) => markup`<li><code>${path}</code></li>`);
  return items.length > 0 && markup`<h2>${title}</h2><ul>${rows}</ul>`;
}

function lacking({ uncertified, unproved }: AuditReport): Content {
  if (!unproved?.length) return paths("Models with no certificate", uncertified);
  const rows = unproved.map(
    ({ model, reason }) => markup`<li><code>${model}</code>: ${reason}</li>`,
  );
  return markup`<h2>Models that are not proved</h2><ul id="unproved">${rows}</ul>`;
}

const VERIFIED =
  "Each proof was also given to kcert-verified, whose proof rules are proved sound in Coq. That covers the step from an obligation and its proof to “there is no model”. Reading the sources, building the obligations and replaying traces are not verified.";

function trust(report: AuditReport, { verified }: AuditOptions): Content {
  const rows = layersOf(report).map(
    ({ name, code, job }) =>
      markup`<tr><td class="short"><code>${name}</code></td><td><code>${code}</code></td><td>${job}</td></tr>`,
  );
  if (rows.length === 0) return undefined;
  return markup`<h2>What this rests on</h2>
<p>The verdicts rest on these layers of kcert-check ${VERSION}, on Node ${process.versions.node}, and on the machine. No solver, and nothing that produced a certificate, is trusted.</p>
<table id="layers"><thead><tr><th>Trusted layer</th><th>In checker/src/</th><th>For</th></tr></thead><tbody>${rows}</tbody></table>
${verified && markup`<p>${VERIFIED}</p>`}
<p>In each picture below, a grey box is the source or what trusted code builds from it. A dashed box came with the certificate and was checked. A hash is of the text as UTF-8 with LF line ends.</p>
<p>A certificate does not show that the properties say what was meant, or anything about compiled code or timing. This page is not itself evidence: to repeat a check, run <code>kcert-check CERTIFICATE --source MODEL</code>.</p>`;
}

export function printPage(
  report: AuditReport,
  evidence: ReadonlyMap<string, Evidence>,
  options: AuditOptions,
): string {
  const { sources = [], solver, verified, shard } = options;
  const { certificates, unchecked, passed } = report;
  const warned = certificates.some((result) => warningsOf(result).length > 0);
  const tone = !passed ? "rejected" : warned ? "warning" : "accepted";
  const meaning = options.expect
    ? "Accepted means that a certificate's verdicts are right, and all “valid”."
    : "Accepted means that a certificate's verdicts are right. It does not mean that they are all “valid”.";
  const unread = "not given, so each verdict is about the copy of a model in its certificate";
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Certificate audit</title><style>${STYLE}</style></head><body><main>
<h1>Certificate audit</h1>
<p class="alert ${tone}"><strong>${summarize(report)}.</strong><br>${answerOf(report, options) ?? meaning}</p>
<dl><dt>Date</dt><dd>${new Date().toISOString().slice(0, 16).replace("T", " ")} UTC</dd>
<dt>Checker</dt><dd>kcert-check ${VERSION}</dd>
<dt>Sources</dt><dd>${sources.join(", ") || unread}</dd>
<dt>Demanded</dt><dd>${describeDemands(options) || "only that the verdicts are right"}</dd>
<dt>Verified kernel</dt><dd>${verified ? "kcert-verified must accept each proof too" : "not asked for"}</dd>
<dt>Second opinion</dt><dd>${solver ?? "not asked for"}</dd>
${shard && markup`<dt>Shard</dt><dd>${shard.index} of ${shard.count}</dd>`}</dl>
${overview(report)}
${paths("Not checked", unchecked)}${lacking(report)}
${trust(report, options)}
<h2>Certificates</h2>
${certificates.map((result, i) => showCertificate(result, evidence.get(result.certificate), `c${i}`))}
</main></body></html>
`.text;
}
