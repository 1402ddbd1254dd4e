import { Refusal } from '../failure.ts';
import { megabytes } from '../settings.ts';

interface Member {
  readonly bytes: number;
  readonly isBusy: boolean;
  /** Takes it out of the members. */
  stop(reason: unknown): void;
}

/** Bounds what all workers hold together, as the system counts it: a heap's limit sees neither buffers nor other threads. */
export class MemoryBudget {
  readonly members = new Set<Member>();

  constructor(private readonly limitMb: number) {}

  /** Idle workers go first, and then those at work, the largest first. */
  enforce(): void {
    const limit = megabytes(this.limitMb);
    const members = [...this.members].sort((a, b) => Number(a.isBusy) - Number(b.isBusy) || b.bytes - a.bytes);
    let total = members.reduce((sum, { bytes }) => sum + bytes, 0);
    for (const member of members) {
      if (total <= limit) return;
      total -= member.bytes;
      member.stop(member.bytes > limit ? this.tooLarge() : this.crowded());
    }
  }

  private tooLarge(): Refusal {
    const message = `The work needs more than the ${this.limitMb} MB that all workers have. Use a smaller network, or raise --total-memory.`;
    return new Refusal(422, { code: 'out-of-memory', message });
  }

  private crowded(): Refusal {
    const message = 'The server has too little memory for this beside its other work. Try again shortly.';
    return new Refusal(429, { code: 'busy', message }, 5);
  }
}
