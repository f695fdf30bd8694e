import type { Term } from "../trusted/terms.ts";

/** Terms in classes, by union-find. */
export class Classes {
  private readonly parents = new Map<Term, Term>();

  /** The one term that stands for the class. */
  of(term: Term): Term {
    let root = term;
    for (let up = this.parents.get(root); up; up = this.parents.get(root)) root = up;
    for (let at = term; at !== root; ) {
      const up = this.parents.get(at) as Term;
      this.parents.set(at, root);
      at = up;
    }
    return root;
  }

  join(a: Term, b: Term): void {
    const [from, to] = [this.of(a), this.of(b)];
    if (from !== to) this.parents.set(from, to);
  }
}
