// `--all-nodes`, which is the main node `*`: each node that nothing calls is checked on its own.
import { refuse } from "./bounds.ts";
import type { Declaration } from "./instances.ts";
import { namesIn, readGlobals, readTop } from "./model.ts";
import type { Form, Tops } from "./parser.ts";
import { BOOL, operation, type Signal } from "./signals.ts";
import { ALWAYS, type State } from "./state.ts";
import type { Token } from "./tokens.ts";

const ALL = "*";

/** Puts the conditions from the index `start` on under `premise`. */
function restrict<T extends { signal: Signal }>(list: T[], start: number, premise: Signal): void {
  for (let i = start; i < list.length; i++) {
    list[i] = { ...list[i], signal: operation(BOOL, "=>", premise, list[i].signal) };
  }
}

/** What one node assumes must not cut the runs of another, so it counts only where a switch is on. */
function apart(state: State, at: Token, read: () => void): void {
  const [assumptions, properties] = [state.assumptions.length, state.properties.length];
  read();
  if (state.assumptions.length === assumptions) return;
  const message =
    `the assumptions of ${at.text} bind only its own properties here, so a trace for ` +
    "those of another node need not meet them";
  state.notes.push({ at, message });
  const isChecked = state.register(`${at.text}.%checked`, BOOL, ALWAYS);
  state.switches.push(isChecked);
  restrict(state.assumptions, assumptions, isChecked);
  restrict(state.properties, properties, isChecked);
}

/** The names under which a global constant could be taken for a stream of one of `tops`. */
function hiddenBy(tops: readonly Declaration[]): Set<string> {
  return new Set(tops.flatMap((node) => [node.at.text, ...namesIn(node)]));
}

const readAll: Tops = (program, { name: file, properties }) => {
  if (properties.length > 0) refuse("--all-nodes takes no added property", { file });
  const withBody = [...program.nodes.values()].filter(({ body }) => body);
  const tops = withBody.filter(({ at, body }) => body?.marked || !program.called.has(at.text));
  if (tops.length === 0) refuse("there is no node with a body that nothing calls", { file });
  const globals = readGlobals(program, tops[0], hiddenBy(tops));
  for (const node of tops) {
    const read = (): void => readTop(globals, node, `${node.at.text}.`, []);
    if (tops.length > 1) apart(program.state, node.at, read);
    else read();
  }
  // This stands in for the default only if it checks the default main node too.
  const usual = withBody.find(({ body }) => body?.marked) ?? withBody[withBody.length - 1];
  return { name: ALL, byDefault: tops.includes(usual) ? ALL : usual.at.text };
};

export const ALL_NODES: Form = {
  layer: "lustre:all-nodes",
  tops: ({ main }) => (main === ALL ? readAll : undefined),
};
