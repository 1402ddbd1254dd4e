import type { Amount, Link, PricedNetwork, Scenario, Warning } from '@regraft/domain';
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
  /** The frontier. With it, and without `laterLabel`, the plan is also compared with the ordinary one. */
  rows?: FrontierRow[];
  /** What the later costs are, where they are not simply those of the plan's basis. */
  laterLabel?: string;
  /** By title: further sheets of the workbook, sections of the report and tables of the GeoPackage. */
  tables?: Record<string, Table>;
  /** For a plan that stands for several futures: what it changes and saves, how sure that is, and all its warnings. */
  futures?: { story: string; proof: string; lowerBound: Amount; warnings: Warning[] };
}

/** A table with one row for each of some links, which give the rows their shapes and the user's own columns. */
export interface LinkList {
  scenario: Scenario;
  table: Table;
  links: Link[];
}
