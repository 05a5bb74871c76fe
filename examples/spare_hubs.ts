import { type Jump, neighbours } from "jump-repair";

export const jumps: Jump[] = [{
  name: "spare-hubs",
  prepare: ({ graph }) => (x, random) =>
    x.members().filter((v) => random.chance(1 / (1 + neighbours(graph, v).length))),
}];
