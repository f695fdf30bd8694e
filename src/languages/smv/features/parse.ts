// One FEATURE of fSMV, the language of Plath and Ryan.
import { refuse, type Token } from "../../../trusted/smv-tokens.ts";
import { type Section, type Span, sectionsOf, splitAt, splitBefore } from "./outline.ts";

const MAIN = "main";
const CLAUSES = ["REQUIRE", "INTRODUCE", "CHANGE"];

/** What a clause says of one module. */
interface Share {
  readonly module: string;
  readonly at: Token;
  /** `MODULE` with its name and parameters; empty where `main` is meant and not named. */
  readonly header: Span;
}

export interface Declarations extends Share {
  readonly sections: readonly Section[];
}

export interface Change {
  readonly module: string;
  /** `IMPOSE`, which overrides an assignment, or `TREAT`, which changes a value as it is read. */
  readonly verb: Token;
  readonly condition?: Span;
  readonly target: Span;
  readonly value: Span;
}

export interface FeatureSyntax {
  readonly name: Token;
  readonly required: readonly Declarations[];
  readonly introduced: readonly Declarations[];
  readonly changes: readonly Change[];
}

export function beginsFeature(tokens: Span, at: number): boolean {
  const [keyword, name, clause] = tokens.slice(at, at + 3);
  return keyword.text === "FEATURE" && name?.kind === "name" && CLAUSES.includes(clause?.text);
}

function sharesOf([keyword, ...tokens]: Span): (Share & { readonly body: Span })[] {
  const [plain, ...named] = splitBefore(tokens, ({ text }) => text === "MODULE");
  const shares = named.map((span) => {
    const [at, name, open] = span;
    if (name?.kind !== "name") refuse(at, "MODULE needs a name");
    const length = open?.text === "(" ? span.findIndex(({ text }) => text === ")") + 1 : 2;
    if (length === 0) refuse(open, 'this "(" is not closed');
    return { module: name.text, at: name, header: span.slice(0, length), body: span.slice(length) };
  });
  return plain.length > 0
    ? [{ module: MAIN, at: keyword, header: [], body: plain }, ...shares]
    : shares;
}

function declarationsOf(clause: Span): Declarations[] {
  return sharesOf(clause).map(({ body, ...share }) => {
    const { lead, sections } = sectionsOf(body);
    if (lead.length > 0) refuse(lead[0], "expected a section, such as VAR or DEFINE");
    return { ...share, sections };
  });
}

function changeOf(module: string, statement: Span): Change {
  const then = statement[0].text === "IF" ? statement.findIndex(({ text }) => text === "THEN") : -1;
  if (statement[0].text === "IF" && then < 2)
    refuse(statement[0], "IF needs a condition, and THEN");
  const [verb = statement[then], ...rest] = statement.slice(then + 1);
  if (verb.text !== "IMPOSE" && verb.text !== "TREAT") refuse(verb, "expected IMPOSE or TREAT");
  const sign = verb.text === "IMPOSE" ? ":=" : "=";
  const at = rest.findIndex(({ text }) => text === sign);
  if (at < 1 || at === rest.length - 1) {
    refuse(verb, `${verb.text} needs a variable, "${sign}" and a value`);
  }
  const [target, value] = [rest.slice(0, at), rest.slice(at + 1)];
  const another = value.find(({ text }) => ["IF", "IMPOSE", "TREAT"].includes(text));
  if (another) refuse(another, `expected ";" before ${another.text}`);
  return {
    module,
    verb,
    condition: then > 0 ? statement.slice(1, then) : undefined,
    target,
    value,
  };
}

/** The span runs from `FEATURE` to the next one. It may close with `END`. */
export function parseFeature(span: Span): FeatureSyntax {
  const body = span.slice(2, span.at(-1)?.text === "END" ? -1 : undefined);
  const stray = body.find(({ text }) => text === "END" || text === "FEATURE");
  if (stray?.text === "END") refuse(stray, "only another FEATURE can follow END");
  if (stray) refuse(stray, `FEATURE needs a name, and then one of ${CLAUSES.join(", ")}`);
  const clauses = splitBefore(body, ({ text }) => CLAUSES.includes(text)).slice(1);
  const headed = (keyword: string): Span[] => clauses.filter(([{ text }]) => text === keyword);
  return {
    name: span[1],
    required: headed("REQUIRE").flatMap(declarationsOf),
    introduced: headed("INTRODUCE").flatMap(declarationsOf),
    changes: headed("CHANGE")
      .flatMap(sharesOf)
      .flatMap(({ module, body }) => splitAt(body, ";").map((each) => changeOf(module, each))),
  };
}
