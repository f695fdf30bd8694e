import type { Term } from "../../formulas.ts";

const SIGNS = new Map([
  ["and", " & "],
  ["or", " | "],
  ["=>", " => "],
  ["=", " <=> "],
]);

/** `=` between formulas is an equivalence. */
function isEquation({ op, args }: Term): boolean {
  return op === "=" && args[0].sort === "U";
}

/** A term in FOF, under `depth` quantifiers. Reading the text gives the same term again. */
export function print(term: Term, depth = 0): string {
  const { op, name, args } = term;
  const joined = (parts: readonly Term[], sign: string | undefined): string =>
    parts.map((part) => print(part, depth)).join(sign);
  switch (op) {
    case "true":
      return "$true";
    case "false":
      return "$false";
    case "bound":
      return `X${depth - Number(name)}`;
    case "symbol":
      return args.length === 0 ? name : `${name}(${joined(args, ", ")})`;
    case "forall":
      return `! [X${depth + 1}] : ${print(args[0], depth + 1)}`;
    case "exists":
      return `? [X${depth + 1}] : ${print(args[0], depth + 1)}`;
    case "not":
      return isEquation(args[0]) ? joined(args[0].args, " != ") : `~ ${print(args[0], depth)}`;
    default:
      return isEquation(term) ? joined(args, " = ") : `(${joined(args, SIGNS.get(op))})`;
  }
}
