import type { Scenario } from './scenario.ts';

export const SCENARIO_FORMAT = 'regraft-scenario';
export const SCENARIO_VERSION = 2;

export interface ScenarioFile {
  format: typeof SCENARIO_FORMAT;
  version: number;
  scenario: Scenario;
}

export function toScenarioFile(scenario: Scenario): ScenarioFile {
  return { format: SCENARIO_FORMAT, version: SCENARIO_VERSION, scenario };
}
