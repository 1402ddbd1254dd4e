import { counted, formatCount } from '@regraft/domain';
import { Download } from 'lucide-react';
import { type ReactElement, useEffect, useMemo, useState } from 'react';
import { HoverTip } from '../../map/HoverTip.tsx';
import { PenSwatch } from '../../map/Legend.tsx';
import { NetworkMap } from '../../map/NetworkMap.tsx';
import type { NetworkView } from '../../map/network-view.ts';
import { itemsOf } from '../../state/items.ts';
import { Button } from '../../ui/Button.tsx';
import { linkLabel } from '../../ui/format.ts';
import { type Differences, differencePaint, pensByBuilders, type Role, rolesOf } from './differences.ts';
import { differencesTable, downloadTable } from './export.ts';

const PAGE = 200;

const ROLE_LABELS: Record<Role, string> = {
  keep: 'Build',
  drop_later: 'Build, drop',
  add_later: 'Add later',
  existing: 'Existing',
  unused: '–',
  absent: 'No such link',
};

interface ListProps {
  differences: Differences;
  picked?: number;
  onPick: (link: number | undefined) => void;
}

function DifferenceList({ differences, picked, onPick }: ListProps): ReactElement {
  const { scenario, contenders, builders, links } = differences;
  const [listed, setListed] = useState(PAGE);
  const pens = [...pensByBuilders(differences)];
  const swatches = new Map(pens.map(([set, pen]) => [set, <PenSwatch key={set} pen={pen} />]));
  return (
    <div className="difference-list">
      <table className="data-table" aria-label="Links that differ">
        <thead>
          <tr>
            <th scope="col">Link</th>
            {contenders.map(({ letter }) => (
              <th key={letter} scope="col">
                {letter}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {links.slice(0, listed).map((link) => (
            <tr key={link}>
              <th scope="row">
                <button
                  type="button"
                  className="list-button"
                  aria-current={link === picked}
                  title={`${scenario.links[link].id}: ${linkLabel(scenario, scenario.links[link])}`}
                  onClick={() => onPick(link === picked ? undefined : link)}
                >
                  {swatches.get(builders[link])}
                  <span className="truncate">{linkLabel(scenario, scenario.links[link])}</span>
                </button>
              </th>
              {rolesOf(differences, link).map((role, i) => (
                <td key={contenders[i].letter} className={builders[link] & (1 << i) ? undefined : 'muted'}>
                  {ROLE_LABELS[role]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {links.length > listed && (
        <Button variant="quiet" onClick={() => setListed(listed + PAGE)}>
          Show more ({formatCount(links.length - listed)} left)
        </Button>
      )}
    </div>
  );
}

/** Points out the link that was picked in the list. */
function PickedLink({ view, id }: { view: NetworkView; id?: string }): ReactElement {
  useEffect(() => {
    const items = itemsOf({ links: id === undefined ? [] : [id] });
    view.showHighlight(items);
    if (id !== undefined) view.fit(items);
  }, [view, id]);
  return <HoverTip view={view} />;
}

/** One map of the links that not all plans build now, beside their list. */
export function DifferenceView({
  differences,
  withShared,
}: {
  differences: Differences;
  withShared: boolean;
}): ReactElement {
  const { scenario, contenders, links } = differences;
  const [pick, setPick] = useState<{ among: Differences; link?: number }>();
  const picked = pick?.among === differences ? pick.link : undefined;
  const paint = useMemo(() => differencePaint(differences, withShared), [differences, withShared]);
  if (contenders.length < 2) return <p className="empty">It takes two plans of one network to compare links.</p>;
  if (links.length === 0) return <p className="empty">These plans all build the same links now.</p>;
  const exportList = (): void => downloadTable(`${scenario.name} differences`, differencesTable(differences));
  return (
    <div className="compare-maps differences">
      <div className="compare-map">
        <NetworkMap scenario={scenario} paint={paint} label="Map of the links that differ" legend={false}>
          {(view) => <PickedLink view={view} id={picked === undefined ? undefined : scenario.links[picked].id} />}
        </NetworkMap>
      </div>
      <div className="difference-side">
        <div className="spread">
          <h3>{counted(links.length, 'link differs', 'links differ')} in what is built now</h3>
          <Button small icon={Download} onClick={exportList}>
            Export list
          </Button>
        </div>
        <DifferenceList
          differences={differences}
          picked={picked}
          onPick={(link) => setPick({ among: differences, link })}
        />
      </div>
    </div>
  );
}
