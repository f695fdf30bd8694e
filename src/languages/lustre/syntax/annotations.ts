// Tells an annotation from a comment, and both from a slip of the pen that would hide a property.
import { distance } from "../../../runtime/suggest.ts";

const MARKS = ["%PROPERTY", "%MAIN", "%IVC", "%REALIZABLE", "@contract"];
const CONTRACT_ITEM = /^(assume|guarantee|require|ensure|mode|import)s?$/;

/** Why a comment that opens with `sign`, `blanks` and `word` is refused, if it is. */
export function nearMiss(sign: string, blanks: string, word: string): string | undefined {
  const lower = word.toLowerCase();
  const meant = MARKS.find((mark) => {
    const own = mark.slice(1);
    if (blanks) return word === own;
    const isPlural = lower === "properties" && own === "PROPERTY";
    return isPlural || word.startsWith(own) || distance(lower, own.toLowerCase()) <= 1;
  });
  if (meant === "@contract") return "did you mean (*@contract?";
  if (meant) return sign + blanks + word === meant ? `write --${meant}` : `did you mean ${meant}?`;
  const isItem = sign === "@" && !blanks && CONTRACT_ITEM.test(word);
  return isItem ? "the items of a contract stand in (*@contract … *)" : undefined;
}
