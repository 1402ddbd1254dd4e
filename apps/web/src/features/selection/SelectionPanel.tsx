import './selection.css';
import { siteLabel } from '@regraft/domain';
import { ScanSearch, Trash2, X } from 'lucide-react';
import { type ReactElement, type ReactNode, useMemo } from 'react';
import { placesOf } from '../../map/geometry/extent.ts';
import { countsText, deleteItems } from '../../state/item-edits.ts';
import { countItems } from '../../state/items.ts';
import { clearSelection, zoomTo } from '../../state/view.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { IconButton } from '../../ui/Button.tsx';
import { KeepEntries } from '../../ui/drafts.tsx';
import { linkLabel } from '../../ui/format.ts';
import { BulkDetails } from './BulkDetails.tsx';
import { LinkDetails } from './LinkDetails.tsx';
import { SiteDetails } from './SiteDetails.tsx';
import { ZoneDetails } from './ZoneDetails.tsx';

interface Content {
  kind: string;
  title: string;
  details: ReactElement;
}

type Sections = Record<'linkSections' | 'siteSections' | 'zoneSections', (id: string) => ReactNode>;

/** Shows and edits whatever is selected. */
export function SelectionPanel({ linkSections, siteSections, zoneSections }: Sections): ReactElement | null {
  const scenario = useWorkspace((state) => state.scenario);
  const selection = useWorkspace((state) => state.selection);
  const content = useMemo((): Content | undefined => {
    const sites = placesOf(scenario.sites, selection.sites).map((place) => scenario.sites[place]);
    const links = placesOf(scenario.links, selection.links).map((place) => scenario.links[place]);
    const zones = placesOf(scenario.zones, selection.zones).map((place) => scenario.zones[place]);
    if (countItems(selection) > 1) {
      const title = countsText({ site: sites.length, link: links.length, zone: zones.length });
      return {
        kind: 'Selection',
        title,
        details: <BulkDetails scenario={scenario} sites={sites} links={links} />,
      };
    }
    const [[site], [link], [zone]] = [sites, links, zones];
    if (site) {
      return {
        kind: `Site ${site.id}`,
        title: siteLabel(site),
        details: (
          <SiteDetails scenario={scenario} site={site}>
            {siteSections(site.id)}
          </SiteDetails>
        ),
      };
    }
    if (link) {
      return {
        kind: `Link ${link.id}`,
        title: linkLabel(scenario, link),
        details: (
          <LinkDetails scenario={scenario} link={link}>
            {linkSections(link.id)}
          </LinkDetails>
        ),
      };
    }
    return (
      zone && {
        kind: `Zone ${zone.id}`,
        title: zone.name || zone.id,
        details: (
          <>
            <ZoneDetails zone={zone} />
            {zoneSections(zone.id)}
          </>
        ),
      }
    );
  }, [scenario, selection, linkSections, siteSections, zoneSections]);
  if (!content) return null;

  return (
    <>
      <header className="selection-header">
        <p className="muted small truncate">{content.kind}</p>
        <IconButton small icon={ScanSearch} label="Zoom to the selection" onClick={() => zoomTo(selection)} />
        <IconButton small icon={Trash2} label="Delete the selection" onClick={() => deleteItems(selection)} />
        <IconButton small icon={X} label="Clear the selection" onClick={clearSelection} />
        <h2>{content.title}</h2>
      </header>
      <KeepEntries scope={countItems(selection) > 1 ? content.title : content.kind}>{content.details}</KeepEntries>
    </>
  );
}
