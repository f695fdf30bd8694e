// The definitions that a trace can show. Every definition is evaluated, so that each is checked.
import type { Stream } from "../../system.ts";
import { type Evaluator, NOW } from "./evaluate.ts";
import { USES } from "./results.ts";
import type { Site } from "./site.ts";
import { chosen, enumeration } from "./types.ts";
import { isSet, leavesOf, type Value } from "./values.ts";

type Shown = Pick<Stream, "term" | "labels" | "word">;

function shown(value: Value, site: Site): Shown | undefined {
  if (isSet(value)) return undefined;
  if (value.kind === "label") return { term: value.term, labels: value.labels };
  if (value.kind === "word") return { term: value.term, word: value.type };
  if ("term" in value) return { term: value.term };
  const leaves = leavesOf(value);
  if (!leaves.every((leaf) => leaf.kind === "label")) return undefined;
  const labels = [...new Set(leaves.flatMap((leaf) => leaf.labels))];
  const noChoice = (): never => site.refuse("a set has no single value");
  return { term: chosen(value, enumeration(labels), noChoice, site), labels };
}

export function definedStreams(evaluator: Evaluator): Stream[] {
  return [...evaluator.design.entities].flatMap(([name, entity]): Stream[] => {
    if (entity.kind !== "define") return [];
    const { at } = entity.body;
    const { value, uses } = evaluator.entity(name, entity, NOW, at);
    const own = value.kind !== "row" && !(uses & USES.next) && shown(value, evaluator.site(at));
    return own ? [{ name, role: "local", ...own }] : [];
  });
}
