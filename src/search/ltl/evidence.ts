// An answer as evidence for the board, whose terms stand apart from its plain data.
import type { Term } from "../../trusted/terms.ts";
import type { Evidence } from "../common/engine.ts";
import type { Answer, Lasso, Ranking, Winning } from "./question.ts";

interface Data {
  readonly kind: Answer["kind"];
  /** The length of each list of terms. */
  readonly lengths: readonly number[];
  /** The k of each invariant. */
  readonly ks: readonly number[];
  readonly lasso?: Lasso;
  readonly sample?: Winning["sample"];
}

export const LTL = "ltl";

function listsOf(answer: Answer): (readonly Term[])[] {
  const ofRanking = (ranking?: Ranking) =>
    ranking ? [ranking.ranks, ranking.invariant.conjuncts] : [];
  if (answer.kind === "lasso") return [];
  if (answer.kind === "ranking") return ofRanking(answer);
  const { strategy, invariant, assumed, paths } = answer;
  const tables = [strategy.choices, strategy.firsts, strategy.memory];
  const columns = tables.flatMap((table) => [[...table.keys()], [...table.values()]]);
  return [...columns, invariant.conjuncts, assumed, ...ofRanking(paths)];
}

function dataOf(answer: Answer): Omit<Data, "kind" | "lengths"> {
  if (answer.kind === "lasso") return { ks: [], lasso: answer };
  if (answer.kind === "ranking") return { ks: [answer.invariant.k] };
  const { invariant, paths, sample } = answer;
  return { ks: paths ? [invariant.k, paths.invariant.k] : [invariant.k], sample };
}

export function evidenceOf(answer: Answer): Evidence {
  const lists = listsOf(answer);
  const data: Data = {
    kind: answer.kind,
    lengths: lists.map(({ length }) => length),
    ...dataOf(answer),
  };
  return { claim: LTL, holds: answer.kind === "ranking", terms: lists.flat(), data };
}

export function answerOf({ terms, data }: Evidence): Answer {
  const { kind, lengths, ks, lasso, sample } = data as Data;
  if (lasso) return { kind: "lasso", trace: lasso.trace, loop: lasso.loop };
  const rest = [...terms];
  const lists = lengths.map((length) => rest.splice(0, length));
  const list = (): Term[] => lists.shift() as Term[];
  const ranking = (k: number): Ranking => ({ ranks: list(), invariant: { k, conjuncts: list() } });
  if (kind === "ranking") return { kind: "ranking", ...ranking(ks[0]) };
  const table = (): Map<Term, Term> => {
    const [keys, values] = [list(), list()];
    return new Map(keys.map((key, i) => [key, values[i]]));
  };
  const strategy = { choices: table(), firsts: table(), memory: table() };
  const [invariant, assumed] = [{ k: ks[0], conjuncts: list() }, list()];
  const paths = ks.length > 1 ? ranking(ks[1]) : undefined;
  return { kind: "strategy", strategy, invariant, assumed, paths, sample };
}
