// For some values of a stream, a formula that holds at each step where the stream has that value.
import { list, type Read, record, text } from "../../certificate/shapes.ts";
import { and, equal, implies, integer, type Term } from "../../formulas.ts";
import { valueTerm } from "../../methods/constants.ts";
import { checkInduction, INDUCTION } from "../../methods/induction.ts";
import { readConjuncts } from "../../methods/lemmas.ts";
import { parseValue } from "../../methods/values.ts";
import { demand, inFile } from "../../refusal.ts";
import type { Stream, System } from "../../system.ts";
import { type Kind, subjectOf } from "../common/kind.ts";

const shape = record({ variable: text, values: list(text), file: text, ...INDUCTION });

declare module "../../certificate/manifest.ts" {
  interface Claims {
    readonly constraints?: Read<typeof shape>;
  }
}

declare module "../common/findings.ts" {
  interface Findings {
    constraints?: { readonly variable: string; readonly formulas: ReadonlyMap<string, Term> };
  }
}

/** A machine's stream is arbitrary at a run-time error, so a register of that name is taken for it. */
export function streamNamed({ streams, registers }: System, name: string): Stream | undefined {
  const stream = streams.find((each) => each.name === name);
  const register = registers.find(({ variable }) => variable.name === name);
  return stream && register ? { ...stream, term: register.variable } : stream;
}

/** That a stream has a value, which for an enumeration is one of its names. */
export function hasValue({ term, labels }: Stream, value: string): Term {
  demand(!labels || labels.includes(value), `${value} is not a value of the enumeration`);
  const constant = labels
    ? integer(labels.indexOf(value))
    : valueTerm(parseValue(value, term), term.sort);
  return equal(term, constant);
}

export const kind: Kind<Read<typeof shape>> = {
  shape,
  prepare: (claim, { read }) => ({
    layers: ["induction"],
    check(findings) {
      const { variable, values, file } = claim;
      const system = { ...subjectOf(findings), properties: [] };
      for (const [i, { name, isPremise }] of subjectOf(findings).properties.entries()) {
        const stands = !isPremise || findings.results.get(i)?.verdict === "valid";
        demand(stands, `no constraint stands unless "${name}" is valid`);
      }
      const stream = streamNamed(system, variable);
      demand(stream, `the source has no variable ${variable}`);
      const formulas = readConjuncts(system, read(file), file, "constraint");
      const goal = inFile(file, () => {
        demand(formulas.length === values.length, `${values.length} constraints are expected`);
        return and(values.map((value, i) => implies(hasValue(stream, value), formulas[i])));
      });
      const invariant = checkInduction(read, claim, system, goal);
      const title = `with a constraint for each value of ${variable}`;
      findings.exhibits.push({ claim: "constraints", title, system, invariant, goal, ranks: [] });
      const pairs = values.map((value, i) => [value, formulas[i]] as const);
      findings.constraints = { variable, formulas: new Map(pairs) };
    },
  }),
};
