// The operators of SMT-LIB's arithmetic that few texts use.
import { apply, equal, integer, ite, type Term } from "./formulas.ts";
import { demand } from "./refusal.ts";
import { FORMS, nameOf } from "./smtlib.ts";
import { OPERATORS, toReal } from "./smtlib-operators.ts";

function absolute([a]: Term[]): Term {
  const zero = a.sort === "Real" ? toReal(integer(0)) : integer(0);
  return ite(apply("<", [a, zero]), apply("-", [a]), a);
}

const floor = (a: Term): Term => apply("to_int", [toReal(a)]);

OPERATORS.set("abs", [1, 1, absolute]);
OPERATORS.set("to_int", [1, 1, ([a]) => floor(a)]);
OPERATORS.set("is_int", [1, 1, ([a]) => equal(toReal(floor(a)), toReal(a))]);

// ((_ divisible n) a)
FORMS.add({
  operator({ items: [head, ...rest] }) {
    const [mark, name, index] = head?.items ?? [];
    if (mark?.text !== "_") return;
    const known = head.items.length === 3 && nameOf(mark) === "_" && nameOf(name) === "divisible";
    demand(known, "of the indexed operators, only (_ divisible n) is supported");
    const positive = index.kind === "number" && /^[1-9]\d{0,1299}$/.test(index.text);
    demand(positive, "divisible needs a numeral above 0");
    demand(rest.length === 1, "the number of arguments is wrong");
    return ([a]) => equal(apply("mod", [a, integer(BigInt(index.text))]), integer(0));
  },
});
