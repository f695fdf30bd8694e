// What the readers share in naming properties.

/** A name that is already taken gets the first of `#2`, `#3`, … that makes it new. */
export function distinctNames(names: readonly string[]): string[] {
  /** Each name that is taken, with the last number that was tried after it. */
  const taken = new Map<string, number>();
  return names.map((wanted) => {
    let name = wanted;
    let number = taken.get(wanted) ?? 1;
    while (taken.has(name)) {
      number++;
      name = `${wanted}#${number}`;
    }
    taken.set(name, 1);
    taken.set(wanted, number);
    return name;
  });
}
