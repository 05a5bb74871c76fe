import type { Graph } from "../../graphs/graph.ts";
import { ArcMatrix, countBits } from "../points/arc_matrix.ts";
import type { Vertices } from "../points/vertex_list.ts";
import type { Roles } from "./roles.ts";

/** Beyond this, a row of bits is longer than most lists of neighbours. */
export const MAX_MATRIX_VERTICES = 512;

/** Tries Algorithm 4 on rows of bits, so that a jump that must fail never touches the state. */
export class RepairSize {
  #matrix: ArcMatrix;
  #roles: Roles;
  #dropped: Int32Array;
  #added: Int32Array;

  constructor(graph: Graph, roles: Roles) {
    this.#matrix = new ArcMatrix(graph);
    this.#roles = roles;
    this.#dropped = new Int32Array(this.#matrix.width);
    this.#added = new Int32Array(this.#matrix.width);
  }

  /** What the repaired set holds at least, if the jump drops these of the parent's members. */
  least({ items, size }: Vertices): number {
    const { setRow, subgraphRow } = this.#roles, dropped = this.#dropped, added = this.#added;
    for (let i = 0; i < size; i++) {
      const v = items[i];
      dropped[v >> 5] |= 1 << v;
      if (subgraphRow[v >> 5] >> v & 1) this.#matrix.addRow(v, added);
    }
    let count = 0;
    for (let i = 0; i < added.length; i++) {
      count += countBits(setRow[i] & ~dropped[i] | added[i] & subgraphRow[i]);
      dropped[i] = added[i] = 0;
    }
    return count;
  }
}
