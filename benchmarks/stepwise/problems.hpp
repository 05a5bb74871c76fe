// The three problems. Each has two functions:
//   isClean(free, fresh)          whether `free` holds no conflict, given that any is at `fresh`
//   jumpAndRepair(set, subgraph)  the new set, or the old one if the repair fails
#pragma once
#include <algorithm>
#include <vector>
#include "random.hpp"

// Algorithm 4, with neighbours in the whole graph or in the subgraph.
template <bool whole> struct VertexCover {
  static bool isClean(Set free, Set fresh) {
    for (int v : Members{fresh}) {
      if (adjacent[v] & free) return false;
    }
    return true;
  }

  static Set jumpAndRepair(Set set, Set subgraph) {
    Set kept = set & coins(), dropped = set & ~kept;
    if (isClean(subgraph & ~kept, dropped & subgraph)) return kept;
    return kept | (whole ? neighboursOf(dropped) : neighboursOf(dropped & subgraph) & subgraph);
  }
};

// Algorithm 6.
struct FeedbackVertexSet {
  // A tournament has no cycle exactly when all its vertices have different numbers of wins.
  static bool isTransitive(Set vertices) {
    Set seen = 0;
    for (int v : Members{vertices}) {
      Set wins = only(size(beats[v] & vertices));
      if (seen & wins) return false;
      seen |= wins;
    }
    return true;
  }

  static bool isClean(Set free, Set fresh) { return !fresh || isTransitive(free); }

  static bool guessesOrder(Set dropped) {
    std::vector<int> order;
    for (int v : Members{dropped}) order.push_back(v);
    for (int i = order.size() - 1; i > 0; i--) std::swap(order[i], order[below(i + 1)]);
    for (size_t i = 0; i < order.size(); i++) {
      for (size_t j = i + 1; j < order.size(); j++) {
        if (!(beats[order[i]] & only(order[j]))) return false;
      }
    }
    return true;
  }

  // The most vertices of `rest` whose own order agrees with their places among `dropped`.
  static Set longestAgreeing(Set rest, Set dropped) {
    int order[MAX_VERTICES], place[MAX_VERTICES], length[MAX_VERTICES], previous[MAX_VERTICES];
    int count = size(rest), last = -1;
    for (int v : Members{rest}) order[size(beatenBy[v] & rest)] = v;
    for (int i = 0; i < count; i++) {
      place[i] = size(beatenBy[order[i]] & dropped);
      length[i] = 1;
      previous[i] = -1;
      for (int j = 0; j < i; j++) {
        if (place[j] > place[i] || length[j] + 1 <= length[i]) continue;
        length[i] = length[j] + 1;
        previous[i] = j;
      }
      if (last < 0 || length[i] > length[last]) last = i;
    }
    Set agreeing = 0;
    for (; last >= 0; last = previous[last]) agreeing |= only(order[last]);
    return agreeing;
  }

  static Set jumpAndRepair(Set set, Set subgraph) {
    Set kept = set & coins(), dropped = set & ~kept & subgraph, free = subgraph & ~set;
    if (isTransitive(subgraph & ~kept)) return kept;
    if (!guessesOrder(dropped)) return set;
    Set inTriangles = 0;
    for (int u : Members{dropped}) {
      for (int w : Members{beats[u] & dropped}) inTriangles |= beats[w] & beatenBy[u] & free;
    }
    return kept | (free & ~longestAgreeing(free & ~inTriangles, dropped));
  }
};

// Algorithms 7 and 8.
struct OddCycleTransversal {
  static bool twoColour(Set vertices, Set *firstSide = nullptr) {
    Set sides[2] = {0, 0};
    for (Set left = vertices; left;) {
      Set front = only(lowest(left));
      for (int side = 0; front; side ^= 1) {
        sides[side] |= front;
        left &= ~front;
        Set next = neighboursOf(front);
        if (next & sides[side]) return false;
        front = next & left;
      }
    }
    if (firstSide) *firstSide = sides[0];
    return true;
  }

  static bool isClean(Set free, Set fresh) { return !fresh || twoColour(free); }

  // A minimum vertex cut within `network`. Terminals may be cut. Vertex v has an entry 2v and an
  // exit 2v + 1, joined by an arc of capacity 1.
  static Set minimumCut(Set network, Set sources, Set sinks) {
    constexpr int UNLIMITED = 100;
    static signed char capacity[2 * MAX_VERTICES + 2][2 * MAX_VERTICES + 2];
    int nodes = 2 * n + 2, source = 2 * n, sink = source + 1;
    for (int i = 0; i < nodes; i++) std::fill(capacity[i], capacity[i] + nodes, 0);
    std::vector<std::vector<int>> links(nodes);
    auto addArc = [&](int from, int to, int amount) {
      capacity[from][to] = amount;
      links[from].push_back(to);
      links[to].push_back(from);
    };
    for (int v : Members{network}) {
      addArc(2 * v, 2 * v + 1, 1);
      if (sources & only(v)) addArc(source, 2 * v, UNLIMITED);
      if (sinks & only(v)) addArc(2 * v + 1, sink, UNLIMITED);
      for (int u : Members{adjacent[v] & network}) addArc(2 * v + 1, 2 * u, UNLIMITED);
    }
    for (;;) {
      std::vector<int> cameFrom(nodes, -1), queue{source};
      cameFrom[source] = source;
      for (size_t i = 0; i < queue.size(); i++) {
        for (int to : links[queue[i]]) {
          if (cameFrom[to] >= 0 || capacity[queue[i]][to] <= 0) continue;
          cameFrom[to] = queue[i];
          queue.push_back(to);
        }
      }
      if (cameFrom[sink] < 0) {
        Set cut = 0;
        for (int v : Members{network}) {
          if (cameFrom[2 * v] >= 0 && cameFrom[2 * v + 1] < 0) cut |= only(v);
        }
        return cut;
      }
      for (int to = sink; to != source; to = cameFrom[to]) {
        capacity[cameFrom[to]][to]--;
        capacity[to][cameFrom[to]]++;
      }
    }
  }

  // The letters are the paper's: A and B split the dropped vertices, C and D the free ones.
  static Set jumpAndRepair(Set set, Set subgraph) {
    Set kept = 0, free = subgraph & ~set;
    for (int v : Members{set}) {
      if (below(3) == 0) kept |= only(v);
    }
    if (twoColour(subgraph & ~kept)) return kept;
    Set dropped = set & ~kept & subgraph, A = dropped & coins(), B = dropped & ~A;
    Set nearA = neighboursOf(A), nearB = neighboursOf(B);
    if (nearA & A || nearB & B) return set;
    Set C = 0;
    twoColour(free, &C);
    Set D = free & ~C;
    return kept | minimumCut(free, (C & nearA) | (D & nearB), (C & nearB) | (D & nearA));
  }
};
