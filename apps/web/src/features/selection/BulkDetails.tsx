import {
  COST_FIELD_OF,
  COST_FIELDS,
  counted,
  type Link,
  linkLengthKm,
  RATE_KINDS,
  type RateKind,
  type Scenario,
  type Site,
} from '@regraft/domain';
import type { ReactElement } from 'react';
import { COST_LABELS } from '../../map/describe.ts';
import { changeLinks } from '../../state/item-edits.ts';
import { select } from '../../state/view.ts';
import { Button } from '../../ui/Button.tsx';
import { NumberField, refusal } from '../../ui/Field.tsx';
import { formatKm } from '../../ui/format.ts';
import { Section } from '../../ui/Section.tsx';
import { LinkRules, SiteRules } from './Fields.tsx';

/** Measuring more links than this would hold up the screen. */
const MOST_MEASURED = 10_000;
const NO_COSTS = Object.fromEntries(COST_FIELDS.map((field) => [field, undefined]));

interface BulkProps {
  scenario: Scenario;
  sites: Site[];
  links: Link[];
}

/** Each field changes all that are selected, in one step of undo. */
export function BulkDetails({ scenario, sites, links }: BulkProps): ReactElement {
  const keepOnly = (kind: 'sites' | 'links', items: { id: string }[]): ReactElement | false =>
    sites.length > 0 &&
    links.length > 0 && (
      <Button small onClick={() => select({ [kind]: items.map(({ id }) => id) })}>
        Select only {kind}
      </Button>
    );
  return (
    <>
      {sites.length > 0 && (
        <Section title={counted(sites.length, 'site')} action={keepOnly('sites', sites)}>
          <SiteRules sites={sites} />
        </Section>
      )}
      {links.length > 0 && (
        <>
          <Section
            title={counted(links.length, 'link') + lengthText(scenario, links)}
            action={keepOnly('links', links)}
          >
            <LinkRules links={links} />
          </Section>
          <BulkCosts links={links} />
        </>
      )}
    </>
  );
}

function lengthText(scenario: Scenario, links: Link[]): string {
  if (links.length > MOST_MEASURED) return '';
  const total = links.reduce((sum, link) => sum + (linkLengthKm(scenario, link) ?? Number.NaN), 0);
  return Number.isNaN(total) ? '' : `, ${formatKm(total)}`;
}

function BulkCosts({ links }: { links: Link[] }): ReactElement {
  const hasGiven = links.some((link) => COST_FIELDS.some((field) => link[field] !== undefined));
  const reset = hasGiven && (
    <Button small onClick={() => changeLinks(links, () => NO_COSTS)}>
      Use the rates
    </Button>
  );
  return (
    <Section title="Costs of each link" action={reset}>
      <div className="stack field-rows">
        {RATE_KINDS.map((kind) => (
          <BulkCost key={kind} links={links} kind={kind} />
        ))}
      </div>
    </Section>
  );
}

function BulkCost({ links, kind }: { links: Link[]; kind: RateKind }): ReactElement {
  const field = COST_FIELD_OF[kind];
  const isSame = links.every((link) => link[field] === links[0][field]);
  return (
    <NumberField
      label={COST_LABELS[kind]}
      holds="money"
      value={isSame ? links[0][field] : undefined}
      placeholder={isSame ? 'From the rate' : 'Mixed'}
      onCommit={(value) => refusal(changeLinks(links, () => ({ [field]: value })))}
    />
  );
}
