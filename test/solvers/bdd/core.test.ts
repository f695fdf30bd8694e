// The BDD operations against truth tables, with collections and siftings in between.
import { expect, test } from "vitest";
import { Bdd, GivesWay } from "../../../src/solvers/bdd/core/bdd.ts";
import { ONE, ZERO } from "../../../src/solvers/bdd/core/nodes.ts";
import { Random, range } from "../../campaigns/campaign.ts";
import { finish } from "../../support/tasks.ts";

const VARIABLES = range(0, 6);
const ROWS = range(0, 64);

const singly = (count) => range(0, count).map((variable) => [variable]);
const trueIn = (row) => new Set(VARIABLES.filter((variable) => (row >> variable) & 1));
const tableOf = (bdd, edge) => ROWS.map((row) => bdd.holds(edge, trueIn(row)));

function randomStep(random, bdd, known) {
  const [f, g, h] = range(0, 3).map(() => random.pick(known));
  const mask = random.below(64);
  const cube = () => bdd.cube(trueIn(mask));
  const some = (row, holds) => ROWS.some((other) => !((other ^ row) & ~mask) && holds(other));
  return random.pick([
    [() => f.edge ^ 1, (row) => !f.table[row]],
    [() => bdd.and(f.edge, g.edge), (row) => f.table[row] && g.table[row]],
    [() => bdd.or(f.edge, g.edge), (row) => f.table[row] || g.table[row]],
    [() => bdd.ite(f.edge, g.edge ^ 1, g.edge), (row) => f.table[row] !== g.table[row]],
    [() => bdd.ite(f.edge, g.edge, h.edge), (row) => (f.table[row] ? g : h).table[row]],
    [() => bdd.and(g.edge, bdd.simplify(f.edge, g.edge)), (row) => f.table[row] && g.table[row]],
    [
      () => bdd.andExists(f.edge, g.edge, cube()),
      (row) => some(row, (other) => f.table[other] && g.table[other]),
    ],
  ]);
}

test.for(range(0, 12))("random operations agree with truth tables: seed %i", (seed) => {
  const random = new Random(seed);
  const blocks = seed % 2 ? singly(6) : [[3, 0], [1], [5, 2, 4]];
  const bdd = new Bdd(blocks, { collectAt: 30, siftAt: 5 });
  const known = VARIABLES.map((variable) => ({
    edge: bdd.keep(bdd.literal(variable)),
    table: ROWS.map((row) => trueIn(row).has(variable)),
  }));
  for (let step = 0; step < 150; step++) {
    const [operation, meaning] = randomStep(random, bdd, known);
    const made = { edge: finish(bdd.run(operation)), table: ROWS.map(meaning) };
    if (made.edge > ZERO) known[known.length < 16 ? known.length : 6 + random.below(10)] = made;
    expect(tableOf(bdd, made.edge)).toEqual(made.table);
    if (made.edge !== ZERO) expect(bdd.holds(made.edge, bdd.pick(made.edge))).toBe(true);
    bdd.release(0, ...known.map(({ edge }) => edge));
    if (step % 25 > 0) continue;
    finish(bdd.reorder(1e6));
    expect(bdd.count).toBe(1 + bdd.size(...known.map(({ edge }) => edge)));
    for (const { edge, table } of known) expect(tableOf(bdd, edge)).toEqual(table);
    const distinct = (key) => new Set(known.map((each) => `${each[key]}`)).size;
    expect(distinct("edge")).toBe(distinct("table"));
  }
});

/** Two words are equal. That takes 2ⁿ nodes where one is above the other, and 3n where they alternate. */
function equalWords(bdd, width) {
  return range(0, width).reduce((all, i) => {
    const other = bdd.literal(width + i);
    return bdd.and(all, bdd.ite(bdd.literal(i), other, other ^ 1));
  }, ONE);
}

test("sifting finds the order in which an equality is small", () => {
  const bdd = new Bdd(singly(20));
  const equal = finish(bdd.run(() => equalWords(bdd, 10)));
  expect(bdd.size(equal)).toBeGreaterThan(2000);
  finish(bdd.reorder(1e6));
  expect(bdd.size(equal)).toBeLessThan(60);
  expect(equalWords(bdd, 10)).toBe(equal);
});

test("renaming moves a function to other variables", () => {
  const bdd = new Bdd(singly(4));
  const renaming = bdd.renaming([
    [0, 1],
    [2, 3],
  ]);
  const over = (a, b) => bdd.and(bdd.literal(a), bdd.literal(b, false)) ^ 1;
  expect(bdd.rename(over(0, 2), renaming)).toBe(over(1, 3));
});

test("a long operation pauses, and gives way at the limit on nodes", () => {
  const roomy = new Bdd(singly(34), { fixed: true });
  expect([...roomy.run(() => equalWords(roomy, 17))].length).toBeGreaterThan(0);
  const tight = new Bdd(singly(34), { mostNodes: 20_000 });
  expect(() => finish(tight.run(() => equalWords(tight, 17)))).toThrow(GivesWay);
  expect(tight.capacity).toBeLessThanOrEqual(32_768);
});
