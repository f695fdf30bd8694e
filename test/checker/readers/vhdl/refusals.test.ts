import { describe, expect, test } from "vitest";
import { ghdl } from "../../../jobs/vhdl/simulate.ts";
import { needs } from "../../../support/outside.ts";
import { clocked, design, read, refusal } from "./support.ts";

describe("refuses, with the place", () => {
  const ports = ["x : in std_logic; y : out std_logic; n : in unsigned(3 downto 0)"];

  test.for([
    ["", "y <= x after 1 ns;", '"after"', "after"],
    ["", "y <= transport x;", '"transport"', "transport"],
    ["", "y <= x when n = 0;", '";" in place of "else"', ";"],
    ["", clocked("with n select y <= x when others;"), '"with"', "with"],
    ["", "u : entity work.e port map (x);", '"entity"', "entity"],
    ["", "assert x = '1';", '"assert"', "assert"],
    ["", "y <= x; y <= not x;", "a second driver of y", "y <= not"],
    ["", `y <= x; ${clocked("y <= '0';")}`, "a second driver of y", "y <= '0'"],
    ["", "y <= not y;", "a loop through y", "y;"],
    ["", "x <= '1';", "x cannot be assigned", "x <="],
    ["", "y <= x and x or x;", '"or"', "or"],
    ["", "y <= x'delayed;", "this use of 'delayed", "delayed"],
    ["", "y <= n(2 ** to_integer(n));", "a constant integer is needed", "**"],
    ["", "y <= n(16#1#);", '"16#1#"', "16#"],
    ["", "y <= n(4);", "no such element", "(4)"],
    ["", "y <= n;", "std_logic is needed here, not unsigned of 4 bits", "n;"],
    ["", "y <= 'h';", "'h' is not a value of std_logic", "'h'"],
    ["", "y <= x; -- pragma translate_off", "a synthesis directive", "-- pragma"],
    ["", "-- a form feed ends this \f y <= x;", "outside the VHDL subset", "\f"],
    ["", clocked("y <= x;").replace("(clk)", "(x)"), "clk is missing from", "process"],
    ["", "process (x) begin y <= x and n(0); end process;", "n is missing from", "n(0)"],
    ["", "process (all) begin if x then y <= x; end if; end process;", "a latch", "y <="],
    [
      "",
      "process (all) variable v : std_logic; begin y <= v; v := x; end process;",
      "a latch",
      "v;",
    ],
    ["", "process (all) begin y <= x; y <= not y; end process;", "a loop through y", "y;"],
    ["", "process begin wait; end process;", '"begin" in place of "("', "begin"],
    ["", clocked("y <= x;").replace("rising", "falling"), '"falling_edge"', "falling"],
    ["", clocked("y <= x; else y <= '0';"), 'with no "else"', "rising_edge"],
    ["", clocked("y <= clk;"), "reading the clock clk", "clk;"],
    ["", clocked("while true loop null; end loop;"), '"while"', "while"],
    [
      "",
      clocked("null;") + clocked("null;").replaceAll("clk", "x"),
      "a second clock",
      "process (x)",
    ],
    ["signal r : real;", "", '"real"', "real"],
    ["signal b : bit;", "", '"bit"', "bit"],
    ["signal X : boolean;", "", "X is already declared", "X :"],
    ["signal resize : boolean;", "", "resize is already declared", "resize"],
    ["signal s : std_logic := x;", "", "x is not a constant", "x;"],
    ["signal s : unsigned(0 to 3);", "", 'unsigned that is not "downto 0"', "unsigned"],
    ["signal s : signed(2000 downto 0);", "", "a width must be from 1 to 1024", "signed"],
    ["type t is array (0 to 999999999) of boolean;", "", "4096 scalars", "t is"],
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
      plain.replace("port (", "generic (w : natural); port ("),
      `${plain} architecture b of d is begin end;`,
      design(ports, "", `y <= ${"(".repeat(50_000)}x;`),
      design(ports, "signal s : integer range 0 to 1 := 2;", ""),
      design([...ports, "rst : in std_logic"], "signal s : natural;", clocked("s <= s + 1;")),
    ].map((text) => refusal(text).message);
    const wanted = [
      /std_logic_unsigned/,
      /"inout"/,
      /a generic with no default/,
      /"architecture"/,
      /too deeply/,
    ];
    const errors = [/before the first step .*out of range/, /before the first step .*overflows/];
    expect(causes).toEqual([...wanted, ...errors].map((pattern) => expect.stringMatching(pattern)));
  });

  test("a long string, before it is made bits", () => {
    const { message } = refusal(design(ports, "", `y <= x"${"f".repeat(4097)}";`));
    expect(message).toContain("a string may have 4096 bits");
  });

  test("a property that is not one Boolean expression", () => {
    expect(refusal(design(ports, "", ""), "x = '1'; y <= x").rest).toBe("; y <= x");
    expect(refusal(design(ports, "", ""), "n + 1").message).toContain("boolean is needed");
  });
});

describe("what VHDL forbids", () => {
  const ports = [
    "b : in boolean; l : in std_logic; k : in integer range 0 to 2",
    "v : in std_logic_vector(3 downto 0); u : in unsigned(3 downto 0); s : in signed(3 downto 0)",
    "y : out boolean; w : out std_logic_vector(3 downto 0); n : out unsigned(3 downto 0)",
  ];
  const arrays = `type one is array (0 to 1) of boolean; type two is array (0 to 1) of boolean;
    type bits is array (3 downto 0) of std_logic; signal p : one; signal q : two; signal r : bits;`;
  const body = (text: string) => design(ports, arrays, text);
  const withPairs = (text: string) =>
    design(ports, "type pair is array (0 to 1) of std_logic_vector(0 to 0);", text);
  const declared = (text: string) => design(ports, text, "");
  const choosing = (subject: string, ...choices: string[]) =>
    body(
      clocked(`case ${subject} is ${choices.map((c) => `when ${c} => null;`).join(" ")} end case;`),
    );
  const inPackage = (text: string) => `package p is constant c : boolean := true; end; ${text}`;

  const ILLEGAL = [
    ["misses a choice", choosing("k", "0", "1")],
    ["misses a choice", choosing("k + 1", "1 | 2 | 3")],
    ["misses a choice", choosing("l", "'0'", "'1'")],
    ["misses a choice", choosing("u(0 downto 0)", '"0"', '"1"')],
    ["is repeated", choosing("k", "1", "2 - 1", "others")],
    ["is repeated", choosing("b", "true", "true xor false", "others")],
    ["not in the range", choosing("k", "3", "others")],
    ["must be a constant", choosing("k", "k", "others")],
    ["unsigned of 4 bits is needed", choosing("u", "3", "others")],
    ["cannot choose by", choosing("p", "others")],
    ['"when" in place of "end"', choosing("k", "others", "1")],
    ['"end" in place of "when"', choosing("k")],
    ["needs parentheses", body("y <= b nand b nand b;")],
    ["needs parentheses", body("y <= b = b = b;")],
    ['"not" in place of', body("y <= not not b;")],
    ["neither operand", body("y <= '1' = '0';")],
    ["neither operand", body("y <= ('1') = '0';")],
    ["neither operand", withPairs("y <= v & v = v & v;")],
    ["or an array of two", withPairs("y <= unsigned(l & v & v) = 0;")],
    ["or an array of two", withPairs(clocked("case v & v is when others => null; end case;"))],
    ["not a whole assigned value", body("w <= ((others => '0'));")],
    [
      "against its array's direction",
      design(ports, "signal z : signed(0 to 0);", "y <= z(0 downto 0) = 0;"),
    ],
    ["neither operand", body('y <= l & l = "01";')],
    ["is needed here", body("y <= v = u;")],
    ["is needed here", body("n <= v;")],
    ["is needed here", body("p <= q;")],
    ["is needed here", body("w <= r;")],
    ["no logical operator", body(clocked("r <= not r;"))],
    ["do not mix", body("n <= u(1 downto 0) & v(1 downto 0);")],
    ["do not mix", body("y <= u < s;")],
    ["no sign", body("n <= -u;")],
    ["does not take", body('n <= unsigned("0101");')],
    ["does not take", body("n <= unsigned(l);")],
    ["not a whole assigned value", body("w <= (others => '0') and v;")],
    ["against its array's direction", body("w <= v(0 to 3);")],
    ["not within its array", body("w <= v(4 downto 1);")],
    ["is not an integer", body("y <= k < 2147483648;")],
    ['"1__0"', body("y <= k < 1__0;")],
    ['assigned with "<="', body("y := b;")],
    ["already declared", body("y : y <= b;")],
    ["already declared", body("same : y <= b; same : w <= v;")],
    ["not declared", body(`${clocked("null;", "variable own : boolean;")} y <= own;`)],
    ["a second driver of p[1]", body(`p(1) <= b; ${clocked("p(k / 3) <= b;")}`)],
    ["not closed", `${body("")} /* to the end`],
    ['"select"', declared("signal select : boolean;")],
    ['"a__b"', declared("signal a__b : boolean;")],
    ['in place of ":="', declared("constant c : boolean;")],
    ['"when"', declared("constant c : boolean := true when false else false;")],
    ["beyond natural", declared("signal c : natural range -1 to 1;")],
    ["cannot be negative", declared("signal c : std_logic_vector(0 downto -1);")],
    ["already declared", declared("type t is record f, F : boolean; end record;")],
    [
      "differ in type",
      declared(
        "type t is record f : boolean; g : natural; end record; signal c : t := (others => 0);",
      ),
    ],
    ["use ieee.numeric_std.all", body("").replace("use ieee.numeric_std.all;", "")],
    ["library ieee", body("").replace("library ieee;", "")],
    ["use work.p.all", inPackage(body("y <= c;"))],
  ];

  test.for(ILLEGAL)("is refused: %s (%#)", ([cause, text]) => {
    expect(refusal(text).message).toContain(cause);
  });

  test("is a fault to GHDL too, unlike the text that these start from", (context) => {
    needs(context, "ghdl");
    // GHDL's analysis does not look for these.
    const early = ILLEGAL.filter(([, text]) => !/case k \+ 1|p\(k \/ 3\)|2147483648/.test(text));
    const texts = [body(""), ...early.map(([, text]) => text)];
    const files = Object.fromEntries(texts.map((text, i) => [`d${i}.vhd`, text]));
    const runs = ghdl(files, ...Object.keys(files).map((file) => ["-s", file]));
    expect(texts.filter((_, i) => runs[i].stderr === "")).toEqual([body("")]);
  });

  test.for([
    choosing("(k)", "0", "1 | 2"),
    choosing("b", "true xor false", "false"),
    choosing("v(0 downto 0)", ...[..."01UXZWLH-"].map((level) => `"${level}"`)),
    body(`p(1) <= b; ${clocked("p(1 - 1) <= b;")}`),
    design(ports, "signal z : signed(0 to 0);", "y <= z(0 to 0) = 0;"),
    withPairs("y <= unsigned(v & v & l) = unsigned(l & v) and to_integer(u & u) = 0;"),
    withPairs("y <= signed(u & u) = 0 and v & v = l & v & v(1 downto 0) & l;"),
    body("y <= k > -2147483648 and 3000000000 > 5;"),
    inPackage(`use work.p.all; ${body("y <= c;")}`),
  ])("is not what a text near it does (%#)", (text) => {
    expect(read(text).main.name).toBe("d");
  });

  test("is not held against a property, which needs no use clause", () => {
    const { properties } = read(
      inPackage(body(clocked("null;", "variable own : boolean;"))),
      "c or own",
    );
    expect(properties.map(({ term }) => term.op)).toEqual(["true"]);
  });
});

describe("nesting", () => {
  const ports = ["b : in boolean; u : in unsigned(0 downto 0); y : out boolean"];
  const nest = (levels: number, before: string, inner: string, after: string) =>
    before.repeat(levels) + inner + after.repeat(levels);
  const arrays = (levels: number) =>
    Array.from({ length: levels }, (_, i) => `type t${i + 1} is array (0 to 0) of t${i};`).join(
      "\n",
    );

  test.for<[string, (levels: number) => string]>([
    ["parentheses", (n) => design(ports, "", `y <= ${nest(n - 1, "(", "b", ")")};`)],
    [
      "statements",
      (n) => design(ports, "", clocked(nest(n - 1, "if b then ", "y <= b;", "end if;"))),
    ],
    ["types", (n) => design(ports, `subtype t0 is boolean; ${arrays(n)} signal s : t${n};`, "")],
  ])("of %s is read to 256 levels, and no further", ([, textOf]) => {
    expect(read(textOf(256)).main.name).toBe("d");
    expect(refusal(textOf(257)).message).toContain("nested too deeply");
  });

  test("fits the stack with every precedence at every level", () => {
    const value = nest(255, "b and 1 = 0 + 1 * abs u(0 downto ", "0", ")");
    expect(refusal(design(ports, "", `y <= ${value};`)).message).toContain("no sign to change");
  });
});
