// How `--ltl` divides a text into SMV's operators and atoms of the model's language.
import { expect, test } from "vitest";
import { type Formula, parseFormula } from "../../../checker/src/readers/formulas/parse.ts";
import { describeRefusal } from "../../../checker/src/refusal.ts";

function divided(text: string, language: string): string {
  const show = ({ operator, operands, steps, start, end }: Formula): string =>
    operator
      ? `${operator}${steps ?? ""}(${operands.map(show).join(", ")})`
      : `‹${text.slice(start, end)}›`;
  try {
    return show(parseFormula(text, language));
  } catch (error) {
    return describeRefusal(error);
  }
}

test.for([
  ["lustre", "G (a and not b -> F n > 3)", "G(->(‹a and not b›, F(‹n > 3›)))"],
  ["lustre", "a and b U c", "and(‹a›, U(‹b›, ‹c›))"],
  ["lustre", "a U b U c", "U(U(‹a›, ‹b›), ‹c›)"],
  ["lustre", "G a => F b => c", "=>(G(‹a›), =>(F(‹b›), ‹c›))"],
  ["lustre", "F [1, 3] (0 -> pre n) > 2", "F1,3(‹(0 -> pre n) > 2›)"],
  ["lustre", "G (true -> n > pre n)", "G(‹(true -> n > pre n)›)"],
  ["lustre", "G {X (a)}", "G(‹{X (a)}›)"],
  ["lustre", "G F > X", "G(‹F > X›)"],
  ["vhdl", "G (a = '1' -> X b /= '|')", "G(->(‹a = '1'›, X(‹b /= '|'›)))"],
  ["vmt", "G ((> x 0) | ! |a b|)", "G(|(‹(> x 0)›, !(‹|a b|›)))"],
])("in %s, %s", ([language, text, expected]) => {
  expect(divided(text, language)).toBe(expected);
});

test.for([
  ["lustre", "G (a -> b)", "1:6: -> could be an implication or Lustre's arrow"],
  ["lustre", "G a -- or b", "1:5: a formula cannot hold a comment"],
  ["lustre", "G (a", "1:3: this ( is not closed"],
  ["lustre", "G a &", "1:6: a formula is expected"],
  ["lustre", "F [3, 1] a", "1:3: the first step is after the last"],
  ["vhdl", "G (a nand X b)", "1:6: nand must stand in an atom in braces"],
  ["vmt", "|a b| U |a  b|", "1:9: in quotes, white space must be single spaces"],
])("in %s, %s is refused", ([language, text, message]) => {
  expect(divided(text, language)).toContain(message);
});
