import {
  and,
  implies,
  isVariable,
  type Property,
  rebuild,
  rootsOf,
  type System,
  stepVariables,
  subterms,
  symbol,
  type Term,
  TRUE,
} from "../trusted/terms.ts";
import { comment, isExported, remarkOn } from "./exported.ts";
import { isPredefined, Names, quote } from "./names.ts";
import { initialCondition, transitionOf } from "./relation.ts";
import { defineFun, functionsAmong, layOut, lines, signatureOf, symbolKey } from "./smtlib.ts";

export interface Vmt {
  readonly text: string;
  /**
   * What the text has for each variable that could not keep its name, and for each call of a
   * function that could not. Substituting it in a term of the system gives the term as read back.
   */
  readonly renamed: Map<Term, Term>;
}

/** A system as VMT has it: assumptions restrict both the transitions and the properties. */
interface Relation {
  readonly pairs: readonly (readonly [Term, Term])[];
  readonly init: Term;
  readonly trans: Term;
  readonly properties: readonly Term[];
}

/** For a system in definitional form this is the shape that `definitionalForm` takes apart. */
function relationOf(system: System, names: Names): Relation {
  const assumed = and(system.assumptions.map(({ term }) => term));
  const plain = system.bare && assumed === TRUE;
  const { nexts, conditions } = transitionOf(system, names);
  return {
    pairs: system.registers.map(({ variable }, i) => [variable, nexts[i]]),
    init: initialCondition(system),
    trans: and(plain ? conditions : [assumed, ...conditions]),
    properties: system.properties.map(({ term }) => (plain ? term : implies(assumed, term))),
  };
}

function renaming(terms: readonly Term[], nameOf: (term: Term) => string): Map<Term, Term> {
  const image = new Map<Term, Term>();
  const renamed = new Map<Term, Term>();
  for (const term of terms) {
    const args = term.args.map((arg) => image.get(arg) as Term);
    const changes = term.op === "symbol" && nameOf(term) !== term.name;
    image.set(term, changes ? symbol(nameOf(term), term.sort, args) : rebuild(term, args));
    if (changes) renamed.set(term, image.get(term) as Term);
  }
  return renamed;
}

export function printVmt(system: System): Vmt {
  const variables = [...stepVariables(system), ...system.successors];
  const terms = subterms([...variables, ...rootsOf(system)]);
  const functions = functionsAmong(terms);

  // An observer matches functions by name and variables by wiring, so functions choose first, and
  // keep even a name that a solver predefines: the logic then turns that theory off.
  const names = new Names();
  const kept = new Set(functions.filter(({ name }) => names.take(name)));
  const others = [...variables, ...functions.filter((call) => !kept.has(call))];
  const given = names.all(others.map(({ name }) => name));
  const chosen = new Map(others.map((term, i) => [symbolKey(term), given[i]]));
  const nameOf = (term: Term): string => chosen.get(symbolKey(term)) ?? term.name;
  const symbolText = (term: Term): string => quote(nameOf(term));
  const narrow = [...kept].some(({ name }) => isPredefined(name));

  const streams = system.streams.filter(
    ({ name, term }) => !isVariable(term) || name !== term.name,
  );
  const streamNames = names.all(streams.map(({ name }) => name)).map(quote);
  const wanted = new Map<Term, string>();
  streams.forEach(({ term }, i) => {
    if (term.args.length > 0 && !wanted.has(term)) wanted.set(term, streamNames[i]);
  });

  const { pairs, init, trans, properties } = relationOf(system, names);
  const roots = [...streams.map(({ term }) => term), init, trans, ...properties];
  const { definitions, text } = layOut(roots, { names, symbolText, wanted });
  const aliases = streams.flatMap(({ term }, i) => {
    const name = streamNames[i];
    return wanted.get(term) === name ? [] : [{ name, sort: term.sort, body: text(term) }];
  });
  const annotated = (wish: string, { sort }: Term, body: string, attribute: string): string =>
    defineFun({ name: quote(names.like(wish)), sort, body: `(! ${body} ${attribute})` });
  const stated = (property: Property, i: number): string[] => {
    const heading = comment(remarkOn(property, i, "vmt") ?? property.name);
    if (!isExported(property, "vmt")) return [heading];
    const term = properties[i];
    return [heading, annotated(`%invariant${i}`, term, text(term), `:invar-property ${i}`)];
  };
  const symbols = new Set([...variables, ...pairs.map(([, next]) => next), ...functions]);

  return {
    text: lines([
      ...(narrow ? ["(set-logic QF_UFNIRA)"] : []),
      ...[...symbols].map((term) => `(declare-fun ${symbolText(term)} ${signatureOf(term)})`),
      ...pairs.map(([now, next], i) =>
        annotated(`%state${i}`, now, symbolText(now), `:next ${symbolText(next)}`),
      ),
      ...[...definitions, ...aliases].map(defineFun),
      annotated("%initial", init, text(init), ":init true"),
      annotated("%transition", trans, text(trans), ":trans true"),
      ...system.properties.flatMap(stated),
      "(assert true)",
    ]),
    renamed: renaming(terms, nameOf),
  };
}
