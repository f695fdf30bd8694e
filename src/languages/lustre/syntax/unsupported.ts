// The constructs of Kind 2, JKind and other Lustre dialects that are refused, by name. Their words
// are not reserved, so each is recognized only where the text fails to parse or a name is unknown.

const WORDS: readonly (readonly [words: string, construct: string])[] = [
  ["datatype", "an algebraic datatype"],
  ["match", "pattern matching"],
  ["forall exists", "a quantifier"],
  ["any choose", "a nondeterministic choice"],
  ["subtype", "a refinement type"],
  ["history", "a history type"],
  ["set", "a set type"],
  ["map", "a map"],
  ["in", "a membership test"],
  ["lsh rsh && || ++", "a bit-vector operator without machine integers"],
  ["when current merge", "a clock operator"],
  ["activate restart every", "a clocked or restarted call"],
  ["fby", "the followed-by operator"],
  ["frame last", "a frame block"],
  ["cond", "a conditional block"],
  ["elsif fi", "an if block"],
  ["automaton", "a state machine"],
  ["param", "a system parameter"],
  ["opaque transparent", "an opacity modifier"],
  ["weakly", "a weak assumption or guarantee"],
  ["assumption_vars", "assumption generation"],
  ["rec decreases", "a recursive function"],
  ["with", "static recursion or an update by keyword"],
  ["extern", "an external node"],
  ["package model", "a package"],
  ["==>", "lazy implication"],
  ["#", "the at-most-one operator"],
  ["..", "an array slice"],
  ["@", "a type argument"],
  ["|", "a refinement type or an array concatenation"],
];

const CONSTRUCTS = new Map(
  WORDS.flatMap(([words, construct]) => words.split(" ").map((word) => [word, construct] as const)),
);

/** The refusal's message, if `word` belongs to a construct that is not supported. */
export function unsupportedWord(word: string): string | undefined {
  const construct = CONSTRUCTS.get(word);
  const hint = word === "&&" || word === "||" ? "; the Boolean operators are and, or" : "";
  return construct && `${construct} (${word}) is not supported${hint}`;
}

/** Constructs with no word of their own. ‸ stands before the token at which the parser stopped. */
const SHAPES: readonly (readonly [RegExp, string])[] = [
  [/(^| )(let|;) ‸if /, "an if block (if … fi)"],
  [/ and ‸then | or ‸else /, "a lazy Boolean operator (and then, or else)"],
  [/(node|function|contract|imported|type) \w+ ‸< /, "a type parameter"],
  [/(:|=|\^) \w+ ‸< (\w+|\[) (>|,|;|<|\^|\w)/, "a type argument"],
  [/\{ ‸\} /, "an empty set"],
  [/node imported ‸/, "an imported node"],
  [/(^| )type \w+ ‸[;,] /, "an abstract type"],
  [/‸int [\w(]/, "the cast to int (write floor)"],
  [/\) (; )?‸(con|[(/]\*@contract) /, "a contract on an imported function"],
  [/MAIN : ‸false /, "MAIN : false"],
  [/= \( [^:;]+ ‸: /, "a type ascription"],
  [/ ‸\? /, "a constructor test of an algebraic datatype"],
];

/** The refusal's message, if the tokens around a syntax error have a known shape. */
export function unsupportedShape(before: readonly string[], after: readonly string[]) {
  const window = `${before.join(" ")} ‸${after.join(" ")} `;
  const construct = SHAPES.find(([shape]) => shape.test(window))?.[1];
  return construct && `${construct} is not supported`;
}
