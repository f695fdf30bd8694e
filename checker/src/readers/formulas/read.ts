// Adds the formulas of `--ltl` and `--ctl` to a model whose language has none. Its reader is given
// their atoms as added properties, which it lists last.
import { and, equal, FALSE, implies, not, or, subterms, type Term } from "../../formulas.ts";
import { Refusal } from "../../refusal.ts";
import type { Model, Property, Source } from "../../system.ts";
import { applied, bounded } from "./operators.ts";
import { type Formula, type Logic, parseFormula } from "./parse.ts";
import { refuse } from "./tokens.ts";

type Reader = (source: Source) => Model;

interface Atom {
  readonly text: string;
  /** The formula that it stands in, and where. */
  readonly whole: string;
  readonly start: number;
  readonly logic: Logic;
}

/** A refusal points into the text of that logic's flag. */
function inFlag<T>(logic: Logic, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(error.message, { ...error.position, file: `--${logic}` });
  }
}

function refuseAtom({ text, whole, start, logic }: Atom, message: string, offset = 0): never {
  return inFlag(logic, () =>
    refuse(`in the atom ${collapsed(text)}: ${message}`, whole, start + offset),
  );
}

function collapsed(text: string): string {
  return text.trim().replace(/\s+/g, " ");
}

function atomOf({ start, end }: Formula, whole: string): Omit<Atom, "logic"> {
  const braces = whole[start] === "{" && whole[end - 1] === "}" ? 1 : 0;
  return { text: whole.slice(start + braces, end - braces), whole, start: start + braces };
}

function atomsIn(formula: Formula, whole: string, logic: Logic): Atom[] {
  if (!formula.operator) return [{ ...atomOf(formula, whole), logic }];
  return formula.operands.flatMap((operand) => atomsIn(operand, whole, logic));
}

function termOf(formula: Formula, ofAtom: (atom: Formula) => Term): Term {
  const { operator, operands, steps } = formula;
  if (!operator) return ofAtom(formula);
  const args = operands.map((operand) => termOf(operand, ofAtom));
  const [a, b] = args;
  if (steps) return bounded(operator, args, steps);
  if (operator === "!" || operator === "not") return not(a);
  if (operator === "&" || operator === "and") return and(args);
  if (operator === "|" || operator === "or") return or(args);
  if (operator === "->" || operator === "=>") return implies(a, b);
  if (operator === "<->" || operator === "xnor") return equal(a, b);
  if (operator === "xor") return not(equal(a, b));
  return applied(operator, args);
}

/** The reader knows no formula, so this finds the atom that it objects to, and points there. */
function blame(read: Reader, source: Source, atoms: readonly Atom[]): void {
  read(source);
  for (const atom of atoms) {
    try {
      read({ ...source, properties: [atom.text] });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const { line, column = 1 } =
        error.position?.file === "--property" ? error.position : { line: 0 };
      refuseAtom(atom, error.message, line === 1 ? column - 1 : 0);
    }
  }
}

/** The model, and the term of each atom by its collapsed text. */
function readAtoms(
  read: Reader,
  source: Source,
  atoms: readonly Atom[],
): [Model, Map<string, Term>] {
  const given = new Set(source.properties.map(collapsed));
  const texts = new Map(atoms.map(({ text }) => [collapsed(text), text]));
  const fresh = [...texts].flatMap(([key, text]) => (given.has(key) ? [] : text));
  const added = [...source.properties, ...fresh];
  let model: Model;
  try {
    model = read({ ...source, properties: added });
  } catch (error) {
    if (error instanceof Refusal) blame(read, source, atoms);
    throw error;
  }
  const terms = model.properties.slice(-added.length).map(({ term }) => term);
  const properties = model.properties.slice(0, model.properties.length - fresh.length);
  return [{ ...model, properties }, new Map(added.map((text, i) => [collapsed(text), terms[i]]))];
}

/**
 * VHDL makes every atom false at a run-time error, and a formula could hold just for that reason. So
 * no verdict stands unless there is none, and the atoms need not say so.
 */
function withPremise(model: Model, terms: Map<string, Term>): [Model, Map<string, Term>] {
  const premise = model.properties.find(({ name }) => name === "no run-time error");
  if (!premise) return [model, terms];
  const properties = model.properties.map((p) => (p === premise ? { ...p, isPremise: true } : p));
  const given = (term: Term): Term => {
    const conjuncts = term.op === "and" && term !== premise.term ? term.args : [term];
    return and(conjuncts.filter((conjunct) => conjunct !== premise.term));
  };
  return [{ ...model, properties }, new Map([...terms].map(([text, term]) => [text, given(term)]))];
}

/** The inputs of a bare relation belong to its steps, and CTL speaks of states. */
function demandState({ bare, inputs }: Model, atom: Atom, term: Term): void {
  const input = bare && atom.logic === "ctl" && subterms([term]).find((t) => inputs.includes(t));
  if (input) refuseAtom(atom, `CTL cannot mention the input ${input.name}`);
}

/** SMV's own reader parses such formulas itself. */
export function withFormulas(read: Reader, language: string): Reader {
  if (language === "smv") return read;
  return ({ ltl = [], ctl = [], ...source }) => {
    const texts = [...ltl, ...ctl];
    const logicOf = (i: number): Logic => (i < ltl.length ? "ltl" : "ctl");
    if (language === "jkind")
      throw new Refusal("no formula can be added to this model", { file: `--${logicOf(0)}` });
    const formulas = texts.map((text, i) =>
      inFlag(logicOf(i), () => parseFormula(text, language, logicOf(i))),
    );
    const atoms = formulas.flatMap((formula, i) => atomsIn(formula, texts[i], logicOf(i)));
    const plain = readAtoms(read, source, atoms);
    const [model, terms] = ["vhdl", "llfsm"].includes(language) ? withPremise(...plain) : plain;
    for (const atom of atoms) demandState(model, atom, terms.get(collapsed(atom.text)) as Term);
    const names = new Set(model.properties.map(({ name }) => name));
    const added = texts.map((text, i): Property => {
      let name = collapsed(text);
      for (let n = 2; names.has(name); n++) name = `${collapsed(text)}#${n}`;
      names.add(name);
      const ofAtom = (atom: Formula): Term => terms.get(collapsed(atomOf(atom, text).text)) as Term;
      return { name, kind: logicOf(i), term: FALSE, formula: termOf(formulas[i], ofAtom) };
    });
    const layers = [...(model.layers ?? []), "reader:formulas"];
    return { ...model, properties: [...model.properties, ...added], layers };
  };
}
