import { type CandidateOptions, counted, DEFAULT_OFF_ROAD, MAX_NEAREST } from '@regraft/domain';
import { plainStraightLinks, type RouteOptions } from '@regraft/planner/routes';
import { type ReactElement, useMemo, useRef, useState } from 'react';
import { addSuggestedLinks } from '../../state/candidates.ts';
import { openImport } from '../../state/import-files.ts';
import { hasOptionalSites } from '../../state/site-choice.ts';
import { closeDialog } from '../../state/view.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { Button } from '../../ui/Button.tsx';
import { Checkbox } from '../../ui/Checkbox.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { NumberField } from '../../ui/Field.tsx';
import { Fold } from '../../ui/Fold.tsx';
import { useJob } from '../../ui/job.ts';
import { Notice } from '../../ui/Notice.tsx';
import { JobStatus } from '../../ui/Progress.tsx';
import { Segmented } from '../../ui/Segmented.tsx';
import { addRoutes } from './routing.ts';

const WAYS = [
  { value: 'straight', label: 'Straight' },
  { value: 'zones', label: 'Round zones' },
  { value: 'roads', label: 'Along roads' },
] as const;
type Way = (typeof WAYS)[number]['value'];

const EXPLANATIONS: Record<Way, string> = {
  straight: 'Each site gets a candidate link to its natural neighbours. The plan then chooses among them.',
  zones: 'Neighbours are linked straight, and also round the zones that are blocked or dearer.',
  roads: 'Each site gets a service line to the nearest road. Routes follow the roads and meet at junctions.',
};

type Options = CandidateOptions & RouteOptions;

function NeighbourFields({ options, take }: { options: Options; take: (change: Options) => undefined }): ReactElement {
  return (
    <div className="field-grid">
      <NumberField
        label="Also to its nearest"
        unit="sites"
        placeholder="0"
        value={options.nearest}
        onCommit={(nearest = 0) =>
          Number.isInteger(nearest) && nearest >= 0 && nearest <= MAX_NEAREST
            ? take({ nearest })
            : `Give a whole number from 0 to ${MAX_NEAREST}.`
        }
      />
      <NumberField
        label="No longer than"
        unit="km"
        placeholder="Any length"
        value={options.maxLengthKm}
        onCommit={(maxLengthKm) => ((maxLengthKm ?? 1) > 0 ? take({ maxLengthKm }) : 'Give a length above 0.')}
      />
    </div>
  );
}

function NothingToFollow({ way }: { way: Way }): ReactElement {
  function startImport(): void {
    closeDialog();
    openImport();
  }
  return (
    <Notice
      action={
        <Button small onClick={startImport}>
          Import…
        </Button>
      }
    >
      {way === 'roads'
        ? 'There are no roads yet. Import an OpenStreetMap extract, or any lines, as roads.'
        : 'There are no zones yet. Draw one on the map, or import polygons or a GeoTIFF.'}
    </Notice>
  );
}

export function SuggestDialog(): ReactElement {
  const scenario = useWorkspace((state) => state.scenario);
  const selected = useWorkspace(({ selection }) => selection.sites);
  const { roads, zones, sites, links, settings } = scenario;
  const straightCount = useMemo(() => plainStraightLinks(scenario).length, [scenario]);
  const goesRound = zones.some(({ blocked }) => blocked) || links.some(({ routed }) => routed);
  const [way, setWay] = useState<Way>(roads ? 'roads' : goesRound ? 'zones' : 'straight');
  const [options, setOptions] = useState<Options>(() => ({
    offRoad: settings.offRoad ?? DEFAULT_OFF_ROAD,
    // So many were suggested, and not drawn.
    replaceStraight: straightCount >= sites.length - 1,
    chooseSites: hasOptionalSites(scenario) && !sites.some(({ joins, routed }) => joins && !routed),
  }));
  const job = useJob<true>();
  const fields = useRef<HTMLDivElement>(null);
  const isPossible = way === 'straight' || (way === 'roads' ? roads !== undefined : zones.length > 0);
  const { offRoad } = options;

  function take(change: Options): undefined {
    setOptions({ ...options, ...change });
  }

  async function add(): Promise<void> {
    const invalid = fields.current?.querySelector<HTMLElement>('[aria-invalid=true]');
    if (invalid) return invalid.focus();
    if (way === 'straight') addSuggestedLinks(options);
    else if (!(await job.run((work) => addRoutes({ ...options, alongRoads: way === 'roads' }, work)))) return;
    closeDialog();
  }

  const neighbours = <NeighbourFields options={options} take={take} />;
  return (
    <Dialog
      title="Suggest links"
      size="small"
      onClose={closeDialog}
      footer={
        <Button variant="primary" data-autofocus disabled={!isPossible || job.running} onClick={add}>
          Add links
        </Button>
      }
    >
      <Segmented label="How links run" options={WAYS} value={way} onChange={setWay} />
      <p className="muted">{EXPLANATIONS[way]}</p>
      <div ref={fields} className="stack">
        {!isPossible && <NothingToFollow way={way} />}
        {isPossible && way !== 'roads' && neighbours}
        {isPossible && way === 'roads' && (
          <Checkbox
            label="Links may also cross country"
            checked={offRoad !== 'never'}
            onChange={(mayCross) => take({ offRoad: mayCross ? DEFAULT_OFF_ROAD : 'never' })}
          />
        )}
        {isPossible && way === 'roads' && offRoad !== 'never' && (
          <NumberField
            label="Off-road factor"
            hint="What a km off the roads costs, against one along them."
            value={offRoad}
            onCommit={(factor = DEFAULT_OFF_ROAD) =>
              factor > 0 ? take({ offRoad: factor }) : 'Give a number above 0.'
            }
          />
        )}
        {isPossible && way === 'roads' && (
          <Fold title="More options">
            <NumberField
              label="Snap road ends within"
              unit="m"
              placeholder="0"
              value={options.snapMetres}
              onCommit={(snapMetres) => ((snapMetres ?? 0) >= 0 ? take({ snapMetres }) : 'Give 0 or more.')}
            />
            {offRoad !== 'never' && neighbours}
          </Fold>
        )}
      </div>
      {way === 'straight' && selected.size > 1 && (
        <Checkbox
          label={`Only among the ${counted(selected.size, 'selected site')}`}
          checked={options.siteIds !== undefined}
          onChange={(isOnly) => take({ siteIds: isOnly ? [...selected] : undefined })}
        />
      )}
      {isPossible && way !== 'straight' && (
        <>
          {hasOptionalSites(scenario) && (
            <Checkbox
              label="Also choose which optional sites to connect"
              checked={options.chooseSites}
              onChange={(chooseSites) => take({ chooseSites })}
            />
          )}
          {straightCount > 0 && (
            <Checkbox
              label={`Replace the ${counted(straightCount, 'straight link')} with no cost or rule set`}
              checked={options.replaceStraight}
              onChange={(replaceStraight) => take({ replaceStraight })}
            />
          )}
          {links.some(({ routed }) => routed) && (
            <p className="muted small">
              Earlier routes are replaced, but for those that you reshaped, priced or ruled.
            </p>
          )}
        </>
      )}
      <JobStatus job={job} label="Routing" />
    </Dialog>
  );
}
