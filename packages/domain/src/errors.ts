/** One thing wrong with the input. `message` says what, `fix` says what to do, the rest says where. */
export interface Issue {
  message: string;
  fix?: string;
  file?: string;
  line?: number;
  column?: string;
  siteId?: string;
  linkId?: string;
  zoneId?: string;
  futureId?: string;
  /** The property of the site, link, zone or settings, such as `costLow`. */
  field?: string;
  /** For faults that a program can offer to mend, such as `crs-needed`. */
  code?: string;
}

/** Something that the user should know, and that does not stop the work. */
export interface Warning {
  code: string;
  message: string;
  /** All the sites that it is about, so that they can be shown. */
  siteIds?: string[];
}

const ISSUES_SHOWN = 20;

export function describeIssue(issue: Issue): string {
  const place = [issue.file, issue.line && `line ${issue.line}`, issue.column && `column ${issue.column}`];
  const where = place.filter(Boolean).join(', ');
  return [where && `${where}:`, issue.message, issue.fix].filter(Boolean).join(' ');
}

/** Bad input: exit code 2, HTTP 4xx. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly issues: Issue[];

  constructor(found: Issue | Issue[]) {
    const issues = Array.isArray(found) ? found : [found];
    const lines = issues.slice(0, ISSUES_SHOWN).map(describeIssue);
    if (issues.length > ISSUES_SHOWN) lines.push(`… and ${issues.length - ISSUES_SHOWN} more.`);
    super(lines.join('\n'));
    this.issues = issues;
  }
}

/** No plan meets the constraint: exit code 3. The message says what is possible. */
export class InfeasibleError extends Error {
  override readonly name = 'InfeasibleError';
}

/** A plan is not feasible, its total is wrong or its proof fails: exit code 4. */
export class VerificationError extends Error {
  override readonly name = 'VerificationError';
}
