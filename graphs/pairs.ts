/** Every pair i < j below n whose first number is below `firstBelow`. */
export function* pairs(n: number, firstBelow = n): Generator<[number, number]> {
  for (let i = 0; i < firstBelow; i++) for (let j = i + 1; j < n; j++) yield [i, j];
}
