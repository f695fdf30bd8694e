/** U is the sort of first-order individuals, and the only one that quantifiers range over. */
export type Sort = Element | "U" | `(Array Int ${Element})`;

type Element = "Bool" | "Int" | "Real";

const ELEMENTS: readonly Element[] = ["Bool", "Int", "Real"];

/** The sort of the arrays of `element`, if there are any. */
export function arraySort(element: Sort): Sort | false {
  return ELEMENTS.includes(element as Element) && `(Array Int ${element as Element})`;
}

const ARRAYS = new Map(ELEMENTS.map((element) => [arraySort(element), element]));

/** The sort of an array's elements; false for any other sort. */
export function elementOf(sort: Sort): Sort | false {
  return ARRAYS.get(sort) ?? false;
}

type Signature = (sorts: readonly Sort[]) => Sort | false;

function exactly(count: number, sort: Sort, result: Sort): Signature {
  return (sorts) => sorts.length === count && same(sorts, sort) && result;
}

function same(sorts: readonly Sort[], sort: Sort): boolean {
  return sorts.every((other) => other === sort);
}

function numeric(sorts: readonly Sort[]): boolean {
  return same(sorts, "Int") || same(sorts, "Real");
}

/** For each operator, the sort of its result, or false where the arguments do not fit. */
export const SIGNATURES = {
  not: exactly(1, "Bool", "Bool"),
  and: (sorts) => sorts.length >= 2 && same(sorts, "Bool") && "Bool",
  or: (sorts) => sorts.length >= 2 && same(sorts, "Bool") && "Bool",
  "=>": exactly(2, "Bool", "Bool"),
  "=": (sorts) => sorts.length === 2 && sorts[0] === sorts[1] && "Bool",
  ite: (sorts) => sorts.length === 3 && sorts[0] === "Bool" && sorts[1] === sorts[2] && sorts[1],
  "<": (sorts) => sorts.length === 2 && numeric(sorts) && "Bool",
  "<=": (sorts) => sorts.length === 2 && numeric(sorts) && "Bool",
  "+": (sorts) => sorts.length >= 2 && numeric(sorts) && sorts[0],
  "-": (sorts) => (sorts.length === 1 || sorts.length === 2) && numeric(sorts) && sorts[0],
  "*": (sorts) => sorts.length === 2 && numeric(sorts) && sorts[0],
  "/": exactly(2, "Real", "Real"),
  div: exactly(2, "Int", "Int"),
  mod: exactly(2, "Int", "Int"),
  to_real: exactly(1, "Int", "Real"),
  to_int: exactly(1, "Real", "Int"),
  select: (sorts) => sorts.length === 2 && sorts[1] === "Int" && elementOf(sorts[0]),
  store: ([array, index, element, more]) =>
    !more && index === "Int" && elementOf(array) === element && array,
  const: (sorts) => sorts.length === 1 && arraySort(sorts[0]),
  forall: exactly(1, "Bool", "Bool"),
  exists: exactly(1, "Bool", "Bool"),
} satisfies Record<string, Signature>;

export type Operator = keyof typeof SIGNATURES;

export function isOperator(name: string): name is Operator {
  return Object.hasOwn(SIGNATURES, name);
}
