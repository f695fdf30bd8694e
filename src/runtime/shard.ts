/** One of `count` shares of some work, for as many machines. `index` counts from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export function shareOf<T>(all: readonly T[], { shard }: { readonly shard?: Shard }): T[] {
  return all.filter((_, i) => !shard || i % shard.count === shard.index - 1);
}
