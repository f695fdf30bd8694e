// A TPTP problem: its roles, includes and distinct objects. certificates/tptp.md specifies it.
import { and, equal, not, type Term } from "../../formulas.ts";
import { reserve } from "../../limits.ts";
import type { Problem } from "../../problem.ts";
import { demand, located, Refusal } from "../../refusal.ts";
import type { Named, Source } from "../../system.ts";
import { Parser } from "./parser.ts";
import { print } from "./print.ts";
import { isObject } from "./tokens.ts";

export interface Statement extends Named {
  readonly language: string;
  readonly role: string;
}

const ROLES = new Set([
  "axiom",
  "hypothesis",
  "definition",
  "assumption",
  "lemma",
  "theorem",
  "corollary",
  "plain",
  "negated_conjecture",
  "conjecture",
]);
const OTHER_DIALECTS = new Set(["tff", "thf", "tcf", "tpi"]);
const MOST_INCLUDES = 50;
const MOST_OBJECTS = 300;

function unquote(word: string): string {
  return word.startsWith("'") ? word.slice(1, -1).replace(/\\(.)/g, "$1") : word;
}

/** Drops empty and `.` segments, and each `NAME/..`. */
function normalize(path: string): string {
  const segments: string[] = [];
  for (const segment of path.split("/")) {
    if (segment === "" || segment === ".") continue;
    const followsName = segments.length > 0 && segments.at(-1) !== "..";
    if (segment === ".." && followsName) segments.pop();
    else segments.push(segment);
  }
  const root = path.startsWith("/") ? "/" : "";
  return root + segments.join("/");
}

function textOrNone(source: Source, path: string): string | undefined {
  try {
    return source.include(path);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** Provers look beside the including file first, so another text there is a second meaning. */
function includedText(source: Source, path: string, including?: string): string {
  const text = source.include(path);
  if (including === undefined || path.startsWith("/")) return text;
  const beside = normalize(`${including}/../${path}`);
  const other = textOrNone(source, beside) ?? text;
  demand(other === text, `this includes ${path}, but provers take it for ${beside}, which differs`);
  return text;
}

/** `open` lists the included files that are being read. */
function include(parser: Parser, source: Source, open: readonly string[]): Statement[] {
  const start = parser.offset;
  const word = parser.word(/^[a-z']/, "a file name in single quotes");
  const path = normalize(unquote(word));
  if (open.includes(path)) parser.fail(`${path} includes itself`, start);
  if (open.length === MOST_INCLUDES) parser.fail(`includes nest over ${MOST_INCLUDES} deep`, start);
  const text = located(
    () => parser.position(start),
    () => includedText(source, path, open.at(-1)),
  );
  const all = statements(new Parser(path, text), source, [...open, path]);
  if (!parser.accept(",")) return all;
  parser.expect("[");
  const wanted = new Set(parser.list(() => parser.name()));
  parser.expect("]");
  const present = new Set(all.map(({ name }) => name));
  for (const name of wanted) {
    if (!present.has(name)) parser.fail(`${path} has no ${name}`, start);
  }
  return all.filter(({ name }) => wanted.has(name));
}

function statement(parser: Parser, language: string): Statement {
  const name = parser.name();
  parser.expect(",");
  if (!ROLES.has(parser.token)) parser.fail(`the role "${parser.token}" is not supported`);
  const role = parser.take();
  parser.expect(",");
  const term = language === "cnf" ? parser.clause() : parser.formula();
  // Annotations mean nothing.
  while (parser.accept(",")) parser.skip();
  reserve(256);
  return { language, name, role, term };
}

function statements(parser: Parser, source: Source, open: readonly string[]): Statement[] {
  const found: Statement[][] = [];
  while (parser.token !== "") {
    const { token } = parser;
    if (OTHER_DIALECTS.has(token)) {
      parser.fail(`the dialect ${token.toUpperCase()} is not supported, only FOF and CNF`);
    }
    parser.word(/^(fof|cnf|include)$/, "fof, cnf or include");
    parser.expect("(");
    if (token === "include") found.push(include(parser, source, open));
    else found.push([statement(parser, token)]);
    parser.expect(")", ".");
  }
  return found.flat();
}

/** The distinct objects that occur, sorted by their text. */
function objectsIn(stated: readonly Statement[]): Term[] {
  const terms = new Set(stated.map(({ term }) => term));
  // The loop also visits what is added to the set on its way.
  for (const { args } of terms) {
    for (const arg of args) terms.add(arg);
  }
  const objects = [...terms].filter(({ name }) => isObject(name));
  return objects.sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** Words in double quotes denote themselves, so any two differ. */
function distinctness(objects: readonly Term[], file: string): Statement[] {
  if (objects.length > MOST_OBJECTS) {
    throw new Refusal(`there are more than ${MOST_OBJECTS} distinct objects`, { file });
  }
  const axioms: Statement[] = [];
  for (const [i, a] of objects.entries()) {
    for (const b of objects.slice(i + 1)) {
      const term = not(equal(a, b));
      axioms.push({ language: "fof", name: "distinct_objects", role: "axiom", term });
    }
  }
  return axioms;
}

/** Every conjecture is to be proved, so their conjunction takes the place of the first. */
function withOneConjecture(stated: readonly Statement[], goals: readonly Statement[]): Statement[] {
  const term = and(goals.map((goal) => goal.term));
  const merged: Statement[] = [];
  for (const each of stated) {
    if (each.role !== "conjecture") merged.push(each);
    else if (each === goals[0]) merged.push({ ...each, language: "fof", term });
  }
  return merged;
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
  const all = withOneConjecture(stated, goals).concat(distinctness(objectsIn(stated), file));
  return {
    statements: all,
    formulas: all.map(({ name, role, term }) => ({
      name,
      term: role === "conjecture" ? not(term) : term,
    })),
    goal: goals.length === 0 ? "unsatisfiable" : goals.map(({ name }) => name).join(" & "),
    show: () => all.map(show).join("\n"),
  };
}
