import type { Jump } from "jump-repair";

export const jumps: Jump[] = [{
  name: "drop-some",
  options: () => ({ drops: { type: "integer", min: 1, default: 2 } }),
  prepare: ({ options }) => (x, random) =>
    random.shuffle(x.members()).slice(0, Number(options.drops)),
}];
