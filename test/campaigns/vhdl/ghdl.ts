// GHDL as the judge of many designs in one call. Starting it costs far more than a design does, and
// a run-time error ends a simulation. So the bench calls the C library's `fork` while it is
// elaborated, and each child elaborates and runs one design.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  clausesOf,
  type Design,
  LIBRARIES,
  type Probes,
  RST,
  type Thing,
  textOf,
} from "./design.ts";
import { literalOf, rangeText, type Type, VECTOR } from "./types.ts";

/** What GHDL showed of one design. A row has a word for each cell. */
export interface Simulation {
  /** The ports and the signals as they are declared, before anything has run. */
  declared?: string[];
  /** The ports and the signals in each cycle, just before its closing edge; and the variables. */
  readonly signals: string[][];
  readonly variables: string[][];
  /** How many times a clocked process has come through an edge. */
  edges: number;
  /** Why it stopped, if it did. */
  message: string;
}

const C_LIBRARY = process.platform === "darwin" ? "libSystem.B.dylib" : "libc.so.6";

const PROBE = `${LIBRARIES} use std.textio.all;
package probe is
  signal clock : std_logic := '1';
  impure function fork return integer;
  attribute foreign of fork : function is "VHPIDIRECT ${C_LIBRARY} fork";
  procedure await(status : out integer);
  attribute foreign of await : procedure is "VHPIDIRECT ${C_LIBRARY} wait";
  impure function child(count : integer) return integer;
  procedure say(words : string);
  procedure show(row : inout line; a : integer);
  procedure show(row : inout line; a : boolean);
  procedure show(row : inout line; a : std_logic);
  procedure show(row : inout line; a : std_logic_vector);
  procedure show(row : inout line; a : signed);
  procedure show(row : inout line; a : unsigned);
  procedure finish(row : inout line; tag : string);
end;
package body probe is
  impure function fork return integer is begin return -1; end;
  procedure await(status : out integer) is begin end;
  impure function child(count : integer) return integer is
    variable status : integer;
  begin
    for i in 0 to count - 1 loop
      if fork = 0 then say("design " & to_string(i)); return i; end if;
      await(status);
    end loop;
    return -1;
  end;
  procedure say(words : string) is begin write(output, LF & "|" & words & LF); flush(output); end;
  procedure show(row : inout line; a : integer) is begin write(row, " " & to_string(a)); end;
  procedure show(row : inout line; a : boolean) is begin show(row, boolean'pos(a)); end;
  procedure show(row : inout line; a : std_logic) is begin write(row, " " & to_string(a)); end;
  procedure show(row : inout line; a : std_logic_vector) is begin
    for i in a'range loop show(row, a(i)); end loop;
  end;
  procedure show(row : inout line; a : signed) is begin write(row, " " & to_string(a)); end;
  procedure show(row : inout line; a : unsigned) is begin write(row, " " & to_string(a)); end;
  procedure finish(row : inout line; tag : string) is begin
    if row = null then say(tag); else say(tag & row.all); deallocate(row); end if;
  end;
end;`;

function shown(name: string, type: Type, depth: number): string {
  if (type.kind === "record") {
    return type.fields.map((field) => shown(`${name}.${field.name}`, field.type, depth)).join(" ");
  }
  if (type.kind === "array" && type.name !== VECTOR) {
    const element = shown(`${name}(probe_${depth})`, type.element, depth + 1);
    return `for probe_${depth} in ${rangeText(type.range)} loop ${element} end loop;`;
  }
  const value = type.kind === "enumeration" ? `${type.name}'pos(${name})` : name;
  return `work.probe.show(probe_row, ${value});`;
}

function row(tag: string, things: readonly Thing[]): string {
  const cells = things.map(({ name, type }) => shown(name, type, 0));
  return `${cells.join(" ")} work.probe.finish(probe_row, "${tag}");`;
}

export function watched({ things }: Design): { signals: Thing[]; variables: Thing[] } {
  return {
    signals: things.filter(({ mode }) => mode !== "variable"),
    variables: things.filter(({ mode }) => mode === "variable"),
  };
}

/** The watcher is the first process, so its first row comes before any wire can fail. */
function probesFor(design: Design): Probes {
  const { signals, variables } = watched(design);
  const line = " variable probe_row : std.textio.line;";
  const watcher = `${row("signals", signals)} wait until falling_edge(work.probe.clock);`;
  return {
    architecture: ` process${line} begin ${watcher} end process;`,
    processDeclarations: line,
    furtherEnd: ' if rising_edge(clk) then work.probe.say("edge"); end if;',
    processEnd: ` if falling_edge(clk) then ${row("variables", variables)} elsif rising_edge(clk) then work.probe.say("edge"); end if;`,
  };
}

/** The inputs change in the same delta cycle as the registers, so no wire sees a mixture. */
function benchFor(design: Design, entity: string): string {
  const { cycles } = design;
  const ports = design.things.filter(({ mode }) => mode === "in");
  const inputs = ports.map(({ name, type }) => {
    const values = cycles.map(({ inputs }) => literalOf(type, [...(inputs.get(name) ?? [])]));
    return { name, type: type.text, values };
  });
  if (design.hasReset) {
    const { name, active } = design.reset ?? RST;
    inputs.push({
      name,
      type: "std_logic",
      values: cycles.map(({ reset }) => `'${Number(reset === (active === "1"))}'`),
    });
  }
  const tables = inputs.map(
    ({ name, type, values }) => `type ${name}_table is array (0 to ${cycles.length - 1}) of ${type};
constant ${name}_values : ${name}_table := (${values.join(", ")});
signal ${name} : ${type} := ${name}_values(0);`,
  );
  // GHDL 2.0 loses the initial value of an output that is left open.
  const outputs = design.things.filter(({ mode }) => mode === "out");
  const map = [...inputs, ...outputs].map(({ name }) => `${name} => ${name}`);
  if (design.process) map.push("clk => work.probe.clock");
  return `${clausesOf(design, entity)}
entity ${entity}_bench is end; architecture bench of ${entity}_bench is
${tables.join("\n")}
${outputs.map(({ name, type }) => `signal ${name} : ${type.text};`).join(" ")}
begin
unit : entity work.${entity}${map.length > 0 ? ` port map (${map.join(", ")})` : ""};
process begin for cycle in 1 to ${cycles.length} loop
  wait for 1 ns; work.probe.clock <= '0'; wait for 1 ns; work.probe.clock <= '1'; wait for 0 ns;
  exit when cycle = ${cycles.length};
  ${inputs.map(({ name }) => `${name} <= ${name}_values(cycle);`).join(" ")}
end loop; wait; end process;
end;`;
}

function topFor(entities: readonly string[]): string {
  const units = entities.map(
    (entity, i) =>
      `g${i} : if chosen = ${i} generate unit : entity work.${entity}_bench; end generate;`,
  );
  return `entity top is end; architecture all_designs of top is
constant chosen : integer := work.probe.child(${entities.length});
begin\n${units.join("\n")}\nend;`;
}

function parse(output: string): Simulation[] {
  const simulations: Simulation[] = [];
  for (const line of output.split("\n")) {
    const [first, ...words] = line.split(" ");
    const tag = first.toLowerCase();
    if (tag === "|design") simulations.push({ signals: [], variables: [], edges: 0, message: "" });
    const last = simulations.at(-1);
    if (!last) continue;
    if (tag === "|signals" && !last.declared) last.declared = words;
    else if (tag === "|signals") last.signals.push(words);
    else if (tag === "|variables") last.variables.push(words);
    else if (tag === "|edge") last.edges++;
    else if (/error|^raised/.test(line)) last.message ||= line.replace(/^.*?error\)?: ?/, "");
  }
  return simulations;
}

function inFolder<T>(
  action: (ghdl: (...args: string[]) => string, write: (name: string, text: string) => void) => T,
): T {
  const cwd = mkdtempSync(join(tmpdir(), "kcert-ghdl-"));
  const ghdl = (command: string, ...args: string[]): string => {
    const line = ["ghdl", command, "--std=08", "-fno-caret-diagnostics", ...args];
    const options = { cwd, encoding: "utf8", maxBuffer: 2 ** 28 } as const;
    const { stdout, error } = spawnSync("sh", ["-c", 'exec "$@" 2>&1', "sh", ...line], options);
    if (error) throw error;
    return stdout;
  };
  try {
    return action(ghdl, (name, text) => writeFileSync(join(cwd, name), text));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

const COMPLAINT = /^(\w+)\.vhd:\d+:\d+:(?!warning|note) ?(.*)/m;

const CRASH = /^raised.*/m;

function halves<T>(items: readonly T[]): T[][] {
  return [items.slice(0, items.length >> 1), items.slice(items.length >> 1)];
}

export interface Unit {
  readonly entity: string;
  readonly design: Design;
}

/** Why GHDL rejects a text, by the entity. It reads the texts as they are, without probes. */
export function rejections(units: readonly Unit[]): Map<string, string> {
  return inFolder((ghdl, write) => {
    const reasons = new Map<string, string>();
    for (const { entity, design } of units) write(`${entity}.vhd`, textOf(design, entity));
    // GHDL's word is good only as far as the first text that it rejects.
    const analyse = (entities: readonly string[]): void => {
      if (entities.length === 0) return;
      const output = ghdl("-s", ...entities.map((entity) => `${entity}.vhd`));
      const [, entity, reason] = COMPLAINT.exec(output) ?? [];
      if (entity) {
        reasons.set(entity, reason);
        analyse(entities.slice(entities.indexOf(entity) + 1));
      } else if (CRASH.test(output) && entities.length > 1) {
        for (const half of halves(entities)) analyse(half);
      }
    };
    analyse(units.map(({ entity }) => entity));
    return reasons;
  });
}

/** For each unit its simulation, or what GHDL said when it could not compile it. */
export function simulate(units: readonly Unit[]): Map<string, Simulation | string> {
  return inFolder((ghdl, write) => {
    const results = new Map<string, Simulation | string>();
    write("probe.vhd", PROBE);
    for (const { entity, design } of units) {
      write(`${entity}.vhd`, textOf(design, entity, probesFor(design)) + benchFor(design, entity));
    }
    const run = (entities: readonly string[]): void => {
      if (entities.length === 0) return;
      write("top.vhd", topFor(entities));
      const files = ["probe", ...entities, "top"].map((name) => `${name}.vhd`);
      const output = ghdl("-c", ...files, "-r", "top", "--assert-level=error");
      const simulations = parse(output);
      if (simulations.length === entities.length) {
        for (const [i, entity] of entities.entries()) results.set(entity, simulations[i]);
        return;
      }
      const [, culprit, reason] = COMPLAINT.exec(output) ?? [];
      if (entities.includes(culprit)) {
        results.set(culprit, reason);
        run(entities.filter((entity) => entity !== culprit));
      } else if (entities.length === 1) {
        results.set(entities[0], CRASH.exec(output)?.[0] ?? output.trim());
      } else {
        for (const half of halves(entities)) run(half);
      }
    };
    run(units.map(({ entity }) => entity));
    return results;
  });
}
