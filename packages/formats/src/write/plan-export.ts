import type { PricedNetwork, Scenario } from '@regraft/domain';
import type { FrontierRow, Plan } from '@regraft/planner';

export interface PlanExport {
  scenario: Scenario;
  network: PricedNetwork;
  /** Only a plan with a certificate is called proven optimal. */
  plan: Plan;
  /** For the workbook and the report. */
  rows?: FrontierRow[];
}
