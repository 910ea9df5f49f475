export function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}

/** Where a rising function passes through zero, by bisection; the nearer end if it never does. */
export function findRoot(rising: (x: number) => number, low: number, high: number, halvings = 52): number {
  for (let step = 0; step < halvings; step++) {
    const middle = (low + high) / 2;
    if (rising(middle) < 0) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

/** The k for which `sorted[k] <= value < sorted[k + 1]`, or the first or last interval for a value outside. */
export function findInterval(sorted: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = sorted.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

/** The index of the first item with the highest score. */
export function indexOfMax(count: number, score: (index: number) => number): number {
  let best = 0;
  let highest = -Infinity;
  for (let index = 0; index < count; index++) {
    const value = score(index);
    if (value > highest) {
      best = index;
      highest = value;
    }
  }
  return best;
}
