import type { Amount, CostBasis, PricedNetwork, Scenario } from '@regraft/domain';
import type { z } from 'zod';
import type { LinkList, PlanExport, Table } from '../plan-export.ts';
import type { Fields } from '../plan-file.ts';
import type { Solution } from '../solution.ts';
import type { Helper, Hire } from './crew.ts';
import type { Schemas } from './schemas.ts';

/** What a question is about. The network is priced when it is first read, which throws if costs are missing. */
export interface Inputs {
  readonly scenario: Scenario;
  readonly network: PricedNetwork;
}

export interface Subject extends Inputs {
  /** The frontier for the basis that the question's `frontier` names. */
  readonly solution: Solution;
  /** Tell it how much is done, from 0 to 1. It throws to cancel. */
  onProgress(fraction: number): void;
  /** Offer it the answer to give if the search stopped here. It calls `best` only when it wants one, and at once. */
  onBest(best: () => unknown): void;
}

/** A plan file that has passed its checks. */
export interface Verified {
  total: Amount;
  /** What has been confirmed. */
  sentence: string;
  shown: PlanExport;
}

type View<Request, Answer, Shown> = (answer: Answer, inputs: Inputs, request: Request) => Shown;

/** All that the command, the server and the app share about a question. */
export interface Question<Request, Answer, Setup = unknown, Task = unknown, Part = unknown> {
  summary: string;
  /** The request's fields. Zod is handed in, so that only the server loads it. */
  request(schemas: Schemas): z.ZodRawShape;
  /** For fields that are left out. */
  defaults: object;
  /** The fields of `document`, for the OpenAPI reference. */
  result(schemas: Schemas): z.ZodRawShape;
  /** Names the frontier that the question builds on, which the server keeps in its cache. */
  frontier?(request: Request): CostBasis | undefined;
  /** `answer` reads no scenario and offers no best so far, so the command can give it a thread of its own. */
  needsNetworkOnly?: true;
  /** The work that `answer` can hire threads for. */
  helper?: Helper<Setup, Task, Part>;
  /** Plain data, which the app gets as it is. */
  answer(subject: Subject, request: Request, hire: Hire<Setup, Task, Part>): Answer | Promise<Answer>;
  /** The JSON of the command and the API. `documentOf` adds the currency and the warnings. */
  document: View<Request, Answer, object>;
  /** For CSV and workbooks; the first is the default. One named `links` is a `LinkList`, and also goes to GeoJSON. */
  tables?: Record<string, View<Request, Answer, Table | LinkList>>;
  /** For an answer that is a plan, and so has all of a plan's formats. */
  plan?: View<Request, Answer, PlanExport>;
  /** Checks a `document` that was read back, trusting nothing. Gives nothing for another question's. */
  verify?(fields: Fields, inputs: Inputs, file?: string): Verified | undefined;
}

type Filled<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;

/** Infers the request's type from its fields, and the answer's from `answer`. */
export function defineQuestion<Shape extends z.ZodRawShape, Defaults, Answer, Setup, Task, Part>(
  question: Omit<Question<Filled<Shape>, Answer, Setup, Task, Part>, 'request' | 'defaults'> & {
    request(schemas: Schemas): Shape;
    defaults: Defaults;
  },
): Question<Filled<Shape>, Answer, Setup, Task, Part> & { defaults: Defaults } {
  return question as typeof question & { defaults: object };
}
