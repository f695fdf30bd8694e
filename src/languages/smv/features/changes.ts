// What a feature does to the model before it. Each change holds only where the feature is present.
import { refuse } from "../../../trusted/smv-tokens.ts";
import type { Edits } from "./edits.ts";
import { keyOf, type Section, type Span, splitAt, statementsOf, textOf } from "./outline.ts";
import type { Change } from "./parse.ts";

const ASSIGNING = ["ASSIGN", "DEFINE"];
const FORMULAS = ["INIT", "TRANS", "INVAR", "FAIRNESS", "JUSTICE"];
const SPECIFICATIONS = ["SPEC", "CTLSPEC", "LTLSPEC", "INVARSPEC"];

/** The start of a `case` that the old value ends. */
function override(feature: string, { condition, value }: Change): string {
  const guard = condition ? `${feature} & (${textOf(condition)})` : feature;
  return `case ${guard} : ${textOf(value)}; TRUE : `;
}

const END = "; esac";

export function treat(
  edits: Edits,
  feature: string,
  change: Change,
  sections: readonly Section[],
): void {
  const { target, verb, module } = change;
  const key = keyOf(target);
  let reads = 0;
  for (const [, right] of statementsOf(sections, ASSIGNING, ":=")) {
    for (const at of right.keys()) {
      const span = right.slice(at, at + target.length);
      const isPart =
        right[at - 1]?.text === "." || [".", "["].includes(right[at + span.length]?.text);
      if (isPart || keyOf(span) !== key) continue;
      edits.wrap(span, override(feature, change), END);
      reads++;
    }
  }
  if (reads === 0) refuse(verb, `no assignment and no definition of ${module} reads ${key}`);
}

/** The variable of `init(x)`, `next(x)` or `x`. */
function variableOf(target: Span): Span {
  return ["init", "next"].includes(target[0].text) ? target.slice(2, -1) : target;
}

/** All the values of a variable, as a set. */
function anyValueOf({ target, verb, module }: Change, sections: readonly Section[]): string {
  const key = keyOf(variableOf(target));
  const declarations = statementsOf(sections, ["VAR", "FROZENVAR"], ":");
  const [, type] = declarations.find(([name]) => keyOf(name) === key) ?? [];
  if (!type) {
    const advice = "name the module that does, as in CHANGE MODULE m";
    refuse(verb, `${module} neither assigns ${keyOf(target)} nor declares ${key}: ${advice}`);
  }
  if (type[0].text === "boolean") return "{FALSE, TRUE}";
  const isSet =
    type[0].text === "{" || (type[0].text !== "array" && splitAt(type, "..").length === 2);
  if (!isSet)
    refuse(verb, `${keyOf(target)} has no assignment to override: give it one in ${module}`);
  return textOf(type);
}

/** Returns the assignment that the module needs besides, where it had none. */
export function impose(
  edits: Edits,
  feature: string,
  changes: readonly Change[],
  sections: readonly Section[],
): string | undefined {
  const [{ target }] = changes;
  const before = changes.map((change) => override(feature, change)).join("");
  const after = END.repeat(changes.length);
  const own = statementsOf(sections, ASSIGNING, ":=").find(
    ([left]) => keyOf(left) === keyOf(target),
  );
  if (!own)
    return `ASSIGN ${textOf(target)} := ${before}${anyValueOf(changes[0], sections)}${after};`;
  edits.wrap(own[1], before, after);
  return undefined;
}

/** What a feature introduces must not bind the products that lack it. */
export function guard(edits: Edits, feature: string, sections: readonly Section[]): void {
  const declared = statementsOf(sections, ["VAR", "FROZENVAR"], ":").map(([[name]]) => name.text);
  for (const [left] of statementsOf(sections, ["ASSIGN"], ":=")) {
    if (declared.includes(variableOf(left)[0]?.text)) continue;
    refuse(left[0], "a feature can assign only its own variables here: use IMPOSE, under CHANGE");
  }
  for (const { head, body } of sections) {
    const [whole = []] = splitAt(body, ";");
    const start = whole[0]?.text === "NAME" ? whole.findIndex(({ text }) => text === ":=") + 1 : 0;
    const [formula] = splitAt(whole.slice(start), "IN");
    if (!formula) continue;
    if (head.text === "COMPASSION") {
      const [premise] = splitAt(formula.slice(1, -1), ",");
      if (premise) edits.wrap(premise, `${feature} & (`, ")");
    } else if ([...FORMULAS, ...SPECIFICATIONS].includes(head.text)) {
      edits.wrap(formula, `${feature} -> (`, ")");
    }
  }
}
