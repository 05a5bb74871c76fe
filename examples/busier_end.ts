import { neighbours, type Repair } from "jump-repair";

export const repairs: Repair[] = [{
  name: "busier-end",
  problems: ["vc"],
  prepare: ({ graph }) => (x, dropped) => {
    const degree = (v: number): number => neighbours(graph, v).length;
    for (const v of dropped) {
      for (const u of neighbours(graph, v)) {
        if (x.isFree(u) && x.isFree(v)) x.add(degree(u) >= degree(v) ? u : v);
      }
    }
    return true;
  },
}];
