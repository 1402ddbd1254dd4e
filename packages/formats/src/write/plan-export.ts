import type { Link, PricedNetwork, Scenario } from '@regraft/domain';
import type { FrontierRow, Plan } from '@regraft/planner';
import type { Table } from './table.ts';

export interface PlanExport {
  scenario: Scenario;
  network: PricedNetwork;
  /** Only a plan with a certificate is called proven optimal. */
  plan: Plan;
  /** For the workbook and the report. */
  rows?: FrontierRow[];
  /** What the later costs are, where they are not simply those of the plan's basis. */
  laterLabel?: string;
}

/** A table with one row for each of some links, such as a backup network. */
export interface LinkList {
  scenario: Scenario;
  table: Table;
  links: Link[];
}
