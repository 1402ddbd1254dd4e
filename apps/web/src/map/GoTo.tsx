import { Search } from 'lucide-react';
import { type FormEvent, type ReactElement, useEffect, useMemo, useState } from 'react';
import { select, zoomTo } from '../state/view.ts';
import { useWorkspace } from '../state/workspace.ts';
import { IconButton } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import type { Country } from './base/countries.ts';
import { loadCountries } from './base/outlines.ts';
import type { NetworkView } from './network-view.ts';
import { loadTowns, type Place, placeFinder, type Town } from './places.ts';

export function GoTo({ view }: { view: NetworkView }): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <IconButton icon={Search} label="Go to a place" onClick={() => setOpen(true)} />
      {isOpen && <GoToDialog view={view} onClose={() => setOpen(false)} />}
    </>
  );
}

function GoToDialog({ view, onClose }: { view: NetworkView; onClose: () => void }): ReactElement {
  const scenario = useWorkspace((state) => state.scenario);
  const isFlat = scenario.settings.coordinates === 'flat';
  const [countries, setCountries] = useState<Country[]>([]);
  const [towns, setTowns] = useState<Town[]>([]);
  const [query, setQuery] = useState('');
  const find = useMemo(() => placeFinder(scenario, countries, towns), [scenario, countries, towns]);
  const places = find(query);
  useEffect(() => {
    if (isFlat) return;
    void loadCountries().then(setCountries);
    void loadTowns().then(setTowns);
  }, [isFlat]);

  function go(place: Place): void {
    onClose();
    if ('box' in place) view.fitBox(place.box);
    else {
      select({ sites: [place.siteId] });
      zoomTo({ sites: [place.siteId] });
    }
  }

  function goToFirst(event: FormEvent): void {
    event.preventDefault();
    if (places.length > 0) go(places[0]);
  }

  return (
    <Dialog title="Go to" size="small" onClose={onClose}>
      <form onSubmit={goToFirst}>
        <label className="field">
          <span className="field-label">
            {isFlat ? 'A site, or x and y' : 'A town, a site, a country, or latitude and longitude'}
          </span>
          <input
            className="input"
            data-autofocus
            autoComplete="off"
            value={query}
            onChange={({ target }) => setQuery(target.value)}
          />
        </label>
      </form>
      <ul className="plain-list map-places" aria-label="Places found">
        {places.map((place) => (
          <li key={JSON.stringify(place)}>
            <button type="button" className="list-button spread" onClick={() => go(place)}>
              <span className="truncate">{place.label}</span>
              <span className="muted small truncate">{place.kind}</span>
            </button>
          </li>
        ))}
        {query.trim() !== '' && places.length === 0 && <li className="empty">Nothing has that name.</li>}
      </ul>
      {towns.length > 0 && <p className="muted small">Towns: GeoNames, CC BY 4.0</p>}
    </Dialog>
  );
}
