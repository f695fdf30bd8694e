import type { Term } from "../../formulas.ts";

const SIGNS = new Map([
  ["and", " & "],
  ["or", " | "],
  ["=>", " => "],
  ["=", " <=> "],
]);

/** A term in FOF, under `depth` quantifiers. Reading the text gives the same term again. */
export function print({ op, name, args }: Term, depth = 0): string {
  if (op === "bound") return `X${depth - Number(name)}`;
  if (op === "forall") return `! [X${depth + 1}] : ${print(args[0], depth + 1)}`;
  if (op === "exists") return `? [X${depth + 1}] : ${print(args[0], depth + 1)}`;
  if (op === "true" || op === "false") return `$${op}`;
  const denied = op === "not" && args[0].op === "=" && args[0].args[0].sort === "U";
  const parts = (denied ? args[0].args : args).map((arg) => print(arg, depth));
  if (op === "symbol") return args.length > 0 ? `${name}(${parts.join(", ")})` : name;
  if (denied || args[0].sort === "U") return parts.join(denied ? " != " : " = ");
  return op === "not" ? `~ ${parts[0]}` : `(${parts.join(SIGNS.get(op))})`;
}
