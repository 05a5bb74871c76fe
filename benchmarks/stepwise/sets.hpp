// Sets of up to 128 vertices as bit masks, and the one graph that the program runs on.
#pragma once
#include <cstdint>

using Set = unsigned __int128;
constexpr int MAX_VERTICES = 128;

inline Set only(int v) { return Set(1) << v; }

inline int size(Set s) { return __builtin_popcountll(s) + __builtin_popcountll(s >> 64); }

inline int lowest(Set s) {
  return uint64_t(s) ? __builtin_ctzll(s) : 64 + __builtin_ctzll(s >> 64);
}

// Lets `for (int v : Members{s})` walk a set from its lowest member.
struct Members {
  Set left;
  Members begin() const { return *this; }
  Members end() const { return {0}; }
  bool operator!=(const Members &) const { return left != 0; }
  void operator++() { left &= left - 1; }
  int operator*() const { return lowest(left); }
};

static int n;                       // the number of vertices
static int k;                       // the size to look for
static Set everyVertex;
static Set beats[MAX_VERTICES];     // the heads of each vertex's arcs
static Set beatenBy[MAX_VERTICES];  // their tails
static Set adjacent[MAX_VERTICES];  // both

inline Set neighboursOf(Set s) {
  Set found = 0;
  for (int v : Members{s}) found |= adjacent[v];
  return found;
}
