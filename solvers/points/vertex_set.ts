import { VertexList } from "./vertex_list.ts";

/** A list without repeats, which finds a repeat in constant time however long it is. */
export class VertexSet extends VertexList {
  /** Where each vertex stood when it was last added. Stale entries fail the test in `has`. */
  #positions = new Int32Array(this.items.length);

  clear(): void {
    this.size = 0;
  }

  override has(v: number): boolean {
    return this.#positions[v] < this.size && this.items[this.#positions[v]] === v;
  }

  /** Returns whether `v` is new. */
  add(v: number): boolean {
    if (this.has(v)) return false;
    this.#positions[v] = this.size;
    this.push(v);
    return true;
  }
}
