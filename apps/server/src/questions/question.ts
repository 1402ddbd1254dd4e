import type { CostBasis, PricedNetwork, Scenario } from '@regraft/domain';
import type { Solution } from '@regraft/planner';
import type { z } from 'zod';

/** What a question is asked of, inside a worker. Each part is loaded when it is first read. */
export interface Subject {
  readonly scenario: Scenario;
  readonly network: PricedNetwork;
  /** The frontier for the basis that `frontier` named. */
  readonly solution: Solution;
  onProgress(fraction: number): void;
}

/** One of `count` pieces of the work, counted from 0. */
export interface Share {
  index: number;
  count: number;
}

/** Served as `POST /api/scenarios/{id}/{name}`. All functions but `frontier` run in a worker. */
export interface Question<Input = unknown, Answer = unknown, Part = unknown> {
  name: string;
  summary: string;
  input: z.ZodType<Input>;
  /** Describes the JSON answer in the OpenAPI document. */
  output: z.ZodObject;
  /** Names the frontier that the question builds on. It comes from the cache where it can. */
  frontier?(input: Input): CostBasis;
  /** Work to spread over all workers. The results reach `answer` in order of index. */
  share?(subject: Subject, input: Input, share: Share): Part | Promise<Part>;
  /** Plain data, which the app gets as CBOR. */
  answer(subject: Subject, input: Input, parts: Part[]): Answer | Promise<Answer>;
  /** What scripts get instead, written with exact amounts. Without it, the answer itself, which must be an object. */
  toJson?(subject: Subject, input: Input, answer: Answer): object;
}

/** Infers the types of the input, the answer and the parts. */
export function defineQuestion<Input, Answer, Part>(
  question: Question<Input, Answer, Part>,
): Question<Input, Answer, Part> {
  return question;
}
