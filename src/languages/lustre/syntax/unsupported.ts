// The constructs of Kind 2, JKind and other Lustre dialects that are refused, by name. Their words
// are not reserved, so each is recognized only where the text fails to parse or a name is unknown.

const V6 = "of Lustre V6";

const WORDS: readonly (readonly [words: string, construct: string])[] = [
  ["datatype", "an algebraic datatype"],
  ["match", "pattern matching"],
  ["history", "a history type"],
  ["set", "a set type"],
  ["map", "a map"],
  ["in", "a membership test"],
  ["lsh rsh && || ++", "a bit-vector operator without machine integers"],
  ["current", `a clock operator ${V6}`],
  ["automaton", "a state machine of lustrec or Scade"],
  ["assumption_vars", "assumption generation"],
  ["rec decreases", "a recursive function"],
  ["with", "static recursion or an update by keyword"],
  ["extern", `an external node ${V6}`],
  ["package model", `a package ${V6}`],
  ["#", `the at-most-one operator ${V6}`],
  ["@", "a type argument"],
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
  [/‸# (open|include) /, "lustrec's #open"],
  [
    /@contract ‸\w+ \( |‸[(/]\*@contract \w+ \( \w+ [:,] /,
    "FRET's old header (*@contract Name (…)",
  ],
  [/\w < ‸< |\w ‸< < /, `a static argument ${V6}, << >>,`],
  [/ fby \( [^;]* ‸; /, "Scade's fby(x; delay; first)"],
  [/(node|function|contract|imported|type) \w+ ‸< |^\w+ ‸< \w+ [>;] /, "a type parameter"],
  [/(:|=|\^) (?!map |set )\w+ ‸< (\w+|\[) (>|,|;|<|\^|\w)/, "a type argument"],
  [/\{ ‸\} /, "an empty set"],
  [/ ‸when /, "when, other than in a whole branch of a merge,"],
  [/MAIN : ‸false /, "MAIN : false"],
  [/ ‸\? /, "a constructor test of an algebraic datatype"],
];

/** The refusal's message, if the tokens around a syntax error have a known shape. */
export function unsupportedShape(before: readonly string[], after: readonly string[]) {
  const window = `${before.join(" ")} ‸${after.join(" ")} `;
  const construct = SHAPES.find(([shape]) => shape.test(window))?.[1];
  return construct && `${construct} is not supported`;
}
