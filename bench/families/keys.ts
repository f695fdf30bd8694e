// A scan of keys that never change. It must reach its end just if every key is set.

function namesOf(count: number): string[] {
  return Array.from({ length: count }, (_, i) => `key${i}`);
}

/** With `statements`, each `if` of the program takes a step of its own, and `at` is the next to run. */
export function keysModel(count: number, statements = false): string {
  const keys = namesOf(count);
  const passes = keys.map((key, i) => `${statements ? `at = ${i} & ` : ""}scan = ${i} & ${key}`);
  const counter = `
VAR at : 0..${count};
ASSIGN
  init(at) := 0;
  next(at) := case passed : 0; at < ${count} : at + 1; TRUE : at; esac;`;
  return `-- Made by bench/families/keys.ts.
MODULE main
FROZENVAR
${keys.map((key) => `  ${key} : boolean;`).join("\n")}
VAR scan : 0..${count};
DEFINE
  passed :=
    ${passes.join(" |\n    ")};
  all_set := ${keys.join(" & ")};
  wrong := scan = ${count} & !all_set | scan < ${count} & all_set;
ASSIGN
  init(scan) := 0;
  next(scan) := case passed & scan < ${count} : scan + 1; TRUE : scan; esac;${statements ? counter : ""}
INVARSPEC NAME no_error := !(${statements ? `at = ${count}` : "!passed"} & wrong)
`;
}
