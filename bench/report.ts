export type Goal = { atMost: number } | { atLeast: number };

/** Prints one figure, and beside it its goal and whether that was met. A missed goal does not fail the run. */
export function report(label: string, value: number, unit: string, goal?: Goal): void {
  const figure = `  ${label.padEnd(62)} ${rounded(value).padStart(9)} ${unit.padEnd(12)}`;
  console.log(goal ? `${figure} ${verdict(value, goal)}` : figure.trimEnd());
}

function verdict(value: number, goal: Goal): string {
  const [bound, isMet] =
    'atMost' in goal
      ? [`≤ ${rounded(goal.atMost)}`, value <= goal.atMost]
      : [`≥ ${rounded(goal.atLeast)}`, value >= goal.atLeast];
  return `goal ${bound.padEnd(8)} ${isMet ? 'met' : 'MISSED'}`;
}

export function rounded(value: number): string {
  return value.toLocaleString('en-US', value >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 });
}
