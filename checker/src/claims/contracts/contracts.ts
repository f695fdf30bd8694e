// Safety properties hold, node by node: each is proved once, with the contracts of its callees in
// place of their bodies, and then holds at each of its calls.
import type { Certificate } from "../../certificate/files.ts";
import { pair } from "../../certificate/pairs.ts";
import { list, natural, optional, type Read, record, text } from "../../certificate/shapes.ts";
import { and, type Term } from "../../formulas.ts";
import { loadReader } from "../../languages.ts";
import { checkInduction, INDUCTION } from "../../methods/induction.ts";
import { readConjuncts } from "../../methods/lemmas.ts";
import { demand, inFile } from "../../refusal.ts";
import { isSafety, type System } from "../../system.ts";
import { wellFormed } from "../../well-formed.ts";
import type { Findings } from "../common/findings.ts";
import { type Kind, settle, subjectOf } from "../common/kind.ts";
import { entriesOf, sourceOf } from "../common/models.ts";
import { abstractionOf } from "./abstraction.ts";
import { type Component, componentOf, inherit, link } from "./link.ts";
import { listNode, usesOf } from "./tree.ts";

const call = record({
  callee: natural,
  prefix: text,
  wired: list(pair),
  clock: optional(natural),
  given: optional(text),
});
const use = record({ call: natural, guarantees: list(natural), cuts: list(text) });
const proof = record({
  goals: list(natural),
  lemmas: list(natural),
  uses: list(use),
  ...INDUCTION,
});
const part = record({
  node: optional(text),
  formulas: text,
  calls: list(call),
  proofs: list(proof),
});
const entry = record({ properties: list(text), parts: list(part) });

export type ContractsEntry = Read<typeof entry>;

declare module "../../certificate/manifest.ts" {
  interface Claims {
    readonly contracts?: readonly ContractsEntry[];
  }
}

/** A part that has been checked. Later parts name its formulas by their places. */
interface Checked extends Component {
  readonly name: string;
  readonly formulas: readonly Term[];
}

function at<T>(items: readonly T[], index: number, what: string): T {
  demand(index < items.length, `there is no ${what} ${index}`);
  return items[index];
}

function formulasAt(formulas: readonly Term[], places: readonly number[]): Term[] {
  return places.map((place) => at(formulas, place, "formula"));
}

function checkPart(
  read: Certificate["read"],
  findings: Findings,
  claim: Read<typeof part>,
  system: System,
  earlier: readonly Checked[],
): Checked {
  const name = claim.node ?? findings.models[0].main?.name ?? "the model";
  const formulas = readConjuncts(system, read(claim.formulas), claim.formulas, "formula");
  const own = { ...componentOf(system), name, formulas };
  const callees = claim.calls.map(({ callee }) => at(earlier, callee, "earlier part"));
  const links = claim.calls.map((each, i) => {
    const clock = each.clock === undefined ? undefined : at(formulas, each.clock, "formula");
    return link(own, callees[i], { ...each, clock });
  });

  let waiting = links.filter((each) => !inherit(own, each));
  const opened = new Set<number>();
  for (const each of claim.proofs) {
    const uses = each.uses.map(({ call, guarantees, cuts }) => ({
      link: at(links, call, "call"),
      guarantees: formulasAt(callees[call].formulas, guarantees),
      cuts,
    }));
    const goals = formulasAt(formulas, each.goals);
    const abstract = abstractionOf(own, { goals, lemmas: formulasAt(formulas, each.lemmas), uses });
    const goal = and(abstract.properties.map(({ term }) => term));
    const invariant = checkInduction(read, each, abstract, goal);
    for (const proved of goals) own.known.add(proved);
    waiting = waiting.filter((one) => !inherit(own, one));

    for (const { call, cuts } of each.uses) if (cuts.length === 0) opened.add(call);
    const title = `of the node ${name}${uses.length > 0 ? ", with the contracts of its calls" : ""}`;
    findings.exhibits.push({
      claim: "contracts",
      title,
      system: abstract,
      invariant,
      goal,
      ranks: [],
    });
  }
  listNode(findings, {
    node: name,
    proved: system.properties.filter(({ term }) => own.known.has(term)).length,
    properties: system.properties.length,
    uses: usesOf(
      callees.map((callee) => callee.name),
      opened,
    ),
  });
  return own;
}

export const kind: Kind<readonly ContractsEntry[]> = {
  shape: list(entry),
  async prepare(claims, certificate) {
    const [model] = entriesOf(certificate, 1);
    const texts = [model.file, ...(model.includes?.values() ?? [])].map(certificate.read);
    const reader = await loadReader(model.language, texts);
    const readNode = (main: string): System =>
      wellFormed(reader({ ...sourceOf(certificate, model), main, properties: [] }));
    return {
      layers: ["induction"],
      check(findings) {
        const subject = subjectOf(findings);
        for (const { properties, parts } of claims) {
          const checked: Checked[] = [];
          for (const each of parts) {
            const system = each.node === undefined ? subject : readNode(each.node);
            const check = () => checkPart(certificate.read, findings, each, system, checked);
            checked.push(inFile(each.formulas, check));
          }
          const last = checked.at(-1);
          demand(last?.system === subject, "the last part of the contracts is not the main node");
          for (const index of settle(findings, properties, true, isSafety)) {
            const { name, term } = subject.properties[index];
            demand(last.known.has(term), `the contracts do not prove ${name}`);
          }
        }
      },
    };
  },
};
