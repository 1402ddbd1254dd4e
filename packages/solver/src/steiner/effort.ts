const STEPS_BETWEEN_PULSES = 200_000;

/** Counts the arcs that a search looks at. Limits are in these steps, so the same input gives the same answer. */
export class Effort {
  steps = 0;
  private stopped = false;
  private nextPulse = 0;

  /** `pulse` is called now and then, and returns true to end the search. */
  constructor(private readonly pulse?: (steps: number) => boolean) {}

  /** Whether the search may go on, if it is to end at `limit` steps. */
  within(limit: number): boolean {
    if (this.pulse && !this.stopped && this.steps >= this.nextPulse) {
      this.nextPulse = this.steps + STEPS_BETWEEN_PULSES;
      this.stopped = this.pulse(this.steps);
    }
    return !this.stopped && this.steps < limit;
  }
}
