/** Pieces that the panels of a site, a link and a zone have in common. */
import { describeIssue, type Extra, type Issue } from '@regraft/domain';
import { Fragment, type ReactElement } from 'react';
import { useWorkspace } from '../../state/workspace.ts';
import { Notice } from '../../ui/Notice.tsx';
import { Section } from '../../ui/Section.tsx';

/** What keeps the network from being planned, as far as it is about this item. */
export function ItemProblems({ isAbout }: { isAbout: (issue: Issue) => boolean }): ReactElement {
  const problems = useWorkspace((state) => state.problems);
  return (
    <>
      {[...new Set(problems.filter(isAbout).map(describeIssue))].map((text) => (
        <Notice key={text} tone="error">
          {text}
        </Notice>
      ))}
    </>
  );
}

export function OwnColumns({ extra = {} }: { extra?: Extra }): ReactElement | null {
  const entries = Object.entries(extra);
  if (entries.length === 0) return null;
  return (
    <Section title="Your columns">
      <dl className="facts">
        {entries.map(([name, value]) => (
          <Fragment key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </Fragment>
        ))}
      </dl>
    </Section>
  );
}
