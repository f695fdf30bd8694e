import { describe, expect, test } from "vitest";
import { type Entity, readVhdl } from "../../../checker/src/readers/vhdl/index.ts";
import { Refusal, subterms, wellFormed } from "../../../src/trusted/terms.ts";
import { source } from "../../jobs/vhdl/lustre.ts";
import { type Row, runDesign, runSystem, seeded } from "../../jobs/vhdl/simulate.ts";
import { needs } from "../../support/outside.ts";

/** The ports start on line 4; with one port, `declarations` is line 8 and `body` line 10. */
function design(ports: string[], declarations: string, body: string) {
  return `library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
entity d is
port (
${["clk : in std_logic", ...ports].join(";\n")}
); end;
architecture a of d is
${declarations}
begin
${body}
end;`;
}

const clocked = (body: string, variables = "") =>
  `process (clk) ${variables} begin if rising_edge(clk) then ${body} end if; end process;`;

const read = (text: string, ...properties: string[]) =>
  wellFormed(readVhdl(source("d.vhd", text, properties))) as Entity;

const rows = (...items: Record<string, number>[]): Row[] =>
  items.map((item) => new Map(Object.entries(item).map(([name, n]) => [name, BigInt(n)])));

/** The outputs by the reader, up to its first run-time error, and by GHDL. */
function bothRuns(text: string, seed: number, cycles: number, twoValued = /^$/) {
  const system = read(text);
  const pins = (mode: string) =>
    system.cells
      .filter((cell) => cell.mode === mode)
      .map((cell) => ({ ...cell, text: cell.name.replace(/\[(\d+)\]/g, "($1)") }));
  const [inputs, outputs] = [pins("in"), pins("out")];
  const { between } = seeded(seed);
  const draw = ({ name, low, high }) => between(low, twoValued.test(name) ? 1n : high);
  const given = Array.from({ length: cycles }, () => new Map(inputs.map((p) => [p.name, draw(p)])));
  const steps = runSystem(system, given);
  const error = steps.findIndex(({ holds }) => !holds);
  const ours = steps.slice(0, error < 0 ? cycles : error).map(({ streams }) => {
    const value = ({ name, width }) =>
      streams.get(`${name}'undefined`) ? "U".repeat(width) : streams.get(name);
    return new Map(outputs.map((pin) => [pin.name, value(pin)]));
  });
  return { ours, theirs: runDesign(text, inputs, outputs, given) };
}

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

describe("first values", () => {
  const ports = ["rst : in std_logic", "x : in integer range 0 to 9"];
  const signals = "signal a, b, c, d : integer range 0 to 9 := 4;";
  const firsts = (text: string) => read(text).registers.map(({ first }) => first?.name);

  test("are the declared ones where there is no reset", () => {
    expect(firsts(design(ports.slice(1), signals, clocked("a <= x;")))).toEqual([
      "4",
      "4",
      "4",
      "4",
    ]);
  });

  test("are only the constants that a reset leaves, where there is one", () => {
    const body = "if rst = '1' then a <= 1; b <= x; if x > 2 then c <= 1; end if; end if;";
    expect(firsts(design(ports, signals, clocked(body)))).toEqual([
      "1",
      undefined,
      undefined,
      undefined,
    ]);
  });

  test("do not come from a wire that is constant only while the reset is low", () => {
    const body = `b <= 1 when rst = '1' else 2; ${clocked("a <= b;")}`;
    expect(firsts(design(ports, signals, body))[0]).toBeUndefined();
  });

  test("stay within their types when they are free", () => {
    const system = read(design(ports, signals, clocked("null;")));
    const shown = (a: number) => runSystem(system, rows({ a }))[0].streams.get("a");
    expect([-1, 0, 9, 10].map(shown)).toEqual([0n, 0n, 9n, 0n]);
  });
});

describe("a run-time error", () => {
  const text = design(
    ["x : in integer range 0 to 9", "y : out integer range 0 to 5"],
    "",
    "y <= x;",
  );

  test("falsifies every property and makes every output arbitrary", () => {
    const system = read(text, "true");
    expect(system.properties.map(({ name }) => name)).toEqual(["no run-time error", "true"]);
    const [fine, failed] = runSystem(system, rows({ x: 5, "%int": 77 }, { x: 6, "%int": 77 }));
    expect([fine.holds, fine.streams.get("y")]).toEqual([true, 5n]);
    expect(system.properties.map(({ term }) => failed.number(term))).toEqual([0n, 0n]);
    expect(failed.streams.get("y")).toBe(77n);
  });

  test("in a property falsifies only that property", () => {
    const system = read(text.replace("y <= x", "y <= 1"), "9 / x >= 0", "y = 1", "y  =  1");
    const [step] = runSystem(system, rows({ x: 0 }));
    const values = system.properties.map(({ name, term }) => [name, step.number(term)]);
    expect(values).toEqual([
      ["9 / x >= 0", 0n],
      ["y = 1", 1n],
      ["y = 1#2", 1n],
    ]);
  });

  test.for([
    ["a number that was never assigned", "y <= never < 3;", {}],
    ["a weak bit in a number", "y <= unsigned(v) = 0;", { "v[0]": 6 }],
    ["an integer that does not fit a vector", "y <= known + 4 = 0;", {}],
    ["a negative integer beside an unsigned", "y <= known > -1;", {}],
    ["a metavalue in a register that had none", clocked("known <= never;"), {}],
  ] as const)("is %s", ([, body, inputs]) => {
    const ports = ["v : in std_logic_vector(1 downto 0)", "y : out boolean"];
    const signals =
      'signal never : unsigned(1 downto 0); signal known : unsigned(1 downto 0) := "00";';
    expect(runSystem(read(design(ports, signals, body)), rows(inputs))[0].holds).toBe(false);
  });

  test("is not one where a condition rules it out", () => {
    const system = read(text.replace("y <= x", "y <= x when x /= 0 and 12 / x > 2 else 0"));
    expect(runSystem(system, rows({ x: 0 }, { x: 4 }, { x: 9 })).every(({ holds }) => holds)).toBe(
      true,
    );
  });
});

test("a sum wraps around with no mod, and not at all where it cannot overflow", () => {
  const ports = [
    "x : in signed(7 downto 0)",
    "y : out signed(7 downto 0)",
    "z : out signed(8 downto 0)",
  ];
  const { streams, properties } = read(design(ports, "", "y <= x + x; z <= resize(x, 9) + x;"));
  const operators = (i: number) => new Set(subterms([streams[i].term]).map(({ op }) => op));
  expect(operators(2)).toContain("ite");
  expect(operators(2)).not.toContain("mod");
  expect(operators(3)).toEqual(new Set(["symbol", "+"]));
  expect(properties).toEqual([]);
});

describe("refuses, with the place", () => {
  const refusal = (text: string, ...properties: string[]) => {
    try {
      read(text, ...properties);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const { line, column } = error.position;
      return {
        message: error.message,
        rest: (properties[0] ?? text).split("\n")[line - 1].slice(column - 1),
      };
    }
    throw new Error("it was read");
  };
  const ports = ["x : in std_logic; y : out std_logic; n : in unsigned(3 downto 0)"];

  test.for([
    ["", "y <= x after 1 ns;", '"after"', "after"],
    ["", "y <= transport x;", '"transport"', "transport"],
    ["", "y <= x when n = 0;", '";" in place of "else"', ";"],
    ["", "with n select y <= x when others;", '"with"', "with"],
    ["", "u : entity work.e port map (x);", '"entity"', "entity"],
    ["", "assert x = '1';", '"assert"', "assert"],
    ["", "y <= x; y <= not x;", "a second driver of y", "<= not"],
    ["", `y <= x; ${clocked("y <= '0';")}`, "a second driver of y", "x; process"],
    ["", "y <= not y;", "a loop through y", "y;"],
    ["", "x <= '1';", "x cannot be assigned", "x <="],
    ["", "y <= x and x or x;", '"or"', "or"],
    ["", "y <= x'delayed;", `"'"`, "'delayed"],
    ["", "y <= n(2 ** 1);", '"**"', "**"],
    ["", "y <= n(16#1#);", '"16#1#"', "16#"],
    ["", "y <= n(4);", "no such field or element", ");"],
    ["", "y <= n;", "std_logic is needed here, not unsigned of 4 bits", "n;"],
    ["", "y <= 'h';", "'h' is not a value of std_logic", "'h'"],
    ["", "y <= x; -- pragma translate_off", "a synthesis directive", "-- pragma"],
    ["", "-- a form feed ends this \f y <= x;", "outside the VHDL subset", "\f"],
    ["", "process (clk, x) begin end process;", "sensitive to more than its clock", "clk"],
    ["", "process begin wait; end process;", '"begin" in place of "("', "begin"],
    ["", clocked("y <= x;").replace("rising", "falling"), '"falling_edge"', "falling"],
    ["", clocked("y <= x; else y <= '0';"), '"else" in place of "end"', "else"],
    ["", clocked("y <= clk;"), "reading the clock clk", "clk;"],
    ["", clocked("for i in 0 to 1 loop null; end loop;"), '"for"', "for"],
    ["", clocked("null;").repeat(2), "a second process", "process (clk)"],
    ["signal r : real;", "", '"real"', "real"],
    ["signal b : bit;", "", '"bit"', "bit"],
    ["signal X : boolean;", "", "X is already declared", "boolean"],
    ["signal resize : boolean;", "", "resize is already declared", "boolean"],
    ["signal s : std_logic := x;", "", "x is not a constant", "x;"],
    ["signal s : unsigned(0 to 3);", "", 'unsigned that is not "downto 0"', ");"],
    ["signal s : signed(2000 downto 0);", "", "a width must be from 1 to 1024", ");"],
    ["type t is array (0 to 999999999) of boolean;", "", "4096 scalars", "of"],
    ["function f return boolean is begin return true; end;", "", '"function"', "function"],
  ])("%s%s", ([declarations, body, cause, place]) => {
    const { message, rest } = refusal(design(ports, declarations, body));
    expect(message).toContain(cause);
    expect(rest.slice(0, place.length)).toBe(place);
  });

  test("what else a file may hold", () => {
    const plain = design(ports, "", "");
    const causes = [
      plain.replace("numeric_std", "std_logic_unsigned"),
      plain.replace("y : out", "y : inout"),
      plain.replace("port (", "generic (w : natural := 1); port ("),
      `${plain} architecture b of d is begin end;`,
      design(ports, "", `y <= ${"(".repeat(50_000)}x;`),
      design(ports, "signal s : integer range 0 to 1 := 2;", ""),
      design([...ports, "rst : in std_logic"], "signal s : natural;", clocked("s <= s + 1;")),
    ].map((text) => refusal(text).message);
    const wanted = [/std_logic_unsigned/, /"inout"/, /"generic"/, /"architecture"/, /too deeply/];
    const errors = [/before the first step .*out of range/, /before the first step .*overflows/];
    expect(causes).toEqual([...wanted, ...errors].map((pattern) => expect.stringMatching(pattern)));
  });

  test("a property that is not one Boolean expression", () => {
    expect(refusal(design(ports, "", ""), "x = '1'; y <= x").rest).toBe("; y <= x");
    expect(refusal(design(ports, "", ""), "n + 1").message).toContain("boolean is needed");
  });
});
