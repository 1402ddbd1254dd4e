import { Coins, MapPin, Spline, Upload, Waypoints } from 'lucide-react';
import type { ReactElement } from 'react';
import { addSuggestedLinks } from '../../state/candidates.ts';
import { openImport } from '../../state/import-files.ts';
import { setTool, showSideTab } from '../../state/view.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { Button } from '../../ui/Button.tsx';
import { Section } from '../../ui/Section.tsx';

/** Stands in for the plan until there is a link to plan with. */
export function GettingStarted(): ReactElement {
  const canLink = useWorkspace(({ scenario }) => scenario.sites.length >= 2);
  return (
    <>
      <Section title="1. Add the sites to connect">
        <p className="muted">Click them onto the map, or import a spreadsheet or GIS file.</p>
        <div className="row wrap">
          <Button icon={MapPin} onClick={() => setTool('site')}>
            Place sites
          </Button>
          <Button icon={Upload} onClick={() => openImport()}>
            Import files
          </Button>
        </div>
      </Section>
      <Section title="2. Add the links that could be built">
        <p className="muted">Offer more than are needed: the plan chooses among them.</p>
        <div className="row wrap">
          <Button icon={Waypoints} disabled={!canLink} onClick={() => addSuggestedLinks()}>
            Suggest links
          </Button>
          <Button icon={Spline} disabled={!canLink} onClick={() => setTool('link')}>
            Draw them
          </Button>
        </div>
      </Section>
      <Section title="3. Say what a km costs">
        <p className="muted">The plan appears here with the first link, and follows every change.</p>
        <div className="row">
          <Button icon={Coins} onClick={() => showSideTab('costs')}>
            Give the costs
          </Button>
        </div>
      </Section>
    </>
  );
}
