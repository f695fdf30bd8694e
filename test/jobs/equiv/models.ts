// Small models in each language, and ways to read them.
import { readJkind } from "../../../checker/src/readers/jkind/jkind.ts";
import { readLustre } from "../../../checker/src/readers/lustre/read.ts";
import { readVmt } from "../../../src/trusted/checker.ts";
import { wellFormed } from "../../../src/trusted/terms.ts";

export function source(text: string, name = "model") {
  return { name, text, include: () => "", properties: [] };
}

export const lustre = (text: string) => wellFormed(readLustre(source(text)));
export const jkind = (text: string) => wellFormed(readJkind(source(text)));
export const vmt = (text: string) => readVmt(source(text));

export function finish(task) {
  for (;;) {
    const { done, value } = task.next();
    if (done) return value;
  }
}

export function node(signature: string, body: string, locals = "") {
  return `node top ${signature};\n${locals && `var ${locals};`}\nlet\n${body}\ntel\n`;
}

/** `Big` shows a difference in `n` only after 1000 steps, so no bounded search proves it. */
export const COUNTER = node(
  "(up: bool) returns (Big: bool)",
  "n = 0 -> if up then pre n + 1 else pre n; Big = n > 1000;",
  "n: int",
);

/** JKind's file for streams such as `up Bool`. */
export function jkindFile(streams: string[], body: string, after = "", before = "") {
  const at = (step) => streams.map((stream) => `$${stream.replace(" ", `$${step} `)}`);
  const parameters = ["%init Bool", ...at(0), ...at(1)].map((p) => `(${p})`).join(" ");
  const declarations = at("~1").map((p) => `(declare-fun ${p.replace(" ", " () ")})`);
  return [
    "(set-option :produce-models true)",
    before,
    `(define-fun T (${parameters}) Bool ${body})`,
    "(declare-fun %init () Bool)",
    ...declarations,
    after,
  ].join("\n");
}

export const COUNTER_JKIND = jkindFile(
  ["up Bool", "Big Bool", "n Int"],
  "(and (= $n$1 (ite %init 0 (ite $up$1 (+ $n$0 1) $n$0))) (= $Big$1 (> $n$1 1000)))",
);

/** A relation over variables such as `n Int`; in `trans`, `n'` is the next value. */
export function vmtFile(variables: string[], init: string, trans: string, property = "") {
  const names = variables.map((variable) => variable.split(" ")[0]);
  const decorate = (text: string) =>
    text.replace(/[\w.]+'?/g, (word) => {
      const name = word.replace("'", "");
      return names.includes(name) ? `${name}__AT${word === name ? 0 : 1}` : word;
    });
  const declarations = variables.map((variable, i) => {
    const [name, sort] = variable.split(" ");
    return `(declare-fun ${name}__AT0 () ${sort}) (declare-fun ${name}__AT1 () ${sort})
      (define-fun .v${i} () ${sort} (! ${name}__AT0 :next ${name}__AT1))`;
  });
  return [
    ...declarations,
    `(define-fun .init () Bool (! ${decorate(init)} :init true))`,
    `(define-fun .trans () Bool (! ${decorate(trans)} :trans true))`,
    property && `(define-fun .p () Bool (! ${decorate(property)} :invar-property 0))`,
  ].join("\n");
}

/** The counter as a relation, in clauses, whose variables hold the values of this step. */
export function counterVmt({ count = "n", start = "=", more = "true" } = {}) {
  return vmtFile(
    ["param_up Bool", "_Big_ Bool", `${count} Int`],
    `(and (${start} 0 ${count}) (= _Big_ (< 1000 ${count})))`,
    `(and (or param_up' (= ${count}' ${count})) (or (not param_up') (= (- ${count}' ${count}) 1))
      (= _Big_' (< 1000 ${count}')) ${more})`,
    "_Big_",
  );
}
