// The claim that carries an invariant of system.vmt to the source.
import { and, implies, type Term, TRUE } from "../../formulas.ts";
import { scopeOf } from "../../methods/lemmas.ts";
import { freeValues, product } from "../../observer.ts";
import { demand } from "../../refusal.ts";
import { Script } from "../../smtlib.ts";
import { DEFINITIONAL, type System } from "../../system.ts";
import { demandDistinct, wellFormed } from "../../well-formed.ts";

/**
 * Verifies that a VMT system has the definitional form, and returns it in that form:
 *   init      x = constant, for some registers
 *   trans     A ∧ x₁' = t₁ ∧ … ∧ xₙ' = tₙ, for all the registers in order
 *   property  A ⇒ P
 */
export function definitionalForm(vmt: System): System {
  const [assumed, ...updates] = vmt.registers.length > 0 ? vmt.trans.args : [vmt.trans];
  const whole = vmt.registers.length === 0 || vmt.trans.op === "and";
  demand(whole && updates.length === vmt.registers.length, "trans is not in definitional form");
  const starts = vmt.init === TRUE ? [] : vmt.init.op === "and" ? vmt.init.args : [vmt.init];
  const firsts = new Map(starts.map(({ op, args }) => [op === "=" && args[0], args[1]]));
  const registers = vmt.registers.map(({ variable, next }, i) => {
    const { op, args } = updates[i];
    demand(op === "=" && args[0] === next, `trans does not define ${next.name} in its place`);
    return { variable, first: firsts.get(variable), next: args[1] };
  });
  const started = registers.filter(({ first }) => first);
  demand(started.length === starts.length, "init is not in definitional form");
  const properties = vmt.properties.map((property) => {
    const { op, args } = property.term;
    demand(op === "=>" && args[0] === assumed, "a property is not in definitional form");
    return { ...property, term: args[1] };
  });
  const assumptions = [{ name: "of system.vmt", term: assumed }];
  return wellFormed({ ...vmt, ...DEFINITIONAL, registers, assumptions, properties });
}

/**
 * The observer whose one property says: on each run of `reference`, the wired `translation` has a
 * run too, and each of its properties implies the reference's property in the same place.
 */
export function frontEndObserver(
  translation: System,
  reference: System,
  wires: readonly (readonly [string, string])[],
): System {
  demand(!translation.bare, "the translation is not in definitional form");
  const count = reference.properties.length;
  demand(
    translation.properties.length === count,
    "the system and the source differ in their number of properties",
  );
  demandDistinct(
    wires.map(([name]) => name),
    "the wire",
  );
  const texts = new Map(wires);
  const script = new Script(scopeOf(reference));
  const wiring = new Map<Term, Term>();
  for (const value of freeValues(translation)) {
    const text = texts.get(value.name) ?? "";
    const terms = script.each(text, `the wire of ${value.name}`, (e) => script.term(e));
    demand(terms.length === 1, `${value.name} is not wired to one term`);
    wiring.set(value, terms[0]);
  }
  demand(wiring.size === wires.length, "something is wired that is not a free value");

  const { system, left, right } = product(translation, reference, wiring);
  const admitted = translation.assumptions.map(({ term }) => left(term));
  const carried = reference.properties.map(({ term }, i) =>
    implies(left(translation.properties[i].term), right(term)),
  );
  const term = and([...admitted, ...carried]);
  return { ...system, properties: [{ name: "front end", term, kind: "invariant" }] };
}
