import {
  COST_FIELD_OF,
  findById,
  groundLabel,
  kmByRoad,
  type Link,
  linkPath,
  pathLengthKm,
  RATE_KINDS,
  type RateKind,
  reshapeLink,
  type Scenario,
  siteLabel,
} from '@regraft/domain';
import { type PropsWithChildren, type ReactElement, useMemo } from 'react';
import { COST_LABELS, costModelOf } from '../../map/describe.ts';
import { PenSwatch } from '../../map/Legend.tsx';
import { costSource } from '../../parts/cost-source.ts';
import { isPlanCurrent } from '../../state/early-plan.ts';
import { editOrToast } from '../../state/editing.ts';
import { changeLinks } from '../../state/item-edits.ts';
import { select } from '../../state/view.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { Button } from '../../ui/Button.tsx';
import { NumberField, refusal } from '../../ui/Field.tsx';
import { formatNumber, formatPercent, moneyColumn } from '../../ui/format.ts';
import { Section } from '../../ui/Section.tsx';
import { LinkRules } from './Fields.tsx';
import { penInPlan } from './role.ts';
import { ItemProblems, OwnColumns } from './shared.tsx';

interface LinkProps {
  scenario: Scenario;
  link: Link;
}

function change(link: Link, changes: Partial<Link>): string | undefined {
  return refusal(changeLinks([link], () => changes));
}

export function LinkDetails({ scenario, link, children }: PropsWithChildren<LinkProps>): ReactElement {
  const links = useMemo(() => [link], [link]);
  return (
    <>
      <Section>
        <Role link={link} />
        <ItemProblems isAbout={({ linkId }) => linkId === link.id} />
      </Section>
      {children}
      <Costs scenario={scenario} link={link} />
      <Section title="Rules">
        <LinkRules links={links} />
      </Section>
      <Route scenario={scenario} link={link} />
      <OwnColumns extra={link.extra} />
    </>
  );
}

function Role({ link }: { link: Link }): ReactElement {
  const pen = useWorkspace((state) => penInPlan(link, state.shown));
  const isCurrent = useWorkspace(isPlanCurrent);
  return (
    <p className={isCurrent ? 'row' : 'row muted'}>
      <PenSwatch pen={pen} />
      <strong>{pen.label}</strong>
    </p>
  );
}

function Costs({ scenario, link }: LinkProps): ReactElement {
  const { settings } = scenario;
  const costs = costModelOf(scenario).costsOf(link);
  const money = moneyColumn(
    settings.currency,
    RATE_KINDS.map((kind) => costs[kind].value),
  );
  const field = (kind: RateKind): ReactElement => (
    <NumberField
      key={kind}
      label={COST_LABELS[kind]}
      holds="money"
      value={link[COST_FIELD_OF[kind]]}
      placeholder={costs[kind].source === 'missing' ? '' : money(costs[kind].value)}
      hint={costSource(link, costs, kind, settings)}
      onCommit={(value) => change(link, { [COST_FIELD_OF[kind]]: value })}
    />
  );
  const [now, low, high, ...switching] = RATE_KINDS.map(field);
  return (
    <Section
      title={settings.currency ? `Costs (${settings.currency})` : 'Costs'}
      action={<span className="muted small">Type to override</span>}
    >
      <div className="stack field-rows">
        {[now, low, high]}
        <NumberField
          label="Later, expected"
          holds="money"
          value={link.costExpected}
          placeholder={money((costs.low.value + costs.high.value) / 2)}
          hint={link.costExpected === undefined ? 'Halfway between low and high.' : 'Given for this link.'}
          onCommit={(costExpected) => change(link, { costExpected })}
        />
        {switching}
      </div>
      {costs.zones.length > 0 && (
        <ul className="plain-list selection-list" aria-label="Zones that it crosses">
          {costs.zones.map(({ zone, share }) => (
            <li key={zone.id}>
              <button type="button" className="list-button" onClick={() => select({ zones: [zone.id] })}>
                <span className="truncate">{zone.name || zone.id}</span>
                <span className="muted small">{formatPercent(share)} inside</span>
              </button>
            </li>
          ))}
        </ul>
      )}
    </Section>
  );
}

function Route({ scenario, link }: LinkProps): ReactElement {
  const path = linkPath(scenario, link);
  const measured = path && formatNumber(Number(pathLengthKm(path, scenario.settings.coordinates).toFixed(3)));
  const parts = link.along?.some(({ road }) => road !== undefined)
    ? [...kmByRoad(scenario, { ...link, lengthKm: undefined })].map(
        ([road, km]) => `${formatNumber(Number(km.toFixed(3)))} km ${groundLabel(road)}`,
      )
    : [`${measured} km`];
  const source = measured ? `Measured on the map: ${parts.join(', ')}.` : 'An end has no position to measure from.';
  const straighten = link.bends && (
    <Button small onClick={() => editOrToast({ links: { update: [reshapeLink(link, [])] } }, 'Straighten link')}>
      Straighten
    </Button>
  );
  return (
    <Section title="Route" action={straighten}>
      <ul className="plain-list selection-list" aria-label="Ends">
        {(['from', 'to'] as const).map((end) => (
          <li key={end}>
            <button type="button" className="list-button" onClick={() => select({ sites: [link[end]] })}>
              <span className="truncate">{siteLabel(findById(scenario.sites, link[end]) ?? { id: link[end] })}</span>
              <span className="muted small">{end}</span>
            </button>
          </li>
        ))}
      </ul>
      <div className="field-rows">
        <NumberField
          label="Length"
          unit="km"
          value={link.lengthKm}
          placeholder={measured}
          hint={source}
          onCommit={(lengthKm) => change(link, { lengthKm })}
        />
      </div>
    </Section>
  );
}
