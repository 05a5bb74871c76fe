import type { EngineJump } from "../operator.ts";
import { VertexList } from "../points/vertex_list.ts";

/** Lines 1 to 3 of Algorithm 2: each member stays with the chance `keepProbability`. */
export const paperJump: EngineJump = {
  name: "paper",
  split: (task) => ({ paperShare: 1, other: paperJump.prepare(task) }),
  prepare({ graph, options }) {
    const keep = Number(options.keepProbability), dropped = new VertexList(graph.n);
    return (x, random) => {
      let size = 0;
      for (let slot = x.slotCount - 1; slot >= 0; slot--) {
        const v = x.memberAt(slot);
        if (v < 0) continue;
        // No branch may hang on the coin, since no processor can predict it.
        dropped.items[size] = v;
        size += 1 - random.coin(keep);
      }
      dropped.size = size;
      return dropped;
    };
  },
};
