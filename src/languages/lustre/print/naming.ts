// What the terms of a translated model are called in its source.
import { type Model, rootsOf, type Stream, subterms, type Term } from "../../../trusted/terms.ts";

export interface Naming {
  /** The best name of each term that is a stream. */
  readonly streams: ReadonlyMap<Term, string>;
  /** For each `pre` register: the name of its stream, or else the term that it delays. */
  readonly delays: ReadonlyMap<Term, string | Term>;
  /** What each `pre` under no clock held one step earlier. A free constant held itself. */
  readonly earlier: ReadonlyMap<Term, Term>;
  /** The register that is true at the first step only. */
  readonly first: Term | undefined;
  /** The symbols of the uninterpreted functions whose result is one scalar. */
  readonly soleResults: ReadonlySet<string>;
  readonly labelsOf: (term: Term) => readonly string[] | undefined;
}

const namings = new WeakMap<Model, Naming>();

export function namingOf(model: Model): Naming {
  const naming = namings.get(model) ?? nameTerms(model);
  namings.set(model, naming);
  return naming;
}

function nameTerms(model: Model): Naming {
  const best = new Map<Term, Stream>();
  const labels = new Map<Term, readonly string[]>();
  for (const stream of model.streams) {
    const { term } = stream;
    if (term.args.length === 0 && term.op !== "symbol") continue;
    const rival = best.get(term);
    if (!rival || rank(stream) < rank(rival)) best.set(term, stream);
    if (stream.labels) labels.set(term, stream.labels);
  }
  const byName = new Map(model.streams.map((stream) => [stream.name, stream]));
  const delays = new Map<Term, string | Term>();
  const earlier = new Map<Term, Term>();
  for (const { variable, next } of model.registers) {
    // Under a clock the register holds its value, which `pre` in the main node would not say.
    const clocked = next.op === "ite" && next.args[2] === variable && !best.has(next);
    const stream = byName.get(variable.name.replace(/~pre(?=$|[.[])/, ""));
    const delayed = stream && stream.name !== variable.name ? stream : undefined;
    if (delayed) delays.set(variable, clocked ? delayed.name : (best.get(next) ?? delayed).name);
    else if (variable.name.includes("%pre~") && !clocked) delays.set(variable, next);
    if (next === variable || (delays.has(variable) && !clocked)) earlier.set(variable, next);
    const kept = delayed?.labels ?? labels.get(next);
    if (kept) labels.set(variable, kept);
  }
  // `pre x`, `f(x)` or `x > 0` says more than the name that a called node has for it.
  const telling = (term: Term): boolean =>
    delays.has(term) ||
    (term.args.length > 0 && (term.op === "symbol" || term.args.every(({ args }) => !args[0])));
  const spelled = spelledOut([...best.keys()], delays);
  const shown = [...best].filter(
    ([term, { name }]) => !name.includes("~") || !telling(term) || spelled.has(term),
  );
  return {
    streams: new Map(shown.map(([term, { name }]) => [term, name])),
    delays,
    earlier,
    first: model.registers.find(({ variable }) => variable.name === "%init")?.variable,
    soleResults: soleResults(model),
    labelsOf: (term) => labels.get(term),
  };
}

/**
 * The terms that hold a `pre` of an expression. That expression can lead back to the stream that it
 * stands in, and only the stream's name ends the circle.
 */
function spelledOut(roots: readonly Term[], delays: Naming["delays"]): Set<Term> {
  const found = new Set<Term>();
  for (const term of subterms(roots)) {
    const delaysExpression = typeof delays.get(term) === "object";
    if (delaysExpression || term.args.some((arg) => found.has(arg))) found.add(term);
  }
  return found;
}

/** The streams of the main node come before those of its calls, and its inputs before all. */
function rank({ name, role, term }: Stream): number {
  return role === "input" || name === term.name ? -1 : name.split("~").length;
}

function soleResults(model: Model): Set<string> {
  const results = new Map<string, Set<string>>();
  for (const { op, args, name } of subterms(rootsOf(model))) {
    if (op !== "symbol" || args.length === 0) continue;
    const [callee] = name.split("~");
    results.set(callee, (results.get(callee) ?? new Set<string>()).add(name));
  }
  return new Set([...results.values()].flatMap((names) => (names.size === 1 ? [...names] : [])));
}
