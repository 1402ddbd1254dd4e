/** What "Go to" finds: typed coordinates, the scenario's sites, countries and towns. It asks no outside service. */
import { type Position, type Scenario, siteLabel } from '@regraft/domain';
import type { Country } from './base/countries.ts';
import { type Box, boxAround, PROJECTIONS, project } from './geometry/projection.ts';

export type Place = { label: string; kind: string } & ({ siteId: string } | { box: Box });

export type Town = [name: string, countryCode: string, lon: string, lat: string];

/** From GeoNames, the largest first. The build writes the file. */
export async function loadTowns(): Promise<Town[]> {
  const response = await fetch('/towns.tsv').catch(() => undefined);
  return response?.ok ? (await response.text()).split('\n').map((line) => line.split('\t') as Town) : [];
}

const COUNTRY_NAMES = new Intl.DisplayNames('en', { type: 'region' });
const MOST_PLACES = 8;
const PAIR = /^([+-]?\d+(?:\.\d+)?)\s*[,; ]\s*([+-]?\d+(?:\.\d+)?)$/;

/** Letters whose stroke is no separate accent in Unicode. */
const STROKED: Record<string, string> = { ł: 'l', ø: 'o', đ: 'd', ħ: 'h', ı: 'i' };

function plain(text: string): string {
  return text
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[łøđħı]/g, (letter) => STROKED[letter]);
}

/** Degrees are written in either order, so both readings are offered. */
function typedPlaces({ settings }: Scenario, query: string): Place[] {
  const pair = PAIR.exec(query);
  if (!pair) return [];
  const [a, b] = [Number(pair[1]), Number(pair[2])];
  const placeAt = (position: Position, label: string): Place => ({
    label,
    kind: 'Position',
    box: boxAround([project(PROJECTIONS[settings.coordinates], position)]),
  });
  if (settings.coordinates === 'flat') return [placeAt([a, b], `x ${a}, y ${b}`)];
  const readings: Position[] =
    a === b
      ? [[a, b]]
      : [
          [b, a],
          [a, b],
        ];
  return readings
    .filter(([lon, lat]) => Math.abs(lon) <= 180 && Math.abs(lat) <= 90)
    .map(([lon, lat]) => placeAt([lon, lat], `Latitude ${lat}, longitude ${lon}`));
}

/**
 * Returns a search that ignores case and accents, and lists whole names first, then beginnings, then the rest.
 * "Springfield, united" narrows towns by their country.
 */
export function placeFinder(scenario: Scenario, countries: Country[], towns: Town[]): (query: string) => Place[] {
  const { sites } = scenario;
  const names = [...sites.map(siteLabel), ...countries.map(({ name }) => name), ...towns.map(([name]) => name)].map(
    plain,
  );
  const firstTown = sites.length + countries.length;
  const placeAt = (i: number): Place => {
    if (i < sites.length) return { label: siteLabel(sites[i]), kind: `Site ${sites[i].id}`, siteId: sites[i].id };
    if (i < firstTown) {
      const { name, areas } = countries[i - sites.length];
      return { label: name, kind: 'Country', box: areas[0].box };
    }
    const [label, code, lon, lat] = towns[i - firstTown];
    const box = boxAround([project(PROJECTIONS.geographic, [Number(lon), Number(lat)])]);
    return { label, kind: `${COUNTRY_NAMES.of(code)} (${Number(lat).toFixed(1)}, ${Number(lon).toFixed(1)})`, box };
  };
  return (query: string): Place[] => {
    const wanted = plain(query.trim());
    if (wanted === '') return [];
    const [town, country] = wanted.split(/\s*,\s*/);
    const ranks: number[][] = [[], [], []];
    names.forEach((name, i) => {
      if (name === wanted || sites[i]?.id === query.trim()) ranks[0].push(i);
      else if (name.includes(wanted)) ranks[name.startsWith(wanted) ? 1 : 2].push(i);
      else if (i >= firstTown && name === town && plain(placeAt(i).kind).includes(country)) ranks[0].push(i);
    });
    return [...typedPlaces(scenario, wanted), ...ranks.flat().slice(0, MOST_PLACES).map(placeAt)];
  };
}
