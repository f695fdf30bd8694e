// SMT-LIB's arrays, from Int to Bool, Int or Real.
import { apply, arraySort, elementOf, type Sort, type Term } from "./formulas.ts";
import { demand } from "./refusal.ts";
import { FORMS, itemsOf, nameOf } from "./smtlib.ts";
import { toReal } from "./smtlib-operators.ts";

/** An integer may stand for an element that is real. */
function element(array: Sort | undefined, term: Term): Term {
  return array && elementOf(array) === "Real" ? toReal(term) : term;
}

/** `(select a i)` or `(store a i v)` */
function access(op: "select" | "store", args: readonly Term[]): Term {
  return apply(
    op,
    args.map((arg, i) => (i === 2 ? element(args[0].sort, arg) : arg)),
  );
}

/** `((as const sort) v)` */
function constantArray(sort: Sort, value: Term): Term {
  const array = apply("const", [element(sort, value)]);
  demand(array.sort === sort, `this is a constant of ${array.sort}, not of ${sort}`);
  return array;
}

FORMS.add({
  sort({ items }, sorts) {
    if (items.length !== 3 || items[0].kind !== "symbol" || items[0].text !== "Array") return;
    const [, index, element] = items.map((item) => item.kind === "symbol" && sorts.get(item.text));
    const array = index === "Int" && element && arraySort(element);
    demand(array, "only arrays from Int to Bool, Int or Real are supported");
    return array;
  },

  operator({ items: [head, ...rest] }, script) {
    if (head?.items[0]?.text === "as") {
      const [, name, written] = itemsOf(head, 3);
      demand(nameOf(name) === "const" && rest.length === 1, "((as const sort) value) is expected");
      const sort = script.sortOf(written);
      return ([value]) => constantArray(sort, value);
    }
    const op = head?.kind === "symbol" && rest.length > 0 && head.text;
    if (op !== "select" && op !== "store") return;
    // These names are not reserved: a text may give them to functions of its own.
    const isOwn = script.locals.get(op) || script.scope.get(op)?.parameters.length;
    return isOwn ? undefined : (args) => access(op, args);
  },
});
