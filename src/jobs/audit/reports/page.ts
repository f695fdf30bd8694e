// The audit as one page. It has no script and loads nothing, and its policy forbids both.
import { VERSION } from "../../../trusted/terms.ts";
import type { Evidence } from "../inspection/evidence.ts";
import type { AuditOptions, AuditReport } from "../inspection/report.ts";
import { badge, showCertificate } from "./certificate.ts";
import { type Content, type Markup, markup } from "./markup.ts";
import { STYLE } from "./style.ts";
import { countOf, summarize, VERDICTS } from "./summary.ts";

const MODULES = [
  ["kernel/", "terms, exact arithmetic and the proof rules"],
  ["*.ts", "files, SMT-LIB and VMT, obligations, observers and the replay of traces"],
  ["claims/", "the front-end, equivalence and refutation claims"],
];

function overview({ certificates }: AuditReport): Markup {
  const rows = certificates.map((result, i) => {
    const counts = VERDICTS.map((v) => markup`<td class="count">${countOf(result, v) || "–"}</td>`);
    return markup`<tr><td>${badge(result.status)}</td><td><a href="#c${i}">${result.certificate}</a></td><td class="short">${result.accepted && result.claim}</td>${counts}</tr>`;
  });
  return markup`<table id="overview"><thead><tr><th>Status</th><th>Certificate</th><th>About</th><th class="count">Valid</th><th class="count">Falsified</th><th class="count">Unknown</th></tr></thead><tbody>${rows}</tbody></table>`;
}

function paths(title: string, items: readonly string[]): Content {
  const rows = items.map((path) => markup`<li><code>${path}</code></li>`);
  return items.length > 0 && markup`<h2>${title}</h2><ul>${rows}</ul>`;
}

function trust({ certificates }: AuditReport): Markup {
  const used = new Set(certificates.flatMap(({ models = [] }) => models.map((m) => m.language)));
  // A machine is read by way of its VHDL, and the VMT reader is part of the core.
  if (used.has("llfsm")) used.add("vhdl");
  used.delete("vmt");
  const readers = [...used].sort().map((name) => [`readers/${name}/`, "what such a source means"]);
  const rows = [...MODULES, ...readers].map(
    ([path, job]) => markup`<tr><td><code>checker/src/${path}</code></td><td>${job}</td></tr>`,
  );
  return markup`<h2>What this rests on</h2>
<p>The verdicts rest on these modules of kcert-check ${VERSION}, on Node ${process.versions.node}, and on the machine. No solver, and nothing that produced a certificate, is trusted.</p>
<table><thead><tr><th>Trusted module</th><th>For</th></tr></thead><tbody>${rows}</tbody></table>
<p>In each picture below, a grey box is the source or what trusted code builds from it. A dashed box came with the certificate and was checked. A hash is of the text as UTF-8 with LF line ends.</p>
<p>A certificate does not show that the properties say what was meant, that the assumptions can be met, or anything about compiled code or timing. This page is not itself evidence: to repeat a check, run <code>kcert-check CERTIFICATE --source MODEL</code>.</p>`;
}

export function printPage(
  report: AuditReport,
  evidence: ReadonlyMap<string, Evidence>,
  { sources = [], solver, shard }: AuditOptions,
): string {
  const { certificates, uncertified, unchecked } = report;
  const passed = unchecked.length === 0 && certificates.every((c) => c.status === "accepted");
  const unread = "not given, so each verdict is about the copy of a model in its certificate";
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Certificate audit</title><style>${STYLE}</style></head><body><main>
<h1>Certificate audit</h1>
<p class="alert ${passed ? "accepted" : "rejected"}"><strong>${summarize(report)}.</strong><br>Accepted means that a certificate's verdicts are right. It does not mean that they are all “valid”.</p>
<dl><dt>Date</dt><dd>${new Date().toISOString().slice(0, 16).replace("T", " ")} UTC</dd>
<dt>Checker</dt><dd>kcert-check ${VERSION}</dd>
<dt>Sources</dt><dd>${sources.join(", ") || unread}</dd>
<dt>Second opinion</dt><dd>${solver ?? "not asked for"}</dd>
${shard && markup`<dt>Shard</dt><dd>${shard.index} of ${shard.count}</dd>`}</dl>
${overview(report)}
${paths("Not checked", unchecked)}${paths("Models with no certificate", uncertified)}
${trust(report)}
<h2>Certificates</h2>
${certificates.map((result, i) => showCertificate(result, evidence.get(result.certificate), `c${i}`))}
</main></body></html>
`.text;
}
