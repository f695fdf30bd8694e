// VMT-LIB with bit-vectors: reads the text for its sorts, and then makes each bit-vector a word.
import { and, apply, integer, ite, type Operator, symbol, type Term } from "../formulas.ts";
import { subterms } from "../kernel/traverse.ts";
import { inFile } from "../refusal.ts";
import { rootsOf } from "../roots.ts";
import type { Model, Named, Source, System, WordType } from "../system.ts";
import { readVmt } from "../vmt.ts";
import { stepVariables, wellFormed } from "../well-formed.ts";
import { operatorOf, WordScript, widthOf } from "./script.ts";
import { WORD_OPERATORS, type WordOperator } from "./smtlib-operators.ts";
import { fromInteger, inRange, type Word, withSign, wordOf } from "./word.ts";

type TypeOf = (term: Term) => WordType | undefined;

/**
 * A bit-vector has no sign, and either would be right. Those of one width are signed where the
 * text compares more of them as signed than as unsigned, since that keeps the terms short.
 */
function typesFor(terms: readonly Term[]): TypeOf {
  const votes = new Map<number | undefined, number>();
  for (const term of terms) {
    const sign = /^bv([su])[lg][te]$/.exec(operatorOf(term)?.name ?? "")?.[1];
    if (!sign) continue;
    const width = widthOf(term.args[0]);
    votes.set(width, (votes.get(width) ?? 0) + (sign === "s" ? 1 : -1));
  }
  return (term) => {
    const width = widthOf(term);
    return width === undefined ? undefined : { width, signed: (votes.get(width) ?? 0) > 0 };
  };
}

/** The meaning of each of `terms`, which has every term after its arguments. */
function meaningsOf(terms: readonly Term[], typeOf: TypeOf): (term: Term) => Term {
  const meanings = new Map<Term, Word | Term>();
  const termOf = (term: Term): Term => {
    const meaning = meanings.get(term) as Word | Term;
    return "type" in meaning ? meaning.term : meaning;
  };

  function operate(term: Term, name: string, indices: bigint[]): Word | Term {
    const type = typeOf(term) as WordType;
    if (name === "int2bv") return fromInteger(termOf(term.args[0]), type);
    const words = term.args.map((arg) => meanings.get(arg) as Word);
    const result = (WORD_OPERATORS.get(name) as WordOperator).make(words, indices);
    return "type" in result ? withSign(result, type.signed) : result;
  }

  function keep(term: Term): Word | Term {
    const { op, name, sort } = term;
    const type = typeOf(term);
    const args = term.args.map(termOf);
    if (op !== "symbol" && args.length === 0) return term;
    const same =
      op === "symbol" ? symbol(name, type ? "Int" : sort, args) : apply(op as Operator, args);
    if (!type) return same;
    // A variable is assumed to be in range. The result of a function is any integer.
    const isCall = op === "symbol" && args.length > 0;
    return wordOf(isCall ? ite(inRange(same, type), same, integer(0)) : same, type);
  }

  for (const term of terms) {
    const operator = operatorOf(term);
    meanings.set(term, operator ? operate(term, operator.name, operator.indices) : keep(term));
  }
  return termOf;
}

export function withMeanings(system: System): Model {
  const formulas = system.properties.flatMap(({ formula }) => formula ?? []);
  const variables = [...stepVariables(system), ...system.successors];
  const terms = subterms([...variables, ...rootsOf(system), ...formulas]);
  if (!terms.some(widthOf)) return system;

  const typeOf = typesFor(terms);
  const termOf = meaningsOf(terms, typeOf);
  const rangesOf = (some: readonly Term[]): Named[] =>
    some.flatMap((variable) => {
      const type = typeOf(variable);
      return type
        ? { name: `the type of ${variable.name}`, term: inRange(termOf(variable), type) }
        : [];
    });
  return wellFormed({
    ...system,
    inputs: system.inputs.map(termOf),
    successors: system.successors.map(termOf),
    registers: system.registers.map((r) => ({
      variable: termOf(r.variable),
      next: termOf(r.next),
    })),
    assumptions: rangesOf(stepVariables(system)).map((range) => ({ ...range, typing: true })),
    properties: system.properties.map(({ term, formula, ...rest }) => {
      return { ...rest, term: termOf(term), ...(formula && { formula: termOf(formula) }) };
    }),
    streams: system.streams.map(({ term, ...rest }) => {
      return { ...rest, term: termOf(term), word: typeOf(term) };
    }),
    init: termOf(system.init),
    trans: and([termOf(system.trans), ...rangesOf(system.successors).map(({ term }) => term)]),
    layers: ["words"],
  });
}

export function readWithWords(source: Source): Model {
  const system = readVmt(source, new WordScript(new Map()));
  return inFile(source.name, () => withMeanings(system));
}
