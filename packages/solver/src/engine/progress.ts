const REPORTS = 200;

type Report = (fraction: number) => void;

/** Splits work into an opening, which takes the share `head`, and the steps after it. Passes on only some reports. */
export function inTwoParts(head: number, onProgress: Report | undefined): { opening: Report; steps: Report } {
  let next = 0;
  const report = (fraction: number): void => {
    if (fraction < next) return;
    next = fraction + 1 / REPORTS;
    onProgress?.(fraction);
  };
  return { opening: (done) => report(head * done), steps: (done) => report(head + (1 - head) * done) };
}
