// What the campaign against GHDL does not draw: names, and what is assumed.
import { expect, test } from "vitest";
import { readVhdl } from "../../../../checker/src/readers/vhdl/index.ts";
import { source } from "../../../jobs/vhdl/lustre.ts";
import { runSystem } from "../../../jobs/vhdl/simulate.ts";
import { clocked, design, read, rows } from "./support.ts";

test("variables of two processes may have one name", () => {
  const counter = (target: string, step: number) =>
    clocked(`v := (v + ${step}) mod 8; ${target} <= v;`, "variable v : natural range 0 to 7;");
  const system = read(design(["y, z : out natural"], "", counter("y", 1) + counter("z", 3)));
  const { streams } = runSystem(system, rows({}, {}, {}))[2];
  expect(["y", "z", "v", "v~2"].map((name) => streams.get(name))).toEqual([2n, 6n, 2n, 6n]);
});

test("a declaration may take the name positive, or that of a shift", () => {
  const declared =
    'signal positive : boolean := true; signal shift_left : std_logic_vector(0 to 1) := "01";';
  const system = read(
    design(["y : out boolean"], declared, "y <= positive and shift_left(1) = '1';"),
  );
  expect(runSystem(system, rows({}))[0].streams.get("y")).toBe(1n);
});

test("a reset within a combinational process gives a register its first value", () => {
  const logic = `process (all) variable v : unsigned(1 downto 0); begin
    v := r + 1; if rst = '1' then v := "10"; end if; r_next <= v; end process;`;
  const signals = "signal r, r_next : unsigned(1 downto 0);";
  const { registers } = read(
    design(["rst : in std_logic"], signals, logic + clocked("r <= r_next;")),
  );
  expect(registers.map(({ first }) => first?.name)).toEqual(["2"]);
});

test.for([
  ["resetLevel", "H"],
  ["reset", "both"],
  ["resetName", "a\nb"],
  ["clock", "clk"],
])("a certificate cannot ask for %s = %j", ([key, value]) => {
  const text = design(["rst : in std_logic"], "", "");
  expect(() => readVhdl({ ...source("d.vhd", text), vhdl: new Map([[key, value]]) })).toThrow(
    /cannot be read with/,
  );
});

test("an asynchronous reset may load a wire that has not settled", () => {
  const ports = [
    "rst : in std_logic",
    "y : out unsigned(1 downto 0)",
    'r : out unsigned(1 downto 0) := "11"',
  ];
  const process =
    "process (clk, rst) begin if rst then r <= y; elsif rising_edge(clk) then end if; end process;";
  const { streams } = read(design(ports, "", `y <= r; ${process}`));
  expect(streams.map(({ name }) => name)).toContain("r'undefined");
});

test("a property does not take what one process declares for another's of that name", () => {
  const text = design(
    [],
    "",
    clocked("a := RUN;", "type t is (IDLE, RUN); constant n : integer := 1; variable a, v : t;") +
      clocked("b := IDLE;", "type t is (GO, IDLE); constant n : integer := 2; variable b, v : t;"),
  );
  const several = /several processes declare/;
  for (const goal of ["b /= IDLE", "n = 1", "v = RUN", "t'pos(a) = 0"])
    expect(() => read(text, goal)).toThrow(several);
  for (const goal of ["b /= RUN", "a = b"]) expect(() => read(text, goal)).toThrow(/t~2/);
  expect(read(text, "a = RUN", "b = GO").properties).toHaveLength(2);
});
