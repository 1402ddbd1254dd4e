/** How single cells and column names are read, without the readers of files. */
export { Header } from '../columns/match.ts';
export { ROLE_LABELS, ROLES_OF, type Role } from '../columns/roles.ts';
export type { DecimalMark } from '../types.ts';
export { parseAngle } from './degrees.ts';
export { parseNumber, type Written } from './numbers.ts';
export { csvTextOf, meaningOf, type Vocabulary, vocabularyOf, YES_OR_NO } from './text.ts';
