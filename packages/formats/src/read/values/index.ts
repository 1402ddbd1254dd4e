/** How single cells and column names are read, without the readers of files. */
export { Header } from '../columns/match.ts';
export type { Role } from '../columns/roles.ts';
export { parseAngle } from './degrees.ts';
export { otherMark, parseNumber, type Written } from './numbers.ts';
export { meaningOf, RULE_WORDS, STAGE_WORDS, YES_OR_NO } from './text.ts';
