// Pumps that move along a row of tanks: the hybrid system of Mari and Tronci.
export interface Plant {
  readonly pumps: number;
  /** Each tank's first level. */
  readonly level?: number;
  /** The most sinks that are open at once. */
  readonly mostOpen?: number;
}

const [LEAST_STAY, MOST_STAY] = [2, 4];
const [MOST_OPEN, MOST_CLOSED] = [3, 2];
/** What a pump gives, or an open sink takes, in one step. */
const [LEAST_FLOW, MOST_FLOW] = [1, 2];
const [EMPTY, FULL] = [6, 24];

function numbers(count: number): number[] {
  return Array.from({ length: count }, (_, i) => i + 1);
}

export function pumpsModel({ pumps: count, level = 15, mostOpen = 1 }: Plant): string {
  const pumps = numbers(count);
  const tanks = numbers(2 * count);
  const inflow = (tank: number, flow: number): string =>
    pumps.map((j) => `(p${j}.at = ${tank} ? ${flow} : 0)`).join(" + ");
  const instances = [
    ...pumps.map((j) => `  p${j} : pump(${j});`),
    ...tanks.map((i) => `  t${i} : tank(${inflow(i, LEAST_FLOW)}, ${inflow(i, MOST_FLOW)});`),
  ];
  return `-- ${count} pump(s) over ${tanks.length} tanks. Made by bench/families/pumps.ts.
MODULE pump(first)
VAR
  at : 1..${tanks.length};
  forward : boolean;
  stayed : 1..${MOST_STAY};
DEFINE
  stays := next(at) = at & next(forward) = forward & next(stayed) = stayed + 1;
  moves := stayed >= ${LEAST_STAY} & next(stayed) = 1 & next(at) = (forward ? at + 1 : at - 1) &
    next(forward) = (next(at) = 1 | forward & next(at) < ${tanks.length});
INIT at = first & forward & stayed = 1
TRANS stays | moves

MODULE tank(least, most)
VAR
  level : real;
  open : boolean;
  since : 0..${Math.max(MOST_OPEN, MOST_CLOSED)};
INIT level = ${level} & since = 0
INVAR since <= (open ? ${MOST_OPEN} : ${MOST_CLOSED})
TRANS next(since) = (next(open) = open ? since + 1 : 0)
TRANS next(level) <= level + most - (open ? ${LEAST_FLOW} : 0)
TRANS next(level) >= level + least - (open ? ${MOST_FLOW} : 0)
DEFINE safe := ${EMPTY} <= level & level <= ${FULL};

MODULE main
VAR
${instances.join("\n")}
DEFINE sinks := count(${tanks.map((i) => `t${i}.open`).join(", ")});
INVAR 1 <= sinks & sinks <= ${mostOpen}
INVARSPEC NAME levels := ${tanks.map((i) => `t${i}.safe`).join(" & ")}
`;
}
