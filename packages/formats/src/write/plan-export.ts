export type { LinkList, PlanExport } from '@regraft/planner';
