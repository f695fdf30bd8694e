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
];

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
    declarations: add(design.declarations, addition.declared),
    concurrent: add(design.concurrent, addition.concurrent),
    process: hasProcess ? { declarations: design.process?.declarations ?? [], body } : undefined,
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
