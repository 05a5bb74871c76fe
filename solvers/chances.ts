/** Arithmetic on the chances of discrete events. */

/** Far below what a uniform draw of 53 bits can tell from zero. */
const NEGLIGIBLE = 2 ** -80;

/** Below this, a double loses digits and then becomes zero. */
const SMALLEST_NORMAL = 2 ** -1022;

/** `base ** exponent` by multiplication, which every JavaScript engine rounds alike. */
export function power(base: number, exponent: number): number {
  let result = 1;
  for (; exponent > 0; exponent >>= 1, base *= base) if (exponent & 1) result *= base;
  return result;
}

/** The chances of 0, 1, 2, ... successes, up to where they vanish. */
export function binomialMasses(
  trials: number,
  probability: number,
  negligible = NEGLIGIBLE,
): Float64Array {
  if (probability === 1) return new Float64Array(trials + 1).fill(1, trials);
  let logMass = trials * Math.log1p(-probability);
  const masses = [Math.exp(logMass)];
  for (let i = 0; i < trials && (i < trials * probability || masses[i] > negligible); i++) {
    if (masses[i] < SMALLEST_NORMAL && i < trials * probability) {
      // No product recovers from an underflow, so the masses climb out of it as logarithms.
      logMass += Math.log((trials - i) / (i + 1) * probability / (1 - probability));
      masses.push(Math.exp(logMass));
    } else {
      masses.push(masses[i] * (trials - i) / (i + 1) * probability / (1 - probability));
    }
  }
  return Float64Array.from(masses);
}

/** The index, from `first` on, at which the running sum of `masses` passes `point`. */
export function locate(masses: Float64Array, point: number, first = 0): number {
  let index = first;
  while (index < masses.length - 1 && (point -= masses[index]) >= 0) index++;
  return index;
}
