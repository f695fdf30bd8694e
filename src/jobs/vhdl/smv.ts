// A deterministic SMV model as a system with inputs and outputs.
import { chosenRegisters } from "../../trusted/equivalence.ts";
import { demand, type Model, type Stream, subterms, type Term } from "../../trusted/terms.ts";
import type { Declared } from "./declared.ts";

const ERROR_STREAM = "run-time error";
const ERROR_REGISTER = "%error";

export function smvDeclared(model: Model, file: string, stem: string): Declared {
  const main = model.main?.name ?? "main";
  return {
    name: main === "main" ? stem : main,
    title: `the module ${main} of ${file}`,
    unflatten: (whole) => ({ whole, path: [] }),
    typeName: () => undefined,
    position: () => ({ file }),
  };
}

/**
 * An assignment that goes wrong gives any value, and the certificate must show that none does. So
 * the hardware takes the value that the assignment has otherwise.
 */
function withoutFaults(model: Model, choices: ReadonlySet<Term>): (next: Term) => Term {
  const faults = model.registers.find(({ variable }) => variable.name === ERROR_REGISTER);
  const causes = new Set(subterms(faults ? [faults.next] : []));
  const isFault = (when: Term): boolean =>
    causes.has(when) || (when.op === "or" && when.args.every(isFault));
  return (next) =>
    next.op === "ite" && choices.has(next.args[1]) && isFault(next.args[0]) ? next.args[2] : next;
}

/**
 * The inputs are the variables that nothing assigns. The outputs are the other variables, and the
 * definitions of the main module.
 */
export function smvAsDesign(model: Model): Model {
  const why = "hardware needs a deterministic model";
  demand(
    !model.bare,
    `${why}, and this one has INIT, INVAR or TRANS, or a first value that is no constant`,
  );
  const chosen = chosenRegisters(model);
  const named = new Set(model.streams.map(({ term }) => term));
  const choices = new Set(model.inputs.filter((input) => !named.has(input)));
  const mended = withoutFaults(model, choices);
  const isInput = ({ name, role, term }: Stream): boolean =>
    role === "input" || (chosen.has(term) && name === term.name);
  const streams = model.streams
    .filter(({ name }) => name !== ERROR_STREAM)
    .map((stream): Stream => {
      const { name, term } = stream;
      if (isInput(stream)) return { ...stream, role: "input" };
      const isShown = name === term.name || !name.includes(".");
      const isFaulty = term.op === "ite" && term.args[1].name === `${name}~choice`;
      const hasErrors = model.streams.at(-1)?.name === ERROR_STREAM;
      return {
        ...stream,
        term: isFaulty && hasErrors ? term.args[2] : term,
        role: isShown ? "output" : "local",
      };
    });
  const registers = model.registers
    .filter(
      ({ variable }) =>
        !chosen.has(variable) && variable.name !== ERROR_REGISTER && named.has(variable),
    )
    .map((register) => ({ ...register, next: mended(register.next) }));
  const inputs = streams.filter(({ role }) => role === "input").map(({ term }) => term);
  const known = new Set([...inputs, ...registers.map(({ variable }) => variable)]);
  const isOpen = ({ op, args }: Term): boolean => op === "symbol" && args.length === 0;
  const roots = [...streams.map(({ term }) => term), ...registers.map(({ next }) => next)];
  const open = subterms(roots).find((term) => isOpen(term) && !known.has(term));
  demand(!open, `${why}, and this one leaves a choice for ${open?.name.replace(/~\w+$/, "")}`);
  const assumptions = model.assumptions.filter(({ term }) =>
    subterms([term]).every((each) => !isOpen(each) || known.has(each)),
  );
  return { ...model, inputs, registers, streams, assumptions, properties: [] };
}
