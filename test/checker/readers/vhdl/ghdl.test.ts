import { describe, expect, test } from "vitest";
import { runSystem, seeded } from "../../../jobs/vhdl/simulate.ts";
import { needs } from "../../../support/outside.ts";
import { bothRuns, clocked, design, inGhdl, read, refusal } from "./support.ts";

/** Outputs with random expressions, none of which has a run-time error. */
function randomExpressions(seed: number) {
  const { below, among } = seeded(seed);
  const bits = (width: number, levels: string) =>
    `"${Array.from({ length: width }, () => among([...levels])).join("")}"`;
  const logical = () => among(["and", "or", "xor", "nand", "nor", "xnor"]);
  const pick = (depth: number, leaves, others) =>
    depth <= 0 ? among(leaves) : `(${among(others)()})`;

  function number(base: string, width: number, depth: number): string {
    const name = base[0];
    const of = (w: number) => number(base, w, depth - 1);
    const less = 1 + below(width);
    const odd = (w: number) => `(${of(w)} or ${bits(w, "1").replace(/1(?=1)/g, "0")})`;
    const other = base === "signed" ? "unsigned" : "signed";
    const leaves = [`resize(${name}, ${width})`, `resize(${name}(2 downto 0), ${width})`];
    return pick(depth, width === 5 ? [name] : leaves, [
      () => `${of(width)} ${among(["+", "-"])} ${of(less)}`,
      () => `${of(less)} - ${of(width)}`,
      () => (width > 2 ? `${among(["1", "3"])} ${among(["+", "-"])} ${of(width)}` : of(width)),
      () => (less < width ? `${of(less)} ${among(["*", "&"])} ${of(width - less)}` : of(width)),
      () => (width % 2 || width < 6 ? of(width) : `${of(width / 2)} * 3`),
      () => `${of(width)} / ${odd(1 + below(6))}`,
      () => `${of(1 + below(8))} ${among(["mod", "rem"])} ${odd(width)}`,
      () => (width > 2 ? `${of(width)} ${among(["/", "mod", "rem"])} 3` : of(width)),
      () => `${base === "signed" ? among(["-", "abs", "not"]) : "not"} ${of(width)}`,
      () => `${of(width)} ${logical()} ${among([of(width), bits(width, "01")])}`,
      () => `resize(${of(1 + below(9))}, ${width})`,
      () => `${base}(${number(other, width, depth - 1)})`,
      () => `to_${base}(${base === "signed" ? "" : "abs "}${integer(depth - 1)}, ${width})`,
      () => (width === 4 ? `${base}(two)` : of(width)),
    ]);
  }
  const integer = (depth: number): string =>
    pick(
      depth,
      ["i", "7", "(-4)"],
      [
        () => `${integer(depth - 1)} ${among(["+", "-", "*"])} ${integer(depth - 1)}`,
        () =>
          `${integer(depth - 1)} ${among(["/", "mod", "rem"])} ${among(["3", "(-3)", "(2 * i + 1)"])}`,
        () => `- ${integer(depth - 1)} mod 5`,
        () => `to_integer(${number(among(["signed", "unsigned"]), 1 + below(6), depth - 1)})`,
      ],
    );
  const logic = (depth: number): string =>
    pick(
      depth,
      ["l", "m", "v(1)", "v(i mod 4)", "u(3)", "s(4)"],
      [
        () => `${logic(depth - 1)} ${logical()} ${logic(depth - 1)}`,
        () => `not ${logic(depth - 1)}`,
      ],
    );
  const vector = (depth: number): string =>
    pick(
      depth,
      ["v", "two", "std_logic_vector(u(4 downto 1))"],
      [
        () =>
          `${vector(depth - 1)} ${logical()} ${among([vector(depth - 1), bits(4, "01UXZWLH-"), 'x"A"'])}`,
        () => `not ${vector(depth - 1)}`,
        () => `v(1 downto 0) & ${logic(depth - 1)} & ${logic(depth - 1)}`,
        () => `std_logic_vector(${number("signed", 4, depth - 1)})`,
      ],
    );
  const order = () => among(["=", "/=", "<", "<=", ">", ">="]);
  const boolean = (depth: number): string =>
    pick(
      depth,
      ["b"],
      [
        () => `${boolean(depth - 1)} ${logical()} not ${boolean(depth - 1)}`,
        () => `${number("signed", 5, depth - 1)} ${order()} ${among([integer(1), "100", '"101"'])}`,
        () =>
          `${number("unsigned", 3, depth - 1)} ${order()} ${among([number("unsigned", 6, 1), "9"])}`,
        () => `${integer(depth - 1)} ${order()} ${integer(depth - 1)}`,
        () => `${vector(depth - 1)} ${among(["=", "/="])} ${vector(depth - 1)}`,
        () => `${logic(depth - 1)} /= '${among([..."01UXZH"])}'`,
      ],
    );

  const outputs = Array.from({ length: 12 }, (_, i) => i % 8).flatMap((top) => [
    [`signed(${top} downto 0)`, number("signed", top + 1, 2)],
    [`unsigned(${top} downto 0)`, number("unsigned", top + 1, 2)],
    ["integer", integer(2)],
    ["std_logic", logic(2)],
    ["std_logic_vector(3 downto 0)", vector(2)],
    ["boolean", boolean(2)],
  ]);
  const ports = [
    ...["s : in signed(4 downto 0)", "u : in unsigned(4 downto 0)", "i : in integer range -9 to 9"],
    ...["l : in std_logic", "m : in std_logic", "b : in boolean"],
    ...["v", "two"].map((name) => `${name} : in std_logic_vector(3 downto 0)`),
    ...outputs.map(([type], i) => `o${i} : out ${type}`),
  ];
  return design(ports, "", outputs.map(([, value], i) => `o${i} <= ${value};`).join("\n"));
}

describe("the reader agrees with GHDL", () => {
  const seeds = Array.from({ length: Number(process.env.VHDL_SEEDS ?? 4) }, (_, i) => i);
  test.for(seeds)("on random expressions, seed %i", (seed, context) => {
    needs(context, "ghdl");
    const { ours, theirs } = bothRuns(randomExpressions(seed), seed, 40, /^two/);
    expect(ours).toHaveLength(40);
    expect(ours).toEqual(theirs);
  });

  test("on a process, with its default values", (context) => {
    needs(context, "ghdl");
    const ports = [
      ...["go : in std_logic", "k : in integer range 0 to 3", "x : in unsigned(2 downto 0)"],
      ...["shown : out unsigned(2 downto 0)", 'marks : out std_logic_vector(0 to 3) := x"5"'],
      ...["total : out integer range 99 downto 0", "echo : out std_logic", "late : out boolean"],
    ];
    const declarations = `type phase is (idle, busy, done); subtype small is integer range 0 to 7;
      type entry is record seen : boolean; n, m : small; end record;
      type table is array (3 downto 0) of entry; signal t : table; signal p : phase;
      type words is array (0 to 1) of unsigned(2 downto 0);
      signal w : words := (others => (others => '1')); constant STEP : natural := 2 * 3 - 5;`;
    const body = clocked(
      `count := (count + STEP) mod 8; echo <= go; late <= false;
      case p is
        when idle => if go = '1' or go = 'H' then p <= busy; elsif go = 'Z' then p <= done; end if;
        when busy | done => p <= idle when p > busy else done; late <= t(k).seen;
          t(k).seen <= not t(k).seen; t(k).n <= count; t(3 - k).m <= t(k).n;
          marks(k) <= go; marks(0 to 1) <= marks(2 to 3); shown <= w(k mod 2);
      end case;
      w(1) <= w(0) + x; w(0) <= w(1);
      if count /= 0 then total <= t(k).m + 21 / count; end if;`,
      "variable count : small := 5;",
    );
    const { ours, theirs } = bothRuns(design(ports, declarations, body), 1, 200);
    expect(ours).toHaveLength(200);
    expect(ours[0].get("shown")).toBe("UUU");
    expect(ours).toEqual(theirs);
  });

  test.for([
    ["a range", "n <= n + 1;"],
    ["an index", "v(n + 1) <= '1'; n <= (n + 1) mod 6;"],
    ["a divisor", "n <= (n + 1) mod 6; y <= 10 / (3 - n);"],
    ["a natural", "n <= (n + 1) mod 6; u <= to_unsigned(2 - n, 4);"],
    ["the range of integer", "y <= y * 1000;"],
  ])("on the cycle in which %s stops the simulation", ([, statements], context) => {
    needs(context, "ghdl");
    const signals = "signal v : std_logic_vector(3 downto 0); signal u : unsigned(3 downto 0);";
    const ports = ["n : out integer range 0 to 5", "y : out integer := 1"];
    const { ours, theirs } = bothRuns(design(ports, signals, clocked(statements)), 0, 20);
    expect(theirs.length).toBeLessThan(20);
    expect(ours).toEqual(theirs.slice(0, -1));
  });
});

describe("on composite values", () => {
  const ports = [
    "k : in integer range 0 to 1",
    "l : in std_logic",
    "v : in std_logic_vector(3 downto 0)",
    "u : in unsigned(3 downto 0)",
    "y : out std_logic_vector(3 downto 0)",
    "n : out unsigned(5 downto 0)",
    "b : out boolean",
  ];
  const types = `subtype nibble is std_logic_vector(3 downto 0);
    type row is array (0 to 2) of nibble; type grid is array (1 downto 0) of row;
    type widths is record short : unsigned(1 downto 0); long : unsigned(5 downto 0); end record;
    type lengths is record short : std_logic_vector(0 to 1); long : nibble; end record;
    type table is array (0 to 1) of widths; type flags is array (0 to 1) of boolean;
    type numbers is array (0 to 2) of unsigned(3 downto 0);`;

  test.for([
    ['signal g : grid := (others => (others => x"3"));', "y <= g(k)(2);"],
    ["signal g : grid;", "g <= (others => (others => v)); y <= g(k)(k);"],
    ["signal w : widths := (others => (others => '1'));", "n <= w.long;"],
    ["signal t : table := (others => (others => (others => '1')));", "n <= t(k).long;"],
    ["signal r : lengths;", "r <= (others => (others => l)); y <= r.long;"],
    ["signal r : row;", "r <= r(1 to 2) & v; y <= r(k);"],
    ["signal r : row;", "r(0 to 1) <= v & (l & v(2 downto 0)); r(2) <= not v; y <= r(k + 1);"],
    ["signal r : row;", "r(0 to 1) <= v & v; b <= r(1) & r(0) = r(0 to 1);"],
    ['signal r : numbers := (others => x"1");', "r <= u & r(0 to 1); n <= resize(r(2), 6);"],
    ["signal f : flags;", "f <= f(1) & (l = '1'); b <= f(0);"],
    ["signal f : boolean := true xor (false = true);", "b <= f;"],
  ])("%s %s", ([signals, statements], context) => {
    needs(context, "ghdl");
    const { ours, theirs } = bothRuns(design(ports, types + signals, clocked(statements)), 2, 12);
    expect(ours).toHaveLength(12);
    expect(ours).toEqual(theirs);
  });
});

test.for([
  ["k /= 0 and", true],
  ["k /= 0 nand", true],
  ["k = 0 or", true],
  ["k = 0 nor", true],
  ["k = 0 nand", false],
  ["k /= 0 nor", false],
  ["k = 0 xor", false],
  ["k = 0 xnor", false],
] as const)("whether %s spares a division by k is %s", ([left, isSpared], context) => {
  needs(context, "ghdl");
  const ports = ["k : in integer range 0 to 3", "b : out boolean"];
  const { ours, theirs } = bothRuns(design(ports, "", clocked(`b <= ${left} 6 / k > 2;`)), 1, 30);
  expect(ours.length === 30).toBe(isSpared);
  expect(ours).toEqual(isSpared ? theirs : theirs.slice(0, -1));
});

describe("the indices of an array that the text declares", () => {
  const text = (range: string, value: string) =>
    design(
      ["y : out boolean"],
      `type t is array (${range}) of std_logic; signal p : t;`,
      `y <= std_logic_vector(${value}) = "UU";`,
    );

  test.for([
    ["-1 to 0", "p", "cannot be negative"],
    ["-1 to 1", "p(0 to 0) & p(1)", "cannot be negative"],
    ["0 downto -2", "p(0) & p(0 downto 0)", "cannot be negative"],
    ["0 to 0", "p & p", "no room for 2 elements"],
  ])("are out of bounds for %s in %s", ([range, value, cause], context) => {
    expect(refusal(text(range, value)).message).toContain(cause);
    needs(context, "ghdl");
    expect(inGhdl(text(range, value), "clk", "boolean")).toContain("bound check failure");
  });

  test.for([
    ["-1 to 1", "p(0 to 1)"],
    ["1 downto -1", "p(1 downto 0)"],
  ])("are within bounds for %s in %s", ([range, value], context) => {
    expect(runSystem(read(text(range, value)), [new Map()])[0].streams.get("y")).toBe(1n);
    needs(context, "ghdl");
    expect(inGhdl(text(range, value), "clk", "boolean")).toBe("true");
  });
});

test.for(['"0X" & "00" = p', 'p = "0X" & "00"'])(
  "%s is not true of two zeros",
  (value, context) => {
    const pair = `type pair is array (0 to 1) of unsigned(1 downto 0);
    signal p : pair := (others => "00");`;
    const text = design(["y : out boolean"], pair, `y <= ${value};`);
    expect(runSystem(read(text, "y"), [new Map()])[0].holds).toBe(false);
    needs(context, "ghdl");
    expect(inGhdl(text, "clk", "boolean")).toBe("false");
  },
);

test.for([
  ["q(0) <= q(0) + 1;", "", false],
  ["q(0) <= w;", `w <= "X" when rst = '1' else "0";`, false],
  ["q <= p;", "", true],
] as const)(
  "after a reset with %s %s, that two undefined numbers are equal is %s",
  ([statement, wire, areEqual], context) => {
    const signals = `type one is array (0 to 0) of unsigned(0 downto 0); signal p, q : one;
    signal w : unsigned(0 downto 0);`;
    const process = clocked(`if rst = '1' then ${statement} end if;`);
    const text = design(
      ["rst : in std_logic", "y : out boolean"],
      signals,
      `y <= p = q; ${wire} ${process}`,
    );
    const undefinedBoth = new Map([
      ["p[0]", 2n],
      ["q[0]", 2n],
    ]);
    expect(runSystem(read(text, "y"), [undefinedBoth])[0].holds).toBe(areEqual);
    needs(context, "ghdl");
    expect(inGhdl(text, "clk, '1'", "boolean", "clk <= '1';")).toBe(`${areEqual}`);
  },
);
