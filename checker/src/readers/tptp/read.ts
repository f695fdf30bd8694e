// A TPTP problem: its roles, includes and distinct objects. certificates/tptp.md specifies it.
import { and, equal, not, type Term } from "../../formulas.ts";
import { reserve } from "../../limits.ts";
import { located, Refusal } from "../../refusal.ts";
import type { Named, Problem, Source } from "../../system.ts";
import { Parser } from "./parser.ts";
import { print } from "./print.ts";

export interface Statement extends Named {
  readonly language: string;
  readonly role: string;
}

const ASSUMED = "axiom hypothesis definition assumption lemma theorem corollary plain".split(" ");
const ROLES = new Set([...ASSUMED, "conjecture", "negated_conjecture"]);
const MOST_INCLUDES = 50;
const MOST_OBJECTS = 300;

function normalize(path: string): string {
  const parts: string[] = [];
  for (const part of path.split("/")) {
    if (part === ".." && (parts.at(-1) ?? "..") !== "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return (path[0] === "/" ? "/" : "") + parts.join("/");
}

/** `open` lists the included files that are being read. */
function include(parser: Parser, source: Source, open: readonly string[]): Statement[] {
  const start = parser.offset;
  const word = parser.word(/^[a-z']/, "a file name in single quotes");
  const path = normalize(word.replace(/^'|'$|\\(.)/g, "$1"));
  if (open.includes(path)) parser.fail(`${path} includes itself`, start);
  if (open.length === MOST_INCLUDES) parser.fail(`includes nest over ${MOST_INCLUDES} deep`, start);
  const text = located(
    () => parser.position(start),
    () => source.include(path),
  );
  const all = statements(new Parser(path, text), source, [...open, path]);
  if (!parser.accept(",")) return all;
  parser.expect("[");
  const wanted = new Set(parser.list(() => parser.name()));
  parser.expect("]");
  const present = new Set(all.map(({ name }) => name));
  for (const name of wanted) if (!present.has(name)) parser.fail(`${path} has no ${name}`, start);
  return all.filter(({ name }) => wanted.has(name));
}

function statement(parser: Parser, language: string): Statement {
  const name = parser.name();
  parser.expect(",");
  if (!ROLES.has(parser.token)) parser.fail(`the role "${parser.token}" is not supported`);
  const role = parser.take();
  parser.expect(",");
  const term = language === "cnf" ? parser.clause() : parser.formula();
  while (parser.accept(",")) parser.skip();
  reserve(256);
  return { language, name, role, term };
}

function statements(parser: Parser, source: Source, open: readonly string[]): Statement[] {
  const found: Statement[][] = [];
  while (parser.token !== "") {
    const { token } = parser;
    if (/^(tff|thf|tcf|tpi)$/.test(token))
      parser.fail(`the dialect ${token.toUpperCase()} is not supported, only FOF and CNF`);
    parser.word(/^(fof|cnf|include)$/, "fof, cnf or include");
    parser.expect("(");
    found.push(token === "include" ? include(parser, source, open) : [statement(parser, token)]);
    parser.expect(")", ".");
  }
  return found.flat();
}

/** Words in double quotes denote themselves, so any two differ. */
function distinctness(stated: readonly Statement[], file: string): Statement[] {
  const terms = new Set(stated.map(({ term }) => term));
  for (const { args } of terms) for (const arg of args) terms.add(arg);
  const objects = [...terms].filter(({ name }) => name[0] === '"');
  if (objects.length > MOST_OBJECTS)
    throw new Refusal(`there are more than ${MOST_OBJECTS} distinct objects`, { file });
  objects.sort((a, b) => (a.name < b.name ? -1 : 1));
  const differ = (a: Term, b: Term): Statement => ({
    language: "fof",
    name: "distinct_objects",
    role: "axiom",
    term: not(equal(a, b)),
  });
  return objects.flatMap((a, i) => objects.slice(i + 1).map((b) => differ(a, b)));
}

function show({ language, name, role, term }: Statement): string {
  const text = print(term);
  const formula = language === "cnf" ? text.replace(/^(! \[X\d+\] : )*/, "") : text;
  return `${language}(${name}, ${role}, ${formula}).`;
}

/** `statements` has what each of `formulas` was made of. */
export function readTptp(source: Source): Problem & { readonly statements: readonly Statement[] } {
  const file = source.name;
  const stated = statements(new Parser(file, source.text), source, []);
  if (stated.length === 0) throw new Refusal("the problem has no formula", { file });
  const goals = stated.filter(({ role }) => role === "conjecture");
  // The negation of some other conjecture would be taken for an axiom of this one.
  if (goals.length > 0 && stated.some(({ role }) => role === "negated_conjecture")) {
    throw new Refusal("the problem has both a conjecture and a negated_conjecture", { file });
  }
  // Every conjecture is to be proved, so the first stands for their conjunction.
  const whole = { ...goals[0], language: "fof", term: and(goals.map(({ term }) => term)) };
  const all = stated
    .filter((each) => each.role !== "conjecture" || each === goals[0])
    .map((each) => (each === goals[0] ? whole : each))
    .concat(distinctness(stated, file));
  return {
    statements: all,
    formulas: all.map(({ name, role, term }) => ({
      name,
      term: role === "conjecture" ? not(term) : term,
    })),
    goal: goals.map(({ name }) => name).join(" & ") || "unsatisfiable",
    show: () => all.map(show).join("\n"),
  };
}
