// One certificate's part of the page.
import { posix } from "node:path";
import { treeOf } from "../../../results/contract-tree.ts";
import { counted } from "../../../runtime/text.ts";
import { listed } from "../../../trusted/terms.ts";
import type { Evidence } from "../inspection/evidence.ts";
import type { AuditedCertificate, AuditedModel, Established } from "../inspection/report.ts";
import { chain, clip, type Link } from "./chain.ts";
import { nounOf, showDerivation } from "./derivation.ts";
import { type Content, type Markup, markup } from "./markup.ts";
import { showProducts } from "./products.ts";
import {
  conclusionOf,
  describeKernels,
  describeOpinion,
  faultOf,
  stalenessOf,
  warningsOf,
} from "./summary.ts";
import { showTrace } from "./trace.ts";

type Accepted = Established &
  Pick<AuditedCertificate, "models" | "opinions" | "kernels" | "seconds">;

const LONGEST_SOURCE = 200_000;
const LANGUAGE_NAMES = new Map(
  Object.entries({ lustre: "Lustre", vmt: "VMT-LIB", jkind: "JKind's SMT-LIB" }),
);
const MEANINGS = {
  properties: "A valid property holds at every step of every run that meets the assumptions.",
  equivalence:
    "An equivalence: each verdict is on a compared pair, over the runs of the second model. It says nothing of the models' own properties.",
  "common-runs":
    "An equivalence with a bare relation: valid means only that they agree on every run that both can make.",
  inspection:
    "An inspection: valid is the good answer to each check. A falsified livelock or determinism is only advice. It says nothing of the model's own properties.",
  refinement:
    "A refinement: valid means that each run of the first model, the implementation, is matched by a run of the second, the specification, with the same inputs and observed values. It says nothing of the models' own properties.",
  refutation: "A refutation: the problem's formulas, with any conjecture negated, have no model.",
} as const;

const ORDINALS = ["First model (a)", "Second model (b)"];
const ROLES = ["Implementation (impl)", "Specification (spec)"];

const KINDS = { reachable: "reachable", ltl: "LTL", ctl: "CTL", other: "not supported" } as const;
const OF_PATHS =
  "A temporal property speaks only of fair paths: runs that go on for ever, and meet each fairness condition.";

export const WARNINGS = {
  vacuous: "runs end",
  unfair: "no fair path",
  runs: "runs may end",
  unchecked: "unchecked",
  caveat: "caveat",
} as const;

export function badge(word: string): Markup {
  return markup`<span class="badge ${word}">${word}</span>`;
}

function list(items: readonly Content[]): Markup {
  return markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`;
}

function listing(title: string, text: string): Markup {
  const lines = text.slice(0, LONGEST_SOURCE).trimEnd().split("\n");
  const numbered = lines.map((line, i) => `${`${i + 1}`.padStart(4)}  ${line}\n`);
  const rest = text.length > LONGEST_SOURCE && "… the rest is in the certificate";
  return markup`<details><summary>${title}</summary><pre>${numbered}${rest}</pre></details>`;
}

function languageName({ language }: AuditedModel): string {
  return LANGUAGE_NAMES.get(language) ?? language.toUpperCase();
}

function showSource(model: AuditedModel, detail: Evidence["sources"][number]): Markup {
  const { source } = model;
  const { main, includes, added, text } = detail;
  const row = (term: string, value: Content): Markup => markup`<dt>${term}</dt><dd>${value}</dd>`;
  const unusual = main?.name !== main?.byDefault && `, and not the default ${main?.byDefault}`;
  return markup`<dl>${[
    row("File", markup`<code>${model.file}</code> (${languageName(model)})`),
    row("SHA-256", markup`<code>${model.sha256}</code>`),
    main && row("Main", markup`<code>${main.name}</code>${unusual}`),
    includes.map(({ name, sha256 }) => row("Includes", markup`<code>${name} ${sha256}</code>`)),
    added.map((property) => row("Added property", markup`<code>${property}</code>`)),
    source && row("Today", source.reason ?? markup`the same as <code>${source.path}</code>`),
  ]}</dl>${listing("Source text", text)}`;
}

/** The links that each of its chains begins with. */
function origin({ models = [], claim }: Accepted): Link[] {
  const files = models.map(({ file }) => posix.basename(file));
  const lines = models.length > 1 ? files : [...files, `SHA-256 ${clip(models[0].sha256, 9)}`];
  const read = claim === "refutation" ? "Formulas" : "Reference system";
  const links: Link[] = [
    { kind: "trusted", title: "Source", lines },
    { kind: "trusted", title: read, lines: models.map((m) => `${languageName(m)} reader`) },
  ];
  if (claim !== "equivalence") return links;
  return [...links, { kind: "trusted", title: "Observer", lines: ["both, side by side"] }];
}

function showInvariant(result: Accepted, { invariant, frontEndK }: Evidence, id: string): Content {
  if (!invariant) return undefined;
  const { k, conjuncts, properties } = invariant;
  const size = `k = ${k}, ${counted(conjuncts.length, "conjunct")}`;
  const links = origin(result);
  if (frontEndK !== undefined) {
    const lines = ["has all the source's runs", `3 proofs, k = ${frontEndK}`];
    links.push({ kind: "checked", title: "Translation", lines });
  }
  links.push(
    {
      kind: "checked",
      title: "Invariant",
      lines: ["base, step, implication", `3 proofs, k = ${k}`],
    },
    { kind: "verdict", title: "On every run", lines: [counted(properties.length, "verdict")] },
  );
  return markup`<h4 id="${id}-invariant">Invariant: ${size}</h4>${chain(links)}${list(conjuncts.map((text) => markup`<code>${text}</code>`))}`;
}

function showContracts({ contracts }: Accepted, id: string): Content {
  if (!contracts) return undefined;
  const rows = treeOf(contracts).map(
    ({ branch, node, remark }) => markup`${branch}<strong>${node}</strong>  (${remark})\n`,
  );
  const meaning =
    "Each node is proved once, and rests on those below it. A guarantee is taken only while its assumptions have held.";
  return markup`<h4 id="${id}-contracts">Contracts</h4><p>${meaning}</p><pre>${rows}</pre>`;
}

function showTraces(result: Accepted, { traces }: Evidence, id: string): Content {
  return traces.map(({ property, steps, loop, isSample, table }, i) => {
    const heading = (words: string): Markup =>
      markup`<h4 id="${id}-trace${i}">${words} <code>${property}</code></h4>`;
    const body = table ? showTrace(table, steps) : markup`<p>It is too large to show.</p>`;
    if (isSample) return [heading("The start of the strategy's path against"), body];
    const reachable = result.properties.find(({ name }) => name === property)?.kind === "reachable";
    const [noun, verdict] =
      loop === undefined
        ? ["Trace", `${reachable ? "Reached" : "False"} at step ${steps - 1}`]
        : ["Lasso", "False on a fair path"];
    const unmatched: Link = {
      kind: "checked",
      title: "No match",
      lines: ["in the specification", "1 proof"],
    };
    const links: Link[] = [
      ...origin(result),
      { kind: "checked", title: noun, lines: [counted(steps, "step"), "replayed exactly"] },
      ...(result.pairing && property === result.properties[0].name ? [unmatched] : []),
      { kind: "verdict", title: verdict, lines: [property] },
    ];
    return [heading(reachable ? "Witness of" : "Counterexample to"), chain(links), body];
  });
}

function showRefutation(result: Accepted, { problem }: Evidence): Content {
  if (problem === undefined) return undefined;
  const links: Link[] = [
    ...origin(result),
    { kind: "checked", title: "Refutation", lines: ["1 proof"] },
    { kind: "verdict", title: "No model", lines: [result.properties[0].name] },
  ];
  return markup`<h4>Refutation</h4>${chain(links)}${listing("The problem, as it was read", problem)}`;
}

function showProperties(result: Accepted, evidence: Evidence, id: string): Markup {
  const { invariant, traces, derivations, formulas, problem } = evidence;
  const byContracts = new Set(evidence.byContracts);
  const ground = (name: string): Content => {
    const { verdict, products, safeSteps } =
      result.properties.find((each) => each.name === name) ?? {};
    if (products) return markup`<a href="#${id}-products">sets of products</a>`;
    if (safeSteps) return `a proof that no run of at most ${counted(safeSteps, "step")} settles it`;
    if (evidence.byCases.includes(name)) return "a strategy by cases";
    const derived = derivations.findIndex(({ property }) => property === name);
    if (derived >= 0) {
      return markup`<a href="#${id}-derived${derived}">${nounOf(derivations[derived])}</a>`;
    }
    const trace = traces.findIndex(({ property }) => property === name);
    if (trace >= 0) {
      const { steps, loop } = traces[trace];
      const noun = loop === undefined ? "trace" : "lasso";
      return markup`<a href="#${id}-trace${trace}">${noun}, ${counted(steps, "step")}</a>`;
    }
    if (invariant?.properties.includes(name)) {
      return markup`<a href="#${id}-invariant">invariant, k = ${invariant.k}</a>`;
    }
    if (byContracts.has(name)) return markup`<a href="#${id}-contracts">contracts</a>`;
    if (problem !== undefined) return "refutation";
    return verdict === "unknown" ? "nothing is claimed" : "sets of states";
  };
  const rows = result.properties.map(({ name, verdict, kind, check, line }, i) => {
    const lead = kind === "reachable" && "some run makes this false: ";
    const label = check ? `${check}${line ? `, line ${line}` : ""}` : kind && KINDS[kind];
    return markup`<tr><td>${badge(verdict)}</td><td><code>${name}</code>${label && ` (${label})`}</td><td>${lead}<code>${formulas[i] ?? "–"}</code></td><td class="short">${ground(name)}</td></tr>`;
  });
  return markup`<table><thead><tr><th>Verdict</th><th>Property</th><th>As it was read</th><th>Rests on</th></tr></thead><tbody>${rows}</tbody></table>`;
}

function showFairness({ runs }: Accepted, { fairness }: Evidence): Content {
  if (fairness.length === 0) return undefined;
  const met = runs === "infinite" && markup`<p>It is certified that some path is fair.</p>`;
  return markup`<h4>Fairness</h4>${list(fairness.map((text) => markup`<code>${text}</code>`))}${met}`;
}

function showPairing({ pairing }: Accepted): Content {
  if (!pairing) return undefined;
  const rows = [
    ["Inputs", pairing.inputs],
    ["Observed", pairing.observed],
    ["Not observed", pairing.hidden],
  ] as const;
  return markup`<h4>What is compared</h4><dl>${rows.map(([term, items]) => markup`<dt>${term}</dt><dd><code>${listed(items)}</code></dd>`)}</dl>`;
}

function showInclusions({ inclusions = [] }: Accepted): Content {
  const items = inclusions.map((verdict, i) => {
    const [own, other] = i === 0 ? ["first", "second"] : ["second", "first"];
    return markup`${badge(verdict)} every run of the ${own} model is a run of the ${other}`;
  });
  return items.length > 0 && markup`<h4>The runs of each model</h4>${list(items)}`;
}

function showAccepted(result: Accepted, evidence: Evidence, id: string): Content {
  const { scope, claim, models = [], wiring = [], opinions } = result;
  const assumptions = result.assumptions.map(
    (name, i) => markup`${name}: <code>${evidence.assumptions[i]}</code>`,
  );
  const isTemporal = result.properties.some(({ kind }) => kind === "ltl" || kind === "ctl");
  const none = claim === "refutation" ? "The axioms of the problem, which is below." : "None.";
  const opinion = opinions?.length
    ? list(opinions.map(describeOpinion))
    : markup`<p>None: a trace is replayed, and needs no solver.</p>`;
  return [
    markup`<p>${MEANINGS[scope === "common-runs" ? scope : claim]}</p>`,
    isTemporal && markup`<p>${OF_PATHS}</p>`,
    showProperties(result, evidence, id),
    showProducts(result, evidence.products, id),
    showPairing(result),
    showInclusions(result),
    markup`<h4>Assumptions</h4>${assumptions.length > 0 ? list(assumptions) : markup`<p>${none}</p>`}`,
    assumptions.length > 0 &&
      result.runs === "infinite" &&
      markup`<p>It is certified that they can be met for ever.</p>`,
    showFairness(result, evidence),
    wiring.length > 0 && markup`<h4>Taken to be equal</h4>${list(wiring)}`,
    models.map((model, i) => {
      const title = models.length > 1 ? (result.pairing ? ROLES : ORDINALS)[i] : "Source";
      return markup`<h4>${title}</h4>${showSource(model, evidence.sources[i])}`;
    }),
    showContracts(result, id),
    showInvariant(result, evidence, id),
    evidence.derivations.map((each, i) =>
      showDerivation(each, origin(result), `${id}-derived${i}`),
    ),
    showTraces(result, evidence, id),
    showRefutation(result, evidence),
    result.kernels && markup`<h4>Kernels</h4>${list([describeKernels(result.kernels)])}`,
    opinions && markup`<h4>Second opinion</h4>${opinion}`,
    markup`<p class="note">Trusted layers: ${result.layers.join(", ")}.</p>`,
    markup`<p class="note">Producer, as the manifest says: ${evidence.producer}. Checked in ${result.seconds} s.</p>`,
  ];
}

function showWarnings(result: AuditedCertificate): Content {
  const items = warningsOf(result).map(({ kind, text }) => {
    const body =
      kind === "unchecked" ? markup`no verdict covers the property <code>${text}</code>` : text;
    return markup`<strong>${WARNINGS[kind]}:</strong> ${body}`;
  });
  return items.length > 0 && markup`<div class="alert warning">${list(items)}</div>`;
}

function effectOf(result: AuditedCertificate): string {
  if (!conclusionOf(result)) return "Nothing is established.";
  if (stalenessOf(result).length > 0)
    return "The verdicts below are about the copy in the certificate only.";
  return "The verdicts below are right, but they are not what this audit demands.";
}

export function showCertificate(
  result: AuditedCertificate,
  evidence: Evidence | undefined,
  id: string,
): Markup {
  const fault = faultOf(result);
  const conclusion = conclusionOf(result);
  return markup`<section id="${id}"><h3>${badge(result.status)} <code>${result.certificate}</code></h3>
${fault && markup`<p class="alert ${result.status}"><code>${fault}</code><br>${effectOf(result)}</p>`}${showWarnings(result)}
${conclusion && evidence && showAccepted({ ...result, ...conclusion }, evidence, id)}</section>\n`;
}
