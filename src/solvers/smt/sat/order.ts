/** The decision order: a heap of variables by their activity in recent conflicts (VSIDS). */
export class Order {
  private activity = new Float64Array(256);
  private heap = new Int32Array(256);
  /** Each variable's place in the heap, from 1; 0 where it is not in it. */
  private place = new Int32Array(256);
  private size = 0;
  private increment = 1;

  reserve(variables: number): void {
    if (variables < this.heap.length) return;
    this.activity = grown(this.activity, new Float64Array(2 * variables));
    this.heap = grown(this.heap, new Int32Array(2 * variables));
    this.place = grown(this.place, new Int32Array(2 * variables));
  }

  insert(variable: number): void {
    if (this.place[variable] === 0) this.rise(variable, ++this.size);
  }

  bump(variable: number): void {
    this.activity[variable] += this.increment;
    if (this.place[variable] !== 0) this.rise(variable, this.place[variable]);
  }

  decay(): void {
    this.increment *= 1.05;
    if (this.increment < 1e100) return;
    for (let i = 0; i < this.activity.length; i++) this.activity[i] *= 1e-100;
    this.increment *= 1e-100;
  }

  /** Removes the most active variable; -1 if there is none. */
  pop(): number {
    if (this.size === 0) return -1;
    const { heap, place, activity } = this;
    const top = heap[1];
    const last = heap[this.size--];
    const size = this.size;
    let at = 1;
    for (let child = 2; child <= size; child = 2 * at) {
      if (child < size && activity[heap[child + 1]] > activity[heap[child]]) child++;
      if (activity[heap[child]] <= activity[last]) break;
      heap[at] = heap[child];
      place[heap[at]] = at;
      at = child;
    }
    heap[at] = last;
    place[last] = at;
    place[top] = 0;
    return top;
  }

  private rise(variable: number, from: number): void {
    const { heap, place, activity } = this;
    let at = from;
    while (at > 1 && activity[heap[at >> 1]] < activity[variable]) {
      heap[at] = heap[at >> 1];
      place[heap[at]] = at;
      at >>= 1;
    }
    heap[at] = variable;
    place[variable] = at;
  }
}

export function grown<A extends { set(values: A): void }>(old: A, larger: A): A {
  larger.set(old);
  return larger;
}
