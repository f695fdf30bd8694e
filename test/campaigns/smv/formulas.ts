// Random formulas of LTL and CTL.
import type { Random } from "../campaign.ts";
import { ATOM, inside, joined, levelOf, type Phrase } from "./phrases.ts";

export interface Formula {
  readonly text: string;
  readonly level: number;
  /** `atom`, a connective, an operator of LTL, or one of CTL such as `AG` and `EU`. */
  readonly operator: string;
  readonly args: readonly Formula[];
  readonly steps?: readonly [number, number];
  readonly atom?: Phrase;
}

export function formula(
  random: Random,
  logic: "ltl" | "ctl",
  atom: () => Phrase,
  size: number,
): Formula {
  if (size === 0) {
    const phrase = atom();
    return { ...phrase, operator: "atom", args: [], atom: phrase };
  }
  const part = (own: number) => formula(random, logic, atom, own);
  const pair = (total: number) => {
    const left = random.below(total + 1);
    return [part(left), part(total - left)];
  };
  const level = levelOf("X");
  const form = random.below(10);
  if (form === 0) {
    const args = [part(size)];
    const isUnary = args[0].level === level;
    return { text: `!${inside(args[0], isUnary ? level : ATOM)}`, level, operator: "!", args };
  }
  if (form < 3) {
    const [operator, args] = [random.pick(["&", "|", "->", "->", "<->", "xor"]), pair(size)];
    return { ...joined(args[0], operator, args[1]), operator, args };
  }
  const first = random.below(2);
  const steps = random.oneIn(6) ? ([first, first + random.below(2)] as const) : undefined;
  const quantifier = logic === "ctl" ? random.pick(["A", "E"]) : "";
  if (form < 5) {
    const args = pair(size - 1);
    const operator = quantifier ? `${quantifier}U` : random.pick([..."UUVST"]);
    if (!quantifier) return { ...joined(args[0], operator, args[1]), operator, args };
    // Directly inside the brackets NuSMV has no `?`, and a sign after the bounds would join them.
    const [a, b] = args.map((arg) => (/\?|^-/.test(arg.text) ? `(${arg.text})` : arg.text));
    const text = `${quantifier} [${a} ${steps ? `BU ${steps.join("..")}` : "U"} ${b}]`;
    return { text, level, operator, args, steps };
  }
  const own = random.pick([...(quantifier ? "XFG" : "XFFGGGYZHO")]);
  const bounded = steps && "FGHO".includes(own) ? steps : undefined;
  const head = quantifier
    ? `${quantifier}${bounded ? `B${own} ${bounded.join("..")}` : own}`
    : `${own}${bounded ? ` [${bounded}]` : ""}`;
  const args = [part(size - 1)];
  return {
    text: `${head} ${inside(args[0], level)}`,
    level,
    operator: quantifier + own,
    args,
    steps: bounded,
  };
}
