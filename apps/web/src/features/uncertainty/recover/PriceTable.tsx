import {
  amountOfUnits,
  amountToNumber,
  formatCount,
  MAX_COST,
  type PricedNetwork,
  type Scenario,
} from '@regraft/domain';
import { useVirtualizer } from '@tanstack/react-virtual';
import { type ReactElement, useMemo, useRef, useState } from 'react';
import { setHighlight } from '../../../state/view.ts';
import { NumberField } from '../../../ui/Field.tsx';
import { formatCompact, formatMoney, linkLabel } from '../../../ui/format.ts';
import { Segmented } from '../../../ui/Segmented.tsx';
import { type Arrived, withLost, withPrices } from './arrived.ts';

const ROW_HEIGHT = 42;
const SCOPES = [
  { value: 'built', label: 'Built' },
  { value: 'all', label: 'All' },
  { value: 'entered', label: 'Entered' },
] as const;

interface PricesProps {
  scenario: Scenario;
  network: PricedNetwork;
  arrived: Arrived;
  onChange: (next: Arrived) => void;
}

function PriceRow({
  scenario,
  network,
  arrived,
  onChange,
  position,
}: PricesProps & { position: number }): ReactElement {
  const link = scenario.links[position];
  const label = linkLabel(scenario, link);
  const [low, high, expected] = (['low', 'high', 'expected'] as const).map((kind) =>
    amountToNumber(amountOfUnits(network, network.costs[kind][position])),
  );
  const price = arrived.prices.get(link.id);
  const isLost = arrived.lost.has(link.id);

  function commit(cost: number | undefined): string | undefined {
    if (cost !== undefined && Math.abs(cost) > MAX_COST) return `Give a number within ±${formatCount(MAX_COST)}.`;
    onChange(withPrices(arrived, [{ id: link.id, cost }]));
    return undefined;
  }

  return (
    <>
      <div className="price-link" title={`${label} (${link.id})`}>
        <span className="truncate">{label}</span>
        <span className="truncate muted small">
          {link.id} · {link.existing ? 'existing' : `${formatCompact(low, 4)} to ${formatCompact(high, 4)}`}
          {price !== undefined && (price < low || price > high) && <span className="price-outside"> · outside</span>}
        </span>
      </div>
      <NumberField
        hideLabel
        label={`Price of ${label}`}
        value={isLost ? undefined : price}
        placeholder={isLost || link.existing ? '–' : formatMoney(expected)}
        disabled={isLost || link.existing}
        onCommit={commit}
      />
      <input
        type="checkbox"
        aria-label={`${label} is lost`}
        checked={isLost}
        onChange={() => onChange(withLost(arrived, [link.id], !isLost))}
      />
    </>
  );
}

/** Every link with a field for its price, however many there are. */
export function PriceTable({ built, ...props }: PricesProps & { built: readonly string[] }): ReactElement {
  const { scenario, arrived } = props;
  const [scope, setScope] = useState<(typeof SCOPES)[number]['value']>('built');
  const [search, setSearch] = useState('');
  const entered = scope === 'entered' ? arrived : undefined;
  const positions = useMemo(() => {
    const isBuilt = new Set(built);
    const words = search.trim().toLowerCase();
    const listed = [...scenario.links.keys()].filter((position) => {
      const link = scenario.links[position];
      if (scope === 'built' && !isBuilt.has(link.id) && !link.existing) return false;
      if (entered && !entered.prices.has(link.id) && !entered.lost.has(link.id)) return false;
      return words === '' || `${linkLabel(scenario, link)} ${link.id}`.toLowerCase().includes(words);
    });
    // Existing links have no price to enter, so they go last.
    const isExisting = (position: number): number => Number(scenario.links[position].existing ?? false);
    return listed.sort((a, b) => isExisting(a) - isExisting(b));
  }, [scenario, built, scope, entered, search]);
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useVirtualizer({
    count: positions.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 4,
  });
  const pointAt = (row: number): void => setHighlight({ links: [scenario.links[positions[row]].id] });

  return (
    <>
      <div className="price-filter row">
        <input
          className="input"
          type="search"
          aria-label="Find a link"
          placeholder="Find a link"
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
        <Segmented label="Links to list" options={SCOPES} value={scope} onChange={setScope} />
      </div>
      <div ref={scroller} className="price-table">
        <div className="price-row price-head muted small" aria-hidden>
          <span>Link and planned range</span>
          <span className="num">Price, or else expected</span>
          <span>Lost</span>
        </div>
        {positions.length === 0 && <p className="empty">No link matches.</p>}
        <ul className="plain-list" aria-label="Prices that arrived" style={{ height: rows.getTotalSize() }}>
          {rows.getVirtualItems().map(({ index, start }) => (
            <li
              key={positions[index]}
              ref={rows.measureElement}
              data-index={index}
              className="price-row"
              aria-setsize={positions.length}
              aria-posinset={index + 1}
              style={{ top: start }}
              onPointerEnter={() => pointAt(index)}
              onFocus={() => pointAt(index)}
              onPointerLeave={() => setHighlight()}
            >
              <PriceRow {...props} position={positions[index]} />
            </li>
          ))}
        </ul>
      </div>
    </>
  );
}
