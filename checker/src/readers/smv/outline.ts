// The starts and the transitions of an SMV text.
import { integer, symbol, type Term, TRUE } from "../../formulas.ts";
import { spend } from "../../limits.ts";
import type { Source } from "../../system.ts";
import { clipped, type Outline, type Part, type Transition } from "../outline.ts";
import { SELECTOR } from "./declarations.ts";
import type { Scope } from "./design.ts";
import { elaborate } from "./elaborate.ts";
import { type Evaluator, type Moment, NOW } from "./evaluate.ts";
import { modelOf, wordsFor } from "./read.ts";
import { truthOf, USES } from "./results.ts";
import { spansIn } from "./spans.ts";
import { inScope } from "./statements.ts";
import type { AssignmentSyntax, Expression } from "./syntax.ts";
import { and, equal, not } from "./terms.ts";

/** An expression in an instance. One that is the body of a DEFINE has its name. */
interface Phrase {
  readonly node: Expression;
  readonly scope: Scope;
  readonly name?: string;
}

function applies({ node }: Phrase, sign: string): boolean {
  return node.kind === "infix" && node.at.text === sign;
}

function operandsOf({ node, scope }: Phrase): Phrase[] {
  return node.args.map((arg) => ({ node: arg, scope }));
}

class Lister {
  readonly starts: Part[] = [];
  readonly transitions: Transition[] = [];
  private readonly spanOf: ReturnType<typeof spansIn>;
  private readonly canBlock: boolean;

  constructor(
    private readonly evaluator: Evaluator,
    source: Source,
  ) {
    const { items } = evaluator.design;
    this.spanOf = spansIn(source.name, source.text);
    this.canBlock = items.some(
      ({ item }) => item.kind === "constraint" && ["TRANS", "INVAR"].includes(item.at.text),
    );
    for (const { scope, item } of items) {
      if (item.kind === "assignment") this.addBranches(item, scope);
      if (item.kind !== "constraint") continue;
      const whole = { node: item.formulas[0], scope };
      if (item.at.text === "INIT") this.addStarts(whole);
      if (item.at.text === "TRANS") this.addDisjuncts(whole);
    }
  }

  private truth({ node, scope }: Phrase, moment = NOW): Term {
    return truthOf(this.evaluator.operand(node, scope, moment), this.evaluator.site(node.at));
  }

  private hasNext({ node, scope }: Phrase): boolean {
    return (this.evaluator.operand(node, scope, NOW).uses & USES.next) !== 0;
  }

  /** What it stands for if it names a DEFINE, and else itself. */
  private opened(phrase: Phrase): Phrase {
    const name = this.evaluator.targetOf(phrase.node, phrase.scope);
    const entity = name === undefined ? undefined : this.evaluator.design.entities.get(name);
    return entity?.kind === "define" ? { node: entity.body, scope: entity.scope, name } : phrase;
  }

  /** The operands of a chain of `sign`, from the left. */
  private split(whole: Phrase, sign: string, opensDefines: boolean): Phrase[] {
    const parts: Phrase[] = [];
    const seen = new Set<string>();
    const rest = [whole];
    for (let phrase = rest.pop(); phrase; phrase = rest.pop()) {
      spend(10);
      const inner = opensDefines ? this.opened(phrase) : phrase;
      if (inner !== phrase) {
        if (!seen.has(inner.name as string)) rest.push(inner);
        seen.add(inner.name as string);
      } else if (applies(phrase, sign)) rest.push(...operandsOf(phrase).reverse());
      else parts.push(phrase);
    }
    return parts;
  }

  /** A DEFINE is looked into only where it is the whole formula. */
  private disjunctsOf(whole: Phrase): Phrase[] {
    return this.split(this.opened(whole), "|", false).map((each) =>
      each.name ? each : this.opened(each),
    );
  }

  private labelOf({ node, scope, name }: Phrase, premises = ""): Omit<Part, "holds"> {
    const { text, line } = this.spanOf(node);
    return { name: name ?? inScope(clipped(premises + text), scope), line };
  }

  private addStarts(whole: Phrase): void {
    for (const start of this.disjunctsOf(whole)) {
      this.starts.push({ ...this.labelOf(start), holds: this.truth(start) });
    }
  }

  /** The conjuncts of a formula, if each is `premise -> effect` with no `next` in its premise. */
  private implicationsIn(whole: Phrase): { premise?: Phrase; effect: Phrase }[] | undefined {
    const conjuncts = this.split(whole, "&", true);
    if (!conjuncts.every((each) => applies(each, "->"))) return undefined;
    const pairs = conjuncts.map(operandsOf).map(([premise, effect]) => ({ premise, effect }));
    return pairs.some(({ premise }) => this.hasNext(premise)) ? undefined : pairs;
  }

  private addDisjuncts(whole: Phrase): void {
    for (const { premise, effect } of this.implicationsIn(whole) ?? [{ effect: whole }]) {
      const premises = premise ? [this.truth(premise)] : [];
      const prefix = premise ? `${this.spanOf(premise.node).text} -> ` : "";
      for (const disjunct of this.disjunctsOf(effect)) {
        const present = this.split(disjunct, "&", true).filter((each) => !this.hasNext(each));
        const guards = [...premises, ...present.map((each) => this.truth(each))];
        this.transitions.push({
          ...this.labelOf(disjunct, prefix),
          holds: and([...premises, this.truth(disjunct)]),
          when: "move",
          guard: guards.length > 0 ? and(guards) : undefined,
          choice: effect,
        });
      }
    }
  }

  /** When an assignment is read, and what must hold for it to apply. */
  private contextOf({ when }: AssignmentSyntax, { process }: Scope): [Moment, Term] {
    const { processes } = this.evaluator.design;
    if (when === "init") return [{ time: "first" }, TRUE];
    if (when === "always" || processes.length === 0) return [NOW, TRUE];
    const runs = equal(symbol(SELECTOR, "Int"), integer(processes.indexOf(process) + 1));
    return [{ ...NOW, process }, runs];
  }

  private addBranches(assignment: AssignmentSyntax, scope: Scope): void {
    const [moment, runs] = this.contextOf(assignment, scope);
    const target = this.evaluator.targetOf(assignment.target, scope);
    const side = assignment.when === "always" ? target : `${assignment.when}(${target})`;
    const ofNext = this.canBlock ? "move" : "step";
    const when = ({ init: "first", always: "step", next: ofNext } as const)[assignment.when];
    const rest = [
      { node: assignment.value, holds: runs, guard: undefined as Expression | undefined },
    ];
    for (let top = rest.pop(); top; top = rest.pop()) {
      const { node, holds, guard } = top;
      if (guard) {
        const { text, line } = this.spanOf(guard);
        this.transitions.push({ name: clipped(`${side}: ${text}`), line, holds, when });
      }
      // A `case` inside `next( )` speaks of another step.
      if (node.kind === "next") continue;
      const inner: typeof rest = [];
      let reached = holds;
      for (const [i, arg] of node.args.entries()) {
        const test = node.kind === "case" && i % 2 === 1 ? node.args[i - 1] : undefined;
        const isMet = test ? this.truth({ node: test, scope }, moment) : TRUE;
        const label = node.at.text === "case" ? test : undefined;
        inner.push({ node: arg, holds: and([reached, isMet]), guard: label });
        if (test) reached = and([reached, not(isMet)]);
      }
      for (const each of inner.reverse()) rest.push(each);
    }
  }
}

export async function loadSmvOutliner(
  texts?: readonly string[],
): Promise<(source: Source) => Outline> {
  const words = await wordsFor(texts);
  return (source) => {
    const elaborated = elaborate(source, words);
    const model = modelOf(elaborated, source);
    const { starts, transitions } = new Lister(elaborated.evaluator, source);
    // The registers that record a move for an INVARSPEC are no part of the model's state.
    const firsts = model.registers.flatMap(({ variable, first }) =>
      first && !variable.name.startsWith("%met") ? equal(variable, first) : [],
    );
    return { model, starts, transitions, home: and([model.init, ...firsts]) };
  };
}
