/** A user's operators: one that is biased, and some that break each rule. */
import { neighbours } from "jump-repair";

const answering = (name, answer) => ({ name, prepare: () => answer });

export const jumps = [
  {
    name: "spare-hubs",
    options: () => ({ weight: { type: "number", min: 0, default: 1 } }),
    prepare: ({ graph, options }) => (x, random) =>
      x.members().filter((v) =>
        random.chance(1 / (1 + options.weight * neighbours(graph, v).length))
      ),
  },
  // It would tell the engines apart, if they showed it the members in their own orders.
  answering(
    "first-and-coins",
    (x, random) => x.members().filter((_, i) => i === 0 || random.chance(0.3)),
  ),
  answering("stranger", (x) => [0, 1, 2, 3, 4, 5, 6, 7, 8, 9].filter((v) => !x.inSet(v))),
  answering("twice", (x) => [x.members()[0], x.members()[0]]),
  answering("silent", () => {}),
  {
    name: "shuffles",
    prepare: ({ graph }) => (x, random) =>
      x.members().filter((v) => random.shuffle(neighbours(graph, v))[0] % 2 || random.chance(0.5)),
  },
];

export const repairs = [answering("boasts", () => true), answering("mute", () => {})];

export const mutations = [answering("beyond", (length) => [length])];

export const algorithms = [
  {
    name: "zeroes",
    prepare: ({ graph }) => ({
      run() {
        graph.offsets.fill(0);
        return { solved: true, set: [], iterations: 1 };
      },
    }),
  },
  ...Object.entries({
    overruns: (_, budget) => ({ solved: false, set: [], iterations: budget + 1 }),
    "gives-up": () => ({ solved: false, set: [], iterations: 3 }),
    "takes-all": ({ n }) => ({ solved: true, set: [...Array(n).keys()], iterations: 1 }),
  }).map(([name, answer]) => ({
    name,
    prepare: ({ graph }) => ({ run: (_, budget) => answer(graph, budget) }),
  })),
];
