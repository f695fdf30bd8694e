import { describe, expect, test } from "vitest";
import { subterms } from "../../../../src/trusted/terms.ts";
import { runSystem } from "../../../jobs/vhdl/simulate.ts";
import { clocked, design, read, rows } from "./support.ts";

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

describe("a number that is still undefined at the reset edge", () => {
  const ports = ["rst : in std_logic", "x : in unsigned(3 downto 0)", "l : in std_logic"];
  const signals = `subtype nibble is unsigned(3 downto 0); signal a, w : nibble;
    signal known, later : nibble := x"0"; signal ok : boolean; signal n : natural range 0 to 99;
    type pair is record flag : std_logic; count : nibble; end record; signal p, q : pair;
    type one is array (0 to 0) of unsigned(5 downto 0); signal low, high : one;`;
  const afterReset = (statements: string, wires = "") =>
    read(
      design(ports, signals, wires + clocked(`${statements} if rst = '1' then a <= x"0"; end if;`)),
    );

  test.for([
    ["ok <= a <= 15;", "", undefined],
    ["ok <= a /= 16;", "", "true"],
    ["ok <= a > 15;", "", "false"],
    ["ok <= a = a;", "", undefined],
    ["ok <= resize(a, 5) + 1 > 0;", "", undefined],
    ["ok <= to_integer(resize(a, 5) + 1) > 0;", "", undefined],
    ["ok <= to_integer(a) <= 15;", "", "true"],
    ["ok <= a(0) = 'U';", "", undefined],
    ["ok <= known <= 15;", "", "true"],
    ["ok <= x <= 15;", "", "true"],
    ["ok <= w <= 15;", "w <= a + 1;", undefined],
    ["ok <= w <= 15;", "w <= l & x(2 downto 0);", undefined],
    ["ok <= w <= 15;", "w <= x when l = '1' else \"ZZZZ\";", undefined],
    ["ok <= w <= 15;", "w <= x and known when a = 0 else to_unsigned(to_integer(a), 4);", "true"],
    ["ok <= q.count <= 15;", "q <= p;", undefined],
    ["ok <= q.count <= 15;", "q <= p; p.flag <= l; p.count <= x;", "true"],
  ])("leaves %s %s with the first value %s", ([statement, wires, first]) => {
    const ok = afterReset(statement, wires).registers.find((r) => r.variable.name === "ok");
    expect(ok.first?.op).toBe(first);
  });

  test("equals another within an array, whatever their bounds", () => {
    const process = clocked(
      "s(0) := resize(a, 6) + 0; t(0) := resize(a, 6) + 16; ok <= s = t;",
      "variable s, t : one;",
    );
    const { registers } = read(design(ports, signals, process));
    expect(registers.find((r) => r.variable.name === "ok").first).toBeUndefined();
  });

  test("leaves each register that it reaches undefined, through any number of edges", () => {
    const marked = (statements: string) =>
      afterReset(statements)
        .streams.map(({ name }) => name)
        .filter((name) => /^(known|later)'undefined/.test(name));
    expect(marked("known <= x; later <= known;")).toEqual([]);
    expect(marked("known <= a + 1; later <= known;")).toHaveLength(2);
  });
});

test("errors are named in the order of the run, with a wire's where it is first read", () => {
  const body = `y <= 1 / x + p
    when 2 / x > q else 0;
    q <= 3 / x;
    p <= 4 / x;`;
  const ports = ["x : in integer range 0 to 1", "y : out integer"];
  const { streams } = read(design(ports, "signal q, p : integer;", body));
  const lines = streams.flatMap(({ name }) => /^line (\d+)/.exec(name)?.[1] ?? []);
  expect(lines).toEqual(["14", "12", "13", "11"]);
});

test("a chain of wires may be longer than the stack", () => {
  const names = Array.from({ length: 5001 }, (_, i) => `w${i}`);
  const chain = names.slice(1).map((next, i) => `w${i} <= ${next};`);
  const body = `${chain.join("\n")} w5000 <= x;`;
  const { streams, inputs } = read(design(["x : in boolean"], `signal ${names} : boolean;`, body));
  expect(streams.find(({ name }) => name === "w0").term).toBe(inputs.at(-1));
});
