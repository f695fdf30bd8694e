// Texts at the edge of the language. Most are illegal, and GHDL says which.
import type { Random } from "../campaign.ts";
import { type Design, METAVALUE, type Statement, type Thing } from "./design.ts";
import { randomWords } from "./literals.ts";
import { between, weighted } from "./scope.ts";
import {
  BOOLEAN,
  downToZero,
  integerType,
  LOGIC,
  numberType,
  type Type,
  vectorType,
} from "./types.ts";

/** Text that is added to a design. It may use the objects below. */
interface Addition {
  readonly declared?: string;
  readonly concurrent?: string;
  readonly sequential?: string;
  readonly generic?: string;
  readonly caution?: string;
}

const TYPES: Record<string, Type> = {
  b: BOOLEAN,
  l: LOGIC,
  n: integerType({ low: 0, high: 2, down: false }),
  v: vectorType(downToZero(4)),
  u: numberType("unsigned", 4),
  s: numberType("signed", 4),
};

/** For each type above, an input such as `in_b` and a signal such as `to_b`. */
const OBJECTS = Object.entries(TYPES).flatMap(([letter, type]): Thing[] => [
  { name: `in_${letter}`, mode: "in", type },
  { name: `to_${letter}`, mode: "signal", type },
]);

const ARRAYS = `type one is array (0 to 1) of boolean; type two is array (0 to 1) of boolean;
  signal a1 : one; signal a2 : two;`;
const BITS = "type bits is array (3 downto 0) of std_logic; signal a1, a2 : bits;";

const CONCURRENT = [
  "to_b <= in_b and in_b or in_b;",
  "to_b <= in_b nand in_b nand in_b;",
  "to_b <= in_b nor in_b nor in_b;",
  "to_b <= in_b = in_b = in_b;",
  "to_b <= not not in_b;",
  "to_b <= '1' = '0';",
  "to_b <= ('1') = '0';",
  'to_b <= "01" = "01";',
  "to_b <= in_v = (others => '0');",
  "to_b <= in_v = in_u;",
  "to_b <= in_u < in_s;",
  "to_b <= in_l;",
  "to_b <= in_n = in_b;",
  'to_b <= in_v = "01";',
  "to_b <= in_n < 2147483648;",
  "to_b <= in_n * -1 < 0;",
  "to_b <= in_n + -1 < 0;",
  "to_b <= abs -in_n = 1;",
  "to_b <= abs abs in_n = 1;",
  "to_b <= in_n < 1__0;",
  "to_b <= in_n < 10_;",
  "to_l <= in_v(4);",
  "to_l <= in_v(in_b);",
  "to_l <= in_v(in_u);",
  "to_l <= 'x';",
  'to_l <= "1";',
  "to_l <= in_v(0 downto 0);",
  "to_l <= std_logic_vector(in_u)(0);",
  "to_n <= 3;",
  "to_n <= 1 / 0;",
  "to_n <= to_integer(in_v);",
  'to_n <= to_integer("01");',
  "to_u <= -in_u;",
  "to_u <= abs in_u;",
  "to_u <= in_v;",
  "to_u <= in_s;",
  "to_u <= in_u + in_v;",
  "to_u <= in_u and in_v;",
  "to_u <= in_u + (-1);",
  'to_u <= unsigned("0101");',
  'to_u <= unsigned(x"5");',
  "to_u <= unsigned(in_n);",
  "to_u <= unsigned(in_l & in_l & in_l & in_l);",
  "to_u <= in_u(1 downto 0) & in_v(1 downto 0);",
  "to_u <= in_u(1 downto 0) & in_s(1 downto 0);",
  "to_u <= resize(in_v, 4);",
  "to_u <= in_u * in_u;",
  "to_u(0) <= in_l;",
  "to_v <= in_u;",
  "to_v <= in_v + 1;",
  "to_v <= in_v(0 to 3);",
  "to_v <= in_v(4 downto 1);",
  'to_v <= "101";',
  "to_v <= not (others => '0');",
  "to_v <= ((others => '0'));",
  'to_v <= (others => "1");',
  "to_v <= (others => in_b);",
  "to_v(0 to 1) <= in_v(1 downto 0);",
  "to_v(in_n) <= in_l;",
  "to_b := in_b;",
  "in_b <= true;",
  "to_b <= true; to_b <= in_b;",
  "to_l <= '1'; to_l <= in_l;",
  "to_b : to_b <= in_b;",
  "same : to_b <= in_b; same : to_l <= in_l;",
  "to_b <= in_b when in_l else false;",
  "to_b <= in_b when in_n else false;",
  "to_b <= in_b when in_n = 0;",
  "to_b <= in_b when '1' else false;",
  "to_v <= (3 => '1', 2 downto 1 => '0');",
  "to_v <= (3 => '1', 3 downto 0 => '0');",
  "to_v <= (4 => '1', others => '0');",
  "to_v <= (in_n => '1', others => '0');",
  "to_v <= ('1', 2 => '0', others => '0');",
  "to_v <= (3 => '1', '0', '0', '0');",
  "to_v <= ('1', '0', '1');",
  "to_v <= ('1', '0', '1', '0', '1');",
  "to_v <= (others => '0', 3 => '1');",
  "to_v <= (7 downto 4 => in_l);",
  "to_v <= (7 downto 5 => in_l, 4 => '1');",
  "to_v <= (in_v'high => in_l, others => '0');",
  "to_v <= (in_v'range => in_l);",
  "to_v <= in_v(to_v'range);",
  "to_v <= in_v(to_v'reverse_range);",
  "to_v <= (1 downto 0 => in_l) & in_v(1 downto 0);",
  "to_u <= unsigned((3 downto 0 => in_l));",
  "to_b <= (1 downto 0 => in_l) = (1 downto 0 => '1');",
  "to_v <= in_v sra 1;",
  "to_v <= in_v sll 1 sll 1;",
  "to_v <= in_v sll in_u;",
  'to_v <= "0101" sll 1;',
  "to_v <= shift_left(in_v, 1);",
  "to_u <= shift_left(in_u, in_u);",
  "to_u <= shift_left(in_u);",
  "to_n <= in_n'high;",
  "to_n <= in_v'range;",
  "to_n <= in_l'length;",
  "to_n <= 1 ** 1 ** 1;",
  "to_n <= abs 1 ** 1;",
  "to_n <= 1 ** -1;",
  "with in_n select to_b <= true when 0, false when 1;",
  "with in_n select to_b <= true when 0 to 1, false when 1 to 2;",
  "with in_n select to_b <= true when others, false when 1;",
  "with in_n select to_b := true when others;",
  "process (in_b) begin to_b <= in_b and in_n = 1; end process;",
  "process (in_b, in_n) begin if in_b then to_n <= in_n; end if; end process;",
  "process (in_b, to_b) begin to_b <= in_b; to_b <= to_b or in_b; end process;",
  "process (in_b) variable x : boolean; begin to_b <= x; x := in_b; end process;",
  "process (in_v, in_n) begin to_v(in_n) <= in_v(0); end process;",
  "process (in_v(1)) begin to_l <= in_v(1) or in_v(0); end process;",
  "process (in_u(1)) begin to_l <= in_u(0); end process;",
  "process (in_v(in_n)) begin to_l <= in_v(0); end process;",
  "process (true) begin to_b <= true; end process;",
  "process (all) begin for k in 0 to 3 loop exit when in_b; to_v(k) <= in_l; end loop; end process;",
  "to_v(3) <= '1'; process (all) begin for k in 0 to 2 loop to_v(k) <= in_l; end loop; end process;",
];

const MISSING_CHOICES = [
  "case in_n is when 0 => to_b <= true; when 1 => to_b <= false; end case;",
  "case in_b is when true => to_b <= true; end case;",
  "case in_l is when '0' => to_b <= true; when '1' => to_b <= false; end case;",
  'case in_v(0 downto 0) is when "0" => null; when "1" => to_b <= true; end case;',
  'case in_u(0 downto 0) is when "0" => null; when "1" => to_b <= true; end case;',
  "case in_n + 0 is when 0 | 1 => null; when 2 => to_b <= true; end case;",
];

const SEQUENTIAL = [
  "case in_n is when 0 | 0 => to_b <= true; when others => null; end case;",
  "case in_n is when 0 => null; when 0 => to_b <= true; when others => null; end case;",
  "case in_n is when others => null; when 0 => to_b <= true; end case;",
  "case in_n is when 0 | others => to_b <= true; end case;",
  "case in_n is when 3 => null; when others => to_b <= true; end case;",
  "case in_n is when in_n => to_b <= true; when others => null; end case;",
  "case in_u is when 3 => to_b <= true; when others => null; end case;",
  'case in_u is when "01" => to_b <= true; when others => null; end case;',
  "case in_n is end case;",
  "if in_n then null; end if;",
  "if in_b then null; else null; else null; end if;",
  "to_b := in_b;",
  "exit;",
  "for k in 0 to 1 loop k := 1; end loop;",
  "for k in 1 to 0 loop to_b <= k; end loop;",
  "for k in 0 to 1 loop null; end loop; to_n <= k;",
  "for k in 0 to 1 loop case in_n is when k => null; when others => null; end case; end loop;",
  "for k in 0 to 1 loop case k is when 0 => to_b <= in_b; when 1 => null; end case; end loop;",
  "for k in 0 to 1 loop to_v <= (k => '1', others => '0'); end loop;",
  "for k in 0 to 3 loop if k > 0 then to_v(k) <= in_v(k - 1); end if; end loop;",
];

/** Each has the generic `g`, which is 2. */
const WITH_GENERIC: readonly Addition[] = [
  { concurrent: "to_v <= (g => '1', others => '0');" },
  { concurrent: "to_v <= (g + 1 downto 0 => in_l);" },
  { concurrent: "to_v(g) <= in_l; to_v(g - 1) <= '1';" },
  { concurrent: "with in_n select to_b <= true when g, false when others;" },
  {
    declared: "constant k : integer := g - 1;",
    concurrent: "with in_n select to_b <= true when k, false when others;",
  },
  {
    declared: "signal a1 : std_logic_vector(g downto 0);",
    concurrent: "a1 <= (a1'high => in_l, others => '0');",
  },
  {
    declared: "signal a1 : integer range 0 to g;",
    concurrent: "with a1 select to_b <= true when 0, false when 1 | 2;",
  },
].map((addition) => ({ ...addition, generic: "g : natural := 2" }));

const DECLARED = [
  ...[
    "select",
    "bus",
    "open",
    "next",
    "register",
    "default",
    "force",
    "sequence",
    "a__b",
    "a_",
  ].map((name) => `signal ${name} : boolean;`),
  "variable loose : boolean;",
  "constant unset : boolean;",
  "constant chosen : boolean := true when false else false;",
  "signal low : integer range 0 to 2 := 3;",
  "signal wide : natural range -1 to 2;",
  "signal below : std_logic_vector(1 downto -1);",
  'signal short : std_logic_vector(1 downto 0) := "101";',
  "type twice is record f : boolean; f : boolean; end record;",
  "type again is (same, same);",
  "subtype one, two is boolean;",
  "type one, two is (left, right);",
  "type mixed is record f : boolean; g : natural; end record; signal m : mixed := (others => 0);",
  "type mixed is record f : std_logic; g : std_logic_vector(0 to 0); end record;" +
    " signal m : mixed := (others => '0');",
];

const ADDITIONS: readonly Addition[] = [
  ...CONCURRENT.map((concurrent) => ({ concurrent })),
  ...SEQUENTIAL.map((sequential) => ({ sequential })),
  ...WITH_GENERIC,
  ...DECLARED.map((declared) => ({ declared })),
  { declared: ARRAYS, concurrent: "a1 <= a2;" },
  { declared: ARRAYS, concurrent: "to_b <= a1 = a2;" },
  { declared: BITS, concurrent: "to_v <= a1;" },
  { declared: BITS, concurrent: "a1 <= not a2;" },
  { declared: BITS, concurrent: "to_b <= std_logic_vector(a1 & a2) = in_v & in_v;" },
  {
    declared: BITS.replace("3 downto 0", "2 downto -1"),
    concurrent: "to_v <= std_logic_vector(a1);",
  },
  {
    declared: BITS.replace("3 downto 0", "-1 to 4"),
    concurrent: "to_v <= std_logic_vector(a1(0 to 2) & in_l);",
  },
  {
    declared: `type pair is array (0 to 1) of unsigned(0 downto 0); signal a1 : pair := (others => "0");`,
    concurrent: 'to_b <= "0" & "H" = a1;',
    caution: METAVALUE,
  },
  {
    declared: "type pair is array (0 to 1) of std_logic_vector(1 downto 0);",
    concurrent: "to_u <= unsigned(in_v(1 downto 0) & in_v(3 downto 2));",
  },
  {
    declared:
      "type one is record f : boolean; end record; type two is record g : boolean; end record;" +
      " signal r1 : one; signal r2 : two;",
    concurrent: "r1 <= r2;",
  },
];

/** A process drives the whole of an array that it indexes with a signal, whatever its range. */
function sharedArray(random: Random): Addition {
  const [index, value] = [random.pick(["in_n", "in_n mod 2"]), random.pick(["'0'", "in_l"])];
  if (random.oneIn(3)) {
    const declared = "type flags is array (0 to 3) of boolean; signal a1 : flags;";
    return { declared, concurrent: "a1(3) <= in_b;", sequential: `a1(${index}) <= true;` };
  }
  return { concurrent: "to_v(3) <= '1';", sequential: `to_v(${index}) <= ${value};` };
}

function withAddition(random: Random, design: Design, addition: Addition): Design {
  const text = Object.values(addition).join(" ");
  const things = OBJECTS.filter(({ name }) => text.includes(name));
  const add = (lines: readonly Statement[] = [], line?: string) =>
    line ? [...lines, { line }] : lines;
  const cycles = design.cycles.map(({ reset, inputs }) => {
    const more = things.map(({ name, type }) => [name, randomWords(random, type, "01")] as const);
    return { reset, inputs: new Map([...inputs, ...more]) };
  });
  const body = add(design.process?.body, addition.sequential);
  const hasProcess = design.process || addition.sequential;
  return {
    ...design,
    things: [...design.things, ...things],
    generics: [...(design.generics ?? []), ...(addition.generic ? [addition.generic] : [])],
    declarations: add(design.declarations, addition.declared),
    concurrent: add(design.concurrent, addition.concurrent),
    process: hasProcess
      ? { ...design.process, declarations: design.process?.declarations ?? [], body }
      : undefined,
    cycles,
    cautions: addition.caution ? new Set([...design.cautions, addition.caution]) : design.cautions,
  };
}

/** Replaces one match, which stays the same one for as long as the text does. */
function editing(random: Random, pattern: RegExp, by: (match: string, all: string[]) => string) {
  const share = random.below(1000) / 1000;
  return (text: string): string => {
    const matches = [...text.matchAll(pattern)];
    const match = matches[Math.floor(share * matches.length)];
    if (!match) return text;
    const replacement = by(
      match[0],
      matches.map(([each]) => each),
    );
    return text.slice(0, match.index) + replacement + text.slice(match.index + match[0].length);
  };
}

function someEdit(random: Random): (text: string) => string {
  const other = between(random, 0, 1000);
  const another = (_: string, all: string[]): string => all[other % all.length];
  const edits: [RegExp, (match: string, all: string[]) => string][] = [
    [/use (ieee|work)\.\w+\.all;|library ieee;/g, () => ""],
    [/when others =>/g, () => ""],
    [/(?<=when )[^=\n]*? \| /g, () => ""],
    [/\b[ciosv]\d+\b/g, another],
    [/\b(and|or|xor|nand|nor|mod|rem)\b| [-+*/&] /g, another],
    [/\b(signed|unsigned|std_logic_vector|std_logic|boolean|integer|t\d+)\b/g, another],
    [/\b(to|downto)\b/g, (word) => (word === "to" ? "downto" : "to")],
    [/\([^()]*\)/g, (text) => ` ${text.slice(1, -1)} `],
    [/\w+|[<:/>]=|=>|\S/g, () => ""],
  ];
  return editing(random, ...random.pick(edits));
}

export function withFlaw(random: Random, design: Design): Design {
  const added = (addition: Addition): Design => withAddition(random, design, addition);
  const flawed = weighted<() => Design>(random, [
    [3, () => ({ ...design, edit: someEdit(random) })],
    [6, () => added(random.pick(ADDITIONS))],
    [1, () => added({ sequential: random.pick(MISSING_CHOICES) })],
    [1, () => added(sharedArray(random))],
  ])();
  return { ...flawed, isFlawed: true };
}
