// Random words, and SMT-LIB's operators on them as z3 4.8 knows them.
import type { Random } from "../campaigns/campaign.ts";

/** Often small, or near to where a signed or an unsigned word wraps. */
export function randomBits(random: Random, width: number): bigint {
  let any = 0n;
  for (let i = 0; i < width; i += 16) any = (any << 16n) + BigInt(random.below(2 ** 16));
  const near = BigInt(random.below(5) - 2);
  const half = 1n << BigInt(width - 1);
  const choices = [any, any, near, near, half + near, BigInt(random.below(width + 2))];
  return BigInt.asUintN(width, random.pick(choices));
}

const OVERFLOW = /^bv([us])(add|sub|mul|div)o$/;

/** An operator of SMT-LIB 2.7 is spelled out in older ones. */
export function forZ3(name: string, indices: bigint[], args: string[], width: number): string {
  const [, sign, op] = OVERFLOW.exec(name) ?? [];
  if (op) {
    const widen = (arg) => `((_ ${sign === "s" ? "sign" : "zero"}_extend ${width}) ${arg})`;
    const apply = (operands) => `(bv${op === "div" ? "sdiv" : op} ${operands.join(" ")})`;
    const differs = `(distinct ${apply(args.map(widen))} ${widen(apply(args))})`;
    return op === "div" ? `(and (distinct ${args[1]} (_ bv0 ${width})) ${differs})` : differs;
  }
  const [a] = args;
  const zero = `(_ bv0 ${width})`;
  if (name === "bvnego") return `(and (bvslt ${a} ${zero}) (= ${a} (bvneg ${a})))`;
  if (name === "ubv_to_int") return `(bv2nat ${a})`;
  if (name === "sbv_to_int")
    return `(- (bv2nat ${a}) (ite (bvslt ${a} ${zero}) ${2n ** BigInt(width)} 0))`;
  return `(${indices.length > 0 ? `(_ ${name} ${indices.join(" ")})` : name} ${args.join(" ")})`;
}
