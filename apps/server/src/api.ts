/** What crosses the wire. Types only, so that the web app can share them. */
import type { CostBasis, Edit, Issue, Limits, Scenario, Warning } from '@regraft/domain';
import type { Goal } from '@regraft/planner';

/** The body of every answer that is not 2xx. */
export interface ErrorBody {
  error: {
    /** Such as `invalid`, `conflict`, `infeasible`, `busy` or `disk-full`. */
    code: string;
    /** For people: what is wrong and what to do. */
    message: string;
    issues?: Issue[];
    /** With `conflict`: the revision that is stored. */
    revision?: number;
  };
}

export interface AppConfig {
  version: string;
  /** Null when the base map is switched off. The attribution is plain text. */
  tiles: { url: string; attribution: string; attributionUrl?: string } | null;
  limits: Limits;
  /** Whether people sign in, and so can sign out. */
  signIn: boolean;
}

export interface ExampleSummary {
  id: string;
  name: string;
  description: string;
  siteCount: number;
  linkCount: number;
}

/** Times are ISO 8601. */
export interface ScenarioSummary extends ExampleSummary {
  /** 1 at first, and one more after each accepted save. */
  revision: number;
  createdAt: string;
  updatedAt: string;
  deletedAt: string | null;
}

export interface StoredScenario extends ScenarioSummary {
  scenario: Scenario;
}

export interface ImportedScenario extends ScenarioSummary {
  warnings: Warning[];
}

export interface EditRequest {
  baseRevision: number;
  /** Unique to this body. Sent again after a lost answer, it gets the first answer and changes nothing. */
  requestId?: string;
  /** Applied in order, all or none. */
  edits: Edit[];
}

export interface EditReceipt {
  revision: number;
}

export interface VersionSummary {
  id: string;
  name: string;
  /** The scenario's revision when this was kept. */
  revision: number;
  siteCount: number;
  linkCount: number;
  createdAt: string;
}

export interface StoredVersion extends VersionSummary {
  scenario: Scenario;
}

export interface SavePlanRequest {
  name: string;
  goal: Goal;
  basis?: CostBasis;
  /** Refused with 409 if the scenario is at another. */
  revision?: number;
}

export interface SavedPlanSummary extends VersionSummary {
  goal: Goal;
  basis: CostBasis;
  swaps: number;
  /** Its exact digits. */
  total: string;
  currency: string;
}

export interface StoredPlan extends SavedPlanSummary {
  /** The inputs that the plan was made from. */
  scenario: Scenario;
  /** The JSON of `regraft solve`. */
  plan: { total: number; swaps: number; now: string[]; later: string[] };
}

/** Asked for with `Accept`: lines of JSON, and after a `best` or an `answer` line that many bytes of CBOR. */
export type AnswerStreamType = 'application/vnd.regraft.answer';

export type AnswerLine =
  | { progress: number }
  | { best: { bytes: number } }
  | { answer: { revision: number; bytes: number; cached: boolean } }
  | (ErrorBody & { status: number });
