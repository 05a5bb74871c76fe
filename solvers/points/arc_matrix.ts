import { type Graph, neighbours } from "../../graphs/graph.ts";

export function countBits(bits: number): number {
  bits -= bits >> 1 & 0x55555555;
  bits = (bits & 0x33333333) + (bits >> 2 & 0x33333333);
  return Math.imul(bits + (bits >> 4) & 0x0f0f0f0f, 0x01010101) >> 24;
}

/** A graph as rows of bits. A set of its vertices is a row of the same width. */
export class ArcMatrix {
  readonly width: number;
  #rows: Int32Array;

  constructor(graph: Graph) {
    this.width = (graph.n + 31) >> 5;
    this.#rows = new Int32Array(graph.n * this.width);
    for (let u = 0; u < graph.n; u++) {
      for (const v of neighbours(graph, u)) this.#rows[u * this.width + (v >> 5)] |= 1 << v;
    }
  }

  beats(u: number, v: number): boolean {
    return (this.#rows[u * this.width + (v >> 5)] >> v & 1) === 1;
  }

  /** Adds the neighbours of `v` to `set`. */
  addRow(v: number, set: Int32Array): void {
    for (let i = 0; i < this.width; i++) set[i] |= this.#rows[v * this.width + i];
  }

  /** How many vertices of `set` are beaten by `v`. */
  winsWithin(v: number, set: Int32Array): number {
    let wins = 0;
    for (let i = 0; i < this.width; i++) wins += countBits(this.#rows[v * this.width + i] & set[i]);
    return wins;
  }

  /** Whether `v` and two vertices of `set` form a directed triangle. */
  closesTriangle(v: number, set: Int32Array): boolean {
    const rows = this.#rows, { width } = this;
    for (let i = 0; i < width; i++) {
      for (let beaten = rows[v * width + i] & set[i]; beaten !== 0; beaten &= beaten - 1) {
        const u = 32 * i + 31 - Math.clz32(beaten & -beaten);
        for (let j = 0; j < width; j++) {
          if (rows[u * width + j] & set[j] & ~rows[v * width + j]) return true;
        }
      }
    }
    return false;
  }
}
