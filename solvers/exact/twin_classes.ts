import { areAdjacent, type Graph, neighbours, vertices } from "../../graphs/graph.ts";

/** Vertices with the same neighbours, which no algorithm here can tell apart. */
export interface TwinClass {
  size: number;
  /** Whether its vertices are all joined to each other. Otherwise none of them are. */
  isClique: boolean;
  /** The other classes to whose vertices its own are joined. */
  adjacent: number[];
}

/** For an undirected graph without self-loops. Nothing if there are more than `most` classes. */
export function twinClasses(graph: Graph, most: number): TwinClass[] | undefined {
  const open = Map.groupBy(vertices(graph), (v) => neighbours(graph, v).join()).values().toArray();
  const closed = Map.groupBy(
    open.filter((group) => group.length === 1).flat(),
    (v) => Int32Array.of(v, ...neighbours(graph, v)).sort().join(),
  );
  const groups = [...open.filter((group) => group.length > 1), ...closed.values()];
  if (groups.length > most) return undefined;
  return groups.map((group) => ({
    size: group.length,
    isClique: group.length > 1 && areAdjacent(graph, group[0], group[1]),
    adjacent: [...groups.keys()].filter((i) =>
      groups[i] !== group && areAdjacent(graph, group[0], groups[i][0])
    ),
  }));
}

/** The edges among so many vertices of each class. */
export function edgesAmong(classes: readonly TwinClass[], counts: readonly number[]): number {
  let ends = 0;
  classes.forEach(({ isClique, adjacent }, i) => {
    if (isClique) ends += counts[i] * (counts[i] - 1);
    for (const j of adjacent) ends += counts[i] * counts[j];
  });
  return ends / 2;
}

/** A state's number holds a digit for each class. The first class has the lowest. */
export function digitsOf(state: number, radices: readonly number[]): number[] {
  return radices.map((radix) => {
    const digit = state % radix;
    state = (state - digit) / radix;
    return digit;
  });
}

/** Fills `joint` with the chance of each state, where each class draws its digit independently. */
export function fillJoint(joint: Float64Array, byClass: readonly Float64Array[]): Float64Array {
  let filled = 1;
  joint[0] = 1;
  for (const chances of byClass) {
    for (let digit = chances.length - 1; digit >= 0; digit--) {
      for (let i = 0; i < filled; i++) joint[digit * filled + i] = joint[i] * chances[digit];
    }
    filled *= chances.length;
  }
  return joint;
}
