import type { Amount, Link, PricedNetwork, Scenario } from '@regraft/domain';
import type { Plan } from './plan.ts';
import type { FrontierRow } from './summary.ts';

/** A string is always text, whatever it looks like. */
export type Cell = string | number | Amount | undefined;

/** The first row is the header. */
export type Table = Cell[][];

/** What every format of a plan is written from. */
export interface PlanExport {
  scenario: Scenario;
  network: PricedNetwork;
  /** Only a plan that the checker accepts is called proven optimal. */
  plan: Plan;
  /** For the workbook and the report. */
  rows?: FrontierRow[];
  /** What the later costs are, where they are not simply those of the plan's basis. */
  laterLabel?: string;
}

/** A table with one row for each of some links, which give the rows their shapes and the user's own columns. */
export interface LinkList {
  scenario: Scenario;
  table: Table;
  links: Link[];
}
