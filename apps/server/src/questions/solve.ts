import { planDocument, solvePlan } from '@regraft/planner';
import { z } from 'zod';
import * as schemas from '../schemas.ts';
import { defineQuestion } from './question.ts';

export const solveQuestion = defineQuestion({
  name: 'solve',
  summary: 'The best plan for one budget or penalty curve, with its proof',
  input: z.strictObject({ basis: schemas.basis, goal: schemas.goal }),
  output: schemas.planDocument,
  frontier: (input) => input.basis,
  answer: (subject, input) => solvePlan(subject.solution, input.goal),
  toJson: (subject, _input, plan) => planDocument(subject.scenario, subject.network, plan),
});
