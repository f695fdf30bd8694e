// Which comments are annotations. To pass over one could hide a property or an assumption.

export const ANNOTATION = /(?:--|\(\*|\/\*)[%!](?:PROPERTY|MAIN|IVC|REALIZABLE)|[(/]\*@contract/;

const COMMENT = /(?:--|\/\/)[^\n]*|\(\*[\s\S]*?(?:\*\)|$)|\/\*[\s\S]*?(?:\*\/|$)/;
const NOT_CODE = new RegExp(`${ANNOTATION.source}|"[^"]*"|${COMMENT.source}`, "g");

/** The text without its comments and strings. What an annotation holds is code. */
export function codeOf(text: string): string {
  return text.replace(NOT_CODE, " ");
}

/** At the opener of a comment: its mark, any space, and its first word. */
const OPENING = /..([%!@])([ \t]*)(\w+)/y;
const ACTED_ON = ["PROPERTY", "MAIN", "IVC", "REALIZABLE", "contract"];
/** Earlier versions of Kind 2 had a comment for each item of a contract. */
const ITEM = /^(assume|guarantee|require|ensure|mode|import)s?$/;

/** Whether they differ by at most one letter that is added, dropped, changed or swapped. */
function isOneSlipFrom(a: string, b: string): boolean {
  let same = 0;
  while (same < b.length && a[same] === b[same]) same++;
  const [x, y] = [a.slice(same), b.slice(same)];
  const swapped = x.slice(1, 2) + x.slice(0, 1) + x.slice(2);
  return x.slice(1) === y.slice(1) || x.slice(1) === y || x === y.slice(1) || swapped === y;
}

/** The opening of the comment at `offset`, if it is so like an annotation that it may mean one. */
export function nearMissAt(source: string, offset: number): string | undefined {
  OPENING.lastIndex = offset;
  const match = OPENING.exec(source);
  if (!match) return undefined;
  const [opening, mark, space, word] = match;
  if (space) return ACTED_ON.includes(word) ? opening : undefined;
  const lower = word.toLowerCase();
  const isNear = (known: string): boolean =>
    word.startsWith(known) || isOneSlipFrom(lower, known.toLowerCase());
  const isItem = mark === "@" && ITEM.test(word);
  return isItem || lower === "properties" || ACTED_ON.some(isNear) ? opening : undefined;
}
