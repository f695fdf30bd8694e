import { execFileSync } from "node:child_process";
import type { Term } from "../../../../checker/src/formulas.ts";
import { subterms } from "../../../../checker/src/kernel/traverse.ts";
import { loadReader } from "../../../../checker/src/languages.ts";
import { formatValue, replay } from "../../../../checker/src/methods/replay.ts";
import { describeRefusal, Refusal } from "../../../../checker/src/refusal.ts";
import { rootsOf } from "../../../../checker/src/roots.ts";
import type { Model, Source } from "../../../../checker/src/system.ts";
import { isVariable, wellFormed } from "../../../../checker/src/well-formed.ts";

const readLustre = await loadReader("lustre");

type Options = Partial<Source> & { files?: Record<string, string> };

export function read(text: string, { files = {}, ...options }: Options = {}): Model {
  const include = (path: string): string => {
    if (!Object.hasOwn(files, path)) throw new Refusal(`${path} is missing`);
    return files[path];
  };
  return wellFormed(readLustre({ name: "m.lus", text, properties: [], include, ...options }));
}

export function refusal(text: string, options?: Options): string {
  try {
    read(text, options);
  } catch (error) {
    if (error instanceof Refusal) return describeRefusal(error);
    throw error;
  }
  return "accepted";
}

export function show({ op, name, args }: Term): string {
  return args.length === 0 ? name || op : `${name || op}(${args.map(show).join(", ")})`;
}

/** The stream's value at each step, as `replay` finds it. Unnamed first values are 99 or true. */
export function run(model: Model, stream: string, inputs: Record<string, string>): string {
  const columns = new Map(Object.entries(inputs).map(([name, row]) => [name, row.split(" ")]));
  const first = new Map(
    model.registers.map(({ variable }) => [
      variable.name,
      variable.sort === "Bool" ? "true" : "99",
    ]),
  );
  const term = model.streams.find(({ name }) => name === stream)?.term as Term;
  const [column] = columns.values();
  const at = (steps: number) =>
    replay(model, { steps, first, inputs: columns, functions: new Map() }, term);
  return column.map((_, i) => formatValue(at(i + 1))).join(" ");
}

function text(term: Term, step: number): string {
  const args = term.args.map((arg) => `t${arg.id}_${step}`).join(" ");
  if (term.value) {
    const { n, d } = term.value;
    const size = term.sort === "Int" ? `${n < 0n ? -n : n}` : `(/ ${n < 0n ? -n : n}.0 ${d}.0)`;
    return n < 0n ? `(- ${size})` : size;
  }
  return args ? `(${term.name ? `|${term.name}|` : term.op} ${args})` : term.op;
}

/** Each property by BMC and k-induction on z3, which shares nothing with the project's engines. */
export function verdicts(model: Model, depth = 6, milliseconds = 0): Record<string, string> {
  const terms = subterms([...rootsOf(model), ...model.registers.map(({ variable }) => variable)]);
  const calls = terms.filter(({ op, args }) => op === "symbol" && args.length > 0);
  const declare = ({ name, args, sort }: Term) =>
    `(declare-fun |${name}| (${args.map((arg) => arg.sort).join(" ")}) ${sort})`;
  const script = [...new Set(calls.map(declare)), "(declare-const start Bool)"];
  if (milliseconds) script.push(`(set-option :timeout ${milliseconds})`);
  for (let step = 0; step <= depth; step++) {
    for (const term of terms) {
      script.push(`(declare-const t${term.id}_${step} ${term.sort})`);
      if (!isVariable(term)) script.push(`(assert (= t${term.id}_${step} ${text(term, step)}))`);
    }
    for (const { variable, first, next } of model.registers) {
      const now = `t${variable.id}_${step}`;
      if (step > 0) script.push(`(assert (= ${now} t${next.id}_${step - 1}))`);
      else if (first) script.push(`(assert (=> start (= ${now} ${text(first, 0)})))`);
    }
    for (const { term } of model.assumptions) script.push(`(assert t${term.id}_${step})`);
    for (const { term } of model.properties) {
      const before = Array.from({ length: step }, (_, i) => `t${term.id}_${i}`).join(" ");
      const broken = `(not t${term.id}_${step})`;
      script.push(
        `(check-sat-assuming (start ${broken}))(check-sat-assuming (${before} ${broken}))`,
      );
    }
  }
  const options = { input: script.join("\n"), encoding: "utf8", maxBuffer: 2 ** 26 } as const;
  const answers = execFileSync("z3", ["-in", "-T:20"], options).split("\n");
  const verdict = (i: number, reachable: boolean): string => {
    for (let step = 0; step <= depth; step++) {
      const [base, induction] = answers.slice(2 * (step * model.properties.length + i));
      if (base === "sat") return reachable ? "valid" : "falsified";
      if (base !== "unsat") break;
      if (induction === "unsat") return reachable ? "falsified" : "valid";
    }
    return "unknown";
  };
  return Object.fromEntries(
    model.properties.map(({ name, kind }, i) => [name, verdict(i, kind === "reachable")]),
  );
}
