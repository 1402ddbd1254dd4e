/** The state of the screen. The functions that change it are in the files beside this one. */

import {
  type CostBasis,
  createScenario,
  type Edit,
  type Issue,
  type PricedNetwork,
  type Scenario,
} from '@regraft/domain';
import type { Criterion, FrontierRow, FrontierSummary, Plan, ProvenPlan, Solution } from '@regraft/planner';
import type { AppConfig } from '@regraft/server/api';
import { create } from 'zustand';
import type { Appraisal } from '../backend/appraisal.ts';
import type { LinkPaint } from '../ui/colours.ts';
import type { Answered } from './answers.ts';
import { type Items, NO_ITEMS } from './items.ts';

/** Links are numbered by position, and positions shift with edits, so each result keeps the scenario it is for. */
export interface Solved {
  scenario: Scenario;
  solution: Solution;
  rows: FrontierRow[];
  summary: FrontierSummary;
}

export interface Shown {
  scenario: Scenario;
  network: PricedNetwork;
  plan: Plan;
  /** The plan stands for several futures, and none is chosen: the map shows what is built now. */
  isNowOnly?: boolean;
  /** It was found before its frontier, so `solved` is for an earlier scenario. */
  isEarly?: boolean;
}

/** Drawn on the map instead of the plan on show, until that plan changes. */
export interface MapOverlay {
  title: string;
  scenario: Scenario;
  paint: LinkPaint;
}

export interface Step {
  label: string;
  edit: Edit;
}

export type Tool = 'select' | 'box' | 'site' | 'link' | 'zone';
export type SideTab = 'network' | 'costs' | 'plan' | 'what-if';
export type DockTab = 'frontier' | 'futures' | 'links' | 'sites' | 'stress';
export type View = 'map' | 'compare';
export type DialogName =
  | 'scenarios'
  | 'examples'
  | 'rename'
  | 'versions'
  | 'plans'
  | 'suggest'
  | 'futures'
  | 'proof'
  | 'cross-check'
  | 'shortcuts';

export interface Workspace {
  config?: AppConfig;
  /** While the open scenario is an example that was just opened, and its story is on show. */
  isExample?: boolean;
  scenarioId?: string;
  scenario: Scenario;
  undoSteps: Step[];
  redoSteps: Step[];

  basis: CostBasis;
  /** The swaps allowed: `wantedBudget`, as far as the frontier reaches. */
  budget: number;
  /** Outlives an edit that shortens the frontier. Until it is set, the budget is the one with 90% of the saving. */
  wantedBudget?: number;
  /** The saved penalty curve that chooses the number of swaps, in place of the budget. */
  curveId?: string;
  /** Set while the plan is for the scenario's futures, and not for one basis. */
  criterion?: Criterion;
  /** With futures, takes the place of the budget. */
  perSwap?: number;
  /** The future whose swaps are on show. */
  futureId?: string;
  /** While the search goes on, or after it was cancelled, the best so far. */
  futuresPlan?: Answered<'futures'>;
  solved?: Solved;
  /** Of `solved`. On a large network it arrives a moment after the plan. */
  appraisal?: Appraisal & { solution: Solution };
  shown?: Shown;
  /** While false, `solved` and `shown` are for the links of the live scenario. */
  stale: boolean;
  solving?: { progress?: number };
  proof: 'checking' | 'proven' | 'failed';
  /** The plan on show with its certificate, once that has passed the checker. */
  proven?: ProvenPlan;
  /** Why there is no plan. */
  problems: Issue[];

  selection: Items;
  highlight: Items;
  /** A new object for each request. Without items it asks for the whole network. */
  zoomRequest?: { items?: Items };
  overlay?: MapOverlay;
  tool: Tool;
  sideTab: SideTab;
  dockTab: DockTab;
  view: View;
  dialog?: DialogName;
}

export const useWorkspace = create<Workspace>(() => ({
  scenario: createScenario(),
  undoSteps: [],
  redoSteps: [],
  basis: 'worst',
  budget: 0,
  stale: false,
  proof: 'checking',
  problems: [],
  selection: NO_ITEMS,
  highlight: NO_ITEMS,
  tool: 'select',
  sideTab: 'plan',
  dockTab: 'frontier',
  view: 'map',
}));
