export const NO_BIN = -1;

/** Disjoint sets of vertices, with moves and access by position in constant time. */
export class Bins {
  declare readonly sizes: Int32Array;
  declare private n: number;
  declare private items: Int32Array;
  declare private bins: Int8Array;
  declare private slotOf: Int32Array;

  constructor(count: number, n: number) {
    this.sizes = new Int32Array(count);
    this.n = n;
    this.items = new Int32Array(count * n);
    this.bins = new Int8Array(n).fill(NO_BIN);
    this.slotOf = new Int32Array(n);
  }

  clear(): void {
    this.sizes.fill(0);
    this.bins.fill(NO_BIN);
  }

  at(bin: number, position: number): number {
    return this.items[bin * this.n + position];
  }

  binOf(v: number): number {
    return this.bins[v];
  }

  move(v: number, to: number): void {
    const from = this.bins[v];
    if (from === to) return;
    if (from !== NO_BIN) {
      const last = this.items[from * this.n + --this.sizes[from]];
      this.items[this.slotOf[last] = this.slotOf[v]] = last;
    }
    this.bins[v] = to;
    if (to !== NO_BIN) this.items[this.slotOf[v] = to * this.n + this.sizes[to]++] = v;
  }
}
