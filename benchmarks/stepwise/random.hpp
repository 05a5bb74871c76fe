// The random source, which is xoroshiro128++, and the number of bits that a mutation flips.
#pragma once
#include <algorithm>
#include <cmath>
#include "sets.hpp"

static uint64_t state[2];

inline uint64_t rotate(uint64_t word, int by) { return word << by | word >> (64 - by); }

inline uint64_t randomWord() {
  uint64_t a = state[0], b = state[1];
  uint64_t word = rotate(a + b, 17) + a;
  b ^= a;
  state[0] = rotate(a, 49) ^ b ^ (b << 21);
  state[1] = rotate(b, 28);
  return word;
}

inline void seedRandom(uint64_t seed) {
  state[0] = 0x9e3779b97f4a7c15ULL * (seed + 1);
  state[1] = 0xd1b54a32d192ed03ULL;
  for (int i = 0; i < 20; i++) randomWord();
}

inline int below(int bound) { return Set(randomWord()) * bound >> 64; }

// A fair coin for each vertex.
inline Set coins() {
  Set high = randomWord();
  return high << 64 | randomWord();
}

constexpr int MAX_FLIPS = 24;
// At index i, the chance of at most i flips, as a share of 2^64.
static uint64_t flipThresholds[MAX_FLIPS + 1];

// Each of `length` bits flips with the chance 1 / length. More flips are too rare to draw.
inline void prepareFlips(int length) {
  long double p = 1.0L / length, mass = powl(1 - p, length), sum = 0;
  std::fill_n(flipThresholds, MAX_FLIPS + 1, UINT64_MAX);
  for (int i = 0; i < length && i < MAX_FLIPS; i++) {
    sum += mass;
    if (sum < 1) flipThresholds[i] = sum * UINT64_MAX;
    mass *= (long double)(length - i) / (i + 1) * p / (1 - p);
  }
}

inline int flipCount() {
  uint64_t word = randomWord();
  int count = 0;
  while (word > flipThresholds[count]) count++;
  return count;
}
