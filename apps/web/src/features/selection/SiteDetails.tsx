import {
  counted,
  findById,
  formatCount,
  type Issue,
  type Link,
  type Scenario,
  type Site,
  siteLabel,
} from '@regraft/domain';
import { type PropsWithChildren, type ReactElement, useMemo, useRef } from 'react';
import { PenSwatch } from '../../map/Legend.tsx';
import { changeSites } from '../../state/item-edits.ts';
import { editSettings } from '../../state/settings.ts';
import { select, setHighlight } from '../../state/view.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { NumberField, refusal, TextField } from '../../ui/Field.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { Section } from '../../ui/Section.tsx';
import { SiteRules } from './Fields.tsx';
import { penInPlan } from './role.ts';
import { ItemProblems, OwnColumns } from './shared.tsx';

const LINKS_LISTED = 30;
const AXIS_LABELS = { geographic: { lon: 'Longitude', lat: 'Latitude' }, flat: { lon: 'x (m)', lat: 'y (m)' } };

interface SiteProps {
  scenario: Scenario;
  site: Site;
}

export function SiteDetails({ scenario, site, children }: PropsWithChildren<SiteProps>): ReactElement {
  const { settings } = scenario;
  const setRoot = (isRoot: boolean): Issue[] =>
    editSettings({ root: isRoot ? site.id : undefined }, 'Change where building starts');
  return (
    <>
      {children}
      <Section>
        <ItemProblems isAbout={({ siteId }) => siteId === site.id} />
        <TextField
          label="Name"
          value={site.name ?? ''}
          onCommit={(name) => refusal(changeSites([site], { name: name || undefined }))}
        />
        <Place scenario={scenario} site={site} />
        <SiteRules sites={[site]} />
        <label className="row">
          <input
            type="checkbox"
            checked={settings.root === site.id}
            onChange={({ target }) => setRoot(target.checked)}
          />
          Start the build order here
        </label>
      </Section>
      <SiteLinks scenario={scenario} site={site} />
      <OwnColumns extra={site.extra} />
    </>
  );
}

function Place({ scenario, site }: SiteProps): ReactElement {
  const labels = AXIS_LABELS[scenario.settings.coordinates];
  /** Half a position cannot be stored, so the first half waits here for the second. */
  const half = useRef<{ site: Site; entry: Pick<Site, 'lon' | 'lat'> }>(undefined);

  function commit(axis: 'lon' | 'lat', value: number | undefined): string | undefined {
    const waiting = half.current?.site === site ? half.current.entry : undefined;
    const entry = { lon: site.lon, lat: site.lat, ...waiting, [axis]: value };
    const isHalf = (entry.lon === undefined) !== (entry.lat === undefined);
    if (isHalf) half.current = { site, entry };
    return refusal(changeSites([site], entry));
  }

  return (
    <>
      <div className="field-grid">
        {(['lon', 'lat'] as const).map((axis) => (
          <NumberField key={axis} label={labels[axis]} value={site[axis]} onCommit={(value) => commit(axis, value)} />
        ))}
      </div>
      {site.lon === undefined && (
        <Notice>It has no position, and is placed by guess. Type one, or drag it into place.</Notice>
      )}
    </>
  );
}

function placesOfLinksAt(links: Link[], siteId: string): number[] {
  const places: number[] = [];
  for (let i = 0; i < links.length; i++) if (links[i].from === siteId || links[i].to === siteId) places.push(i);
  return places;
}

function SiteLinks({ scenario: { sites, links }, site: { id } }: SiteProps): ReactElement {
  const shown = useWorkspace((state) => state.shown);
  const own = useMemo(() => placesOfLinksAt(links, id), [links, id]);
  return (
    <Section title={own.length > 0 ? counted(own.length, 'link') : 'No links yet'}>
      <ul className="plain-list selection-list" onPointerLeave={() => setHighlight()}>
        {own.slice(0, LINKS_LISTED).map((place) => {
          const link = links[place];
          const otherId = link.from === id ? link.to : link.from;
          const pen = penInPlan(link, shown, place);
          const choose = (): void => {
            setHighlight();
            select({ links: [link.id] });
          };
          return (
            <li key={link.id}>
              <button
                type="button"
                className="list-button"
                onClick={choose}
                onPointerEnter={() => setHighlight({ links: [link.id] })}
              >
                <PenSwatch pen={pen} />
                <span className="truncate">{siteLabel(findById(sites, otherId) ?? { id: otherId })}</span>
                <span className="muted small">{pen.label}</span>
              </button>
            </li>
          );
        })}
      </ul>
      {own.length > LINKS_LISTED && (
        <p className="muted small">{formatCount(own.length - LINKS_LISTED)} more are in the Links table.</p>
      )}
    </Section>
  );
}
