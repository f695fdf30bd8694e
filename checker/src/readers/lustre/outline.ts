// The transitions of a Lustre text, and its `provided` conditions.
import { and, equal, not, or, substitution, type Term, TRUE } from "../../formulas.ts";
import type { Model, Source } from "../../system.ts";
import { clipped, type Outline, type Part, type Transition } from "../outline.ts";
import type { Mark, Scope } from "./instances.ts";
import { loadLustreReader } from "./read.ts";
import { isChoice, type Signal, termOf } from "./signals.ts";
import type { State } from "./state.ts";
import { leaves } from "./values.ts";

type Noted = Mark & { readonly scope: Scope };

/** The signals under `roots`, each before its arguments. It stops at the other roots. */
function downwards(roots: Set<Signal>, state: State): Signal[] {
  const order: Signal[] = [];
  const seen = new Set<Signal>();
  for (const root of roots) {
    const path = [{ signal: root, next: 0 }];
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const arg = top.signal.args[top.next++];
      if (!arg) {
        // A set that is being read takes the new members too.
        roots.add(state.nextOf(top.signal) ?? root);
        order.push(top.signal);
        path.pop();
      } else if (!roots.has(arg) && !seen.has(arg)) {
        seen.add(arg);
        path.push({ signal: arg, next: 0 });
      }
    }
  }
  return [...new Set(order)].reverse();
}

/** By signal: when some stream, condition or register takes its value, and not that of another branch. */
function usesIn(state: State): Map<Signal, Term> {
  const all = [...state.streams, ...state.assumptions, ...state.properties];
  const roots = new Set(all.map(({ signal }) => signal));
  const ways = new Map<Signal, Set<Term>>();
  const uses = new Map<Signal, Term>();
  for (const signal of downwards(roots, state)) {
    const own = ways.get(signal) ?? new Set([TRUE]);
    const used = roots.has(signal) || own.has(TRUE) ? TRUE : or([...own]);
    uses.set(signal, used);
    for (const [i, arg] of signal.args.entries()) {
      const test = isChoice(signal) && i > 0 ? termOf(signal.args[0]) : undefined;
      const way = test ? and([used, i === 1 ? test : not(test)]) : used;
      ways.set(arg, (ways.get(arg) ?? new Set<Term>()).add(way));
    }
  }
  return uses;
}

/** What is read several times, for each element or each call, is one part. */
function partsOf(marks: readonly Noted[], state: State): (Part & Pick<Mark, "kind">)[] {
  const uses = usesIn(state);
  const parts = new Map<string, Omit<Part, "holds"> & { kind: Mark["kind"]; ways: Term[] }>();
  const add = ({ kind, at }: Mark, name: string, way: Term): void => {
    const key = `${at.file}:${at.line}:${at.column} ${name}`;
    const line = at.line;
    const part = parts.get(key) ?? { kind, name: clipped(name), line, ways: [] };
    part.ways.push(way);
    parts.set(key, part);
  };
  const inOrder = marks.toSorted((a, b) => a.at.line - b.at.line || a.at.column - b.at.column);
  for (const mark of inOrder) {
    const { text, test, scope } = mark;
    if (mark.kind !== "branch") {
      const { isMain, node } = scope.specified;
      const { active } = scope.clock;
      const way = and([...(active ? [termOf(active)] : []), termOf(test)]);
      add(mark, isMain ? text : `${node.at.text}.${text}`, way);
      continue;
    }
    const results = mark.results.flatMap(leaves);
    if (scope.caller || results.every(({ constant }) => constant)) continue;
    const used = or(results.flatMap((result) => uses.get(result) ?? []));
    add(mark, `then of if ${text}`, and([used, termOf(test)]));
    if (mark.hasElse) add(mark, `else of if ${text}`, and([used, not(termOf(test))]));
  }
  return [...parts.values()].map(({ ways, ...part }) => ({ ...part, holds: or(ways) }));
}

/**
 * No step but the first has the registers' first values. So a step counts as initial if a first
 * one with the same inputs would give the same streams, and remember the same.
 */
function isLikeFirst({ registers, streams, assumptions }: Model): Term {
  const firsts = registers.flatMap(({ variable, first }) =>
    first ? [[variable, first] as const] : [],
  );
  const atFirst = substitution(new Map(firsts));
  const shown = [...streams.map(({ term }) => term), ...registers.map(({ next }) => next)];
  const changed = [...new Set(shown)].filter((term) => atFirst(term) !== term);
  const assumed = assumptions.map(({ term }) => atFirst(term));
  return and([...changed.map((term) => equal(term, atFirst(term))), ...assumed]);
}

export async function loadLustreOutliner(
  texts: readonly string[] | undefined,
  words: boolean,
): Promise<(source: Source) => Outline> {
  let marks: Noted[] = [];
  const mark = (scope: Scope, noted: Mark): void => {
    // A text may be read a second time, with words.
    if (marks[0]?.scope.state !== scope.state) marks = [];
    marks.push({ ...noted, scope });
  };
  const read = await loadLustreReader(texts, words, [{ mark }]);
  return (source) => {
    marks = [];
    const model = read(source);
    const parts = marks.length > 0 ? partsOf(marks, marks[0].scope.state) : [];
    const transitions = parts
      .filter(({ kind }) => kind !== "provided")
      .map(({ kind, ...part }): Transition => ({ ...part, when: "step", isMode: kind === "mode" }));
    const provisos = parts.filter(({ kind }) => kind === "provided");
    return { model, starts: [], transitions, provisos, home: isLikeFirst(model) };
  };
}
