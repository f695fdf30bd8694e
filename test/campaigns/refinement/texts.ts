// A random model as a file.
import { modelOfText } from "../../../src/languages/load.ts";
import type { Action, Model } from "./models.ts";

function smv(model: Model): string {
  const { form, inputs, starts, actions, definitions, invariant } = model;
  const names = Object.keys(starts);
  const set = ({ updates }: Action, name: string): string =>
    `{${updates[name].map((e) => e.smv).join(", ")}}`;
  const moves = (each: Action): string =>
    [each.guard.smv, ...names.map((name) => `next(${name}) in ${set(each, name)}`)].join(" & ");
  const cases = (name: string): string =>
    actions.map((each) => `${each.guard.smv} : ${set(each, name)}; `).join("");
  return [
    "MODULE main",
    ...inputs.map((name) => `IVAR ${name} : boolean;`),
    ...names.map(
      (name) => `VAR ${name} : 0..2; ASSIGN init(${name}) := {${starts[name].join(", ")}};`,
    ),
    ...Object.entries(definitions).map(([name, body]) => `DEFINE ${name} := ${body.smv};`),
    ...(invariant ? [`INVAR ${invariant.smv}`] : []),
    ...(form === "trans"
      ? [`TRANS ${actions.map((each) => `(${moves(each)})`).join(" | ")}`]
      : names.map((name) => `ASSIGN next(${name}) := case ${cases(name)}TRUE : ${name}; esac;`)),
  ].join("\n");
}

function vmt({ inputs, starts, actions, definitions }: Model): string {
  const names = Object.keys(starts);
  const among = (name: string, values: readonly unknown[]): string =>
    `(or false ${values.map((value) => `(= ${name} ${value})`).join(" ")})`;
  const moves = ({ guard, updates }: Action): string =>
    `(and ${guard.vmt} ${names
      .map((name) =>
        among(
          `${name}.next`,
          updates[name].map((e) => e.vmt),
        ),
      )
      .join(" ")})`;
  return [
    ...inputs.map((name) => `(declare-fun ${name} () Bool)`),
    ...names.map((name) => `(declare-fun ${name} () Int) (declare-fun ${name}.next () Int)`),
    ...names.map((name, i) => `(define-fun sv${i} () Int (! ${name} :next ${name}.next))`),
    ...Object.entries(definitions).map(([name, body]) => `(define-fun ${name} () Int ${body.vmt})`),
    `(define-fun init () Bool (! (and true ${names.map((name) => among(name, starts[name])).join(" ")}) :init true))`,
    `(define-fun trans () Bool (! (or false ${actions.map(moves).join(" ")}) :trans true))`,
  ].join("\n");
}

/** Each choice is made by inputs of its own, whose names end in `side`. */
function lustre({ inputs, starts, actions, definitions, invariant }: Model, side: string): string {
  const oracles = new Set<string>();
  const among = (prefix: string, values: readonly unknown[]): string =>
    values.map(String).reduceRight((rest, value, i) => {
      oracles.add(`${prefix}${i}${side}`);
      return `(if ${prefix}${i}${side} then ${value} else ${rest})`;
    });
  const equations = Object.keys(starts).map((name) => {
    const next = actions.reduceRight((rest, { guard, updates }) => {
      return `if ${guard.lustre} then ${among(
        `next_${name}`,
        updates[name].map((e) => e.lustre),
      )} else ${rest}`;
    }, name);
    return `${name} = ${among(`first_${name}`, starts[name])} -> pre (${next});`;
  });
  const locals = Object.keys(starts).filter((name) => name !== "o");
  return [
    `node main(${[...inputs, ...oracles].join(", ")}: bool) returns (o: int);`,
    ...(locals.length > 0 ? [`var ${locals.join(", ")}: int;`] : []),
    "let",
    ...equations,
    ...Object.entries(definitions).map(([name, body]) => `${name} = ${body.lustre};`),
    ...(invariant ? [`assert ${invariant.lustre};`] : []),
    "tel",
  ].join("\n");
}

export function fileOf(model: Model, name: string) {
  if (model.form === "vmt") return modelOfText(`${name}.vmt`, vmt(model));
  return model.form === "lustre"
    ? modelOfText(`${name}.lus`, lustre(model, name))
    : modelOfText(`${name}.smv`, smv(model));
}
