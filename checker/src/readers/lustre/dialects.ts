// Names the construct or the dialect of a phrase that is refused. It serves only the messages.

/** Each pattern is tried on a phrase's tokens, joined by spaces, with `§` before the refused one. */
const CONSTRUCTS: readonly (readonly [RegExp, string])[] = [
  [/§ # open\b/, "#open belongs to lustrec, and is"],
  [
    /@contract (§ )?(?!assume |guarantee )\w+ \(|§ ..@contract (?!assume |guarantee )\w+ \(/,
    "a signature in (*@contract is FRET's old header of a contract, and is",
  ],
  [
    /§ (package|model|uses|extern|unsafe) \w/,
    "packages and external nodes belong to Lustre V6, and are",
  ],
  [/§ < <|< § </, "static arguments in << >> belong to Lustre V6, and are"],
  [/§ (#|nor) |\bcurrent §|§ current\b/, '"current", "#" and "nor" belong to Lustre V6, and are'],
  [/\bautomaton (§ )?\w/, "automata belong to lustrec and Scade, and are"],
  [/\bfby (§ )?\(.*§ ;|§ fby\b/, "fby with three arguments belongs to Scade, and is"],
  [/\b(datatype|match) (§ )?[\w(]|§ \?/, "algebraic datatypes are"],
  [/\b(set|map) (§ )?[<[]|§ in \S|§ map\b/, "sets and maps are"],
  [/\bhistory (§ )?\(/, "history types are"],
  [/\bfunction rec §|§ (lemma|decreases) \w|\bwith §/, "recursion is"],
  [/§ [<@]/, "type parameters are"],
  [/§ when\b/, '"when" outside a merge is'],
  [/§ ~/, '"~" is'],
];

/** `before` and `after` are the texts of the tokens around the place of the refusal. */
export function naming(message: string, before: string[], after: string[]): string {
  const phrase = [...before, "§", ...after, ""].join(" ");
  const construct = CONSTRUCTS.find(([pattern]) => pattern.test(phrase))?.[1];
  return construct ? `${construct} not supported (${message})` : message;
}
