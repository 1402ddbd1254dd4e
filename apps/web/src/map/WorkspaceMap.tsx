import { type PropsWithChildren, type ReactElement, useCallback, useEffect, useMemo, useState } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { isPlanCurrent } from '../state/early-plan.ts';
import { setHighlight, setTool, showOverlay } from '../state/view.ts';
import { useWorkspace, type Workspace } from '../state/workspace.ts';
import { IconButton } from '../ui/Button.tsx';
import { Segmented } from '../ui/Segmented.tsx';
import { Drawing } from './Drawing.tsx';
import { GoTo } from './GoTo.tsx';
import type { Hit } from './geometry/pick.ts';
import { HoverTip } from './HoverTip.tsx';
import { NetworkMap } from './NetworkMap.tsx';
import type { NetworkView } from './network-view.ts';
import { carriedPaint, PENS, planPaint, type StageView } from './paint.ts';
import { StylePanel } from './style/StylePanel.tsx';
import { useStyling } from './style/use-styling.ts';
import { TOOL_NAMES, TOOLS } from './tools/index.ts';
import './workspace-map.css';

const STAGES: { value: StageView; label: string }[] = [
  { value: 'now', label: 'Now' },
  { value: 'later', label: 'Later' },
  { value: 'both', label: 'Both' },
];

/** The map of the open scenario, with the tools that change it. */
export function WorkspaceMap(): ReactElement {
  const { scenarioId, scenario, shown, overlay } = useWorkspace(
    useShallow(({ scenarioId, scenario, shown, overlay }) => ({ scenarioId, scenario, shown, overlay })),
  );
  const isCurrent = useWorkspace(isPlanCurrent);
  const [stage, setStage] = useState<StageView>('both');
  const { links } = scenario;
  const paint = useMemo(() => {
    if (overlay) return overlay.paint;
    if (!shown) return planPaint(links);
    const { now } = shown.plan;
    const carried = carriedPaint(
      links,
      shown.scenario.links,
      shown.isNowOnly ? { now, later: now } : shown.plan,
      stage,
    );
    if (!shown.isNowOnly) return carried;
    return { ...carried, pens: carried.pens.map((pen) => (pen === PENS.kept ? { ...pen, label: 'Build now' } : pen)) };
  }, [links, shown, overlay, stage]);
  const drawn = overlay?.scenario ?? scenario;
  // An overlay may be of other inputs, such as those of a saved plan, and they cannot be edited.
  const isLive = drawn.sites === scenario.sites && drawn.links === links && drawn.zones === scenario.zones;
  const fitting =
    !overlay && shown?.scenario.sites === drawn.sites && shown.scenario.links === links ? shown : undefined;
  const styling = useStyling(drawn, fitting);
  const hasStages = !overlay && shown && !shown.isNowOnly && links.length > 0;

  return (
    <NetworkMap
      scenario={drawn}
      paint={paint}
      styling={styling}
      label="Map of the network"
      fitKey={scenarioId}
      dimmed={!overlay && shown && !isCurrent}
    >
      {(view) => (
        <>
          <Toolbar view={view}>
            <StylePanel scenario={drawn} shown={fitting} />
          </Toolbar>
          <div className="map-top">
            {isLive && <Drawing key={scenarioId} view={view} />}
            {hasStages && (
              <div className="map-stage card">
                <Segmented label="Stage on the map" options={STAGES} value={stage} onChange={setStage} />
              </div>
            )}
          </div>
          <Pointing view={view} />
        </>
      )}
    </NetworkMap>
  );
}

function Toolbar({ view, children }: PropsWithChildren<{ view: NetworkView }>): ReactElement {
  const active = useWorkspace((state) => state.tool);
  return (
    <fieldset className="map-tools card" aria-label="Map tools">
      {TOOL_NAMES.map((name) => {
        const { label, key, icon } = TOOLS[name];
        const choose = (): void => {
          showOverlay(undefined);
          setTool(name);
        };
        return (
          <IconButton
            key={name}
            icon={icon}
            label={label}
            title={`${label} (${key})`}
            aria-keyshortcuts={key}
            pressed={name === active}
            onClick={choose}
          />
        );
      })}
      <GoTo view={view} />
      {children}
    </fieldset>
  );
}

/** The map and the lists point things out to each other: selection, highlight and zoom. */
function Pointing({ view }: { view: NetworkView }): ReactElement | null {
  const isSelecting = useWorkspace((state) => state.tool === 'select');
  const zoomRequest = useWorkspace((state) => state.zoomRequest);

  useEffect(() => {
    function follow({ selection, highlight }: Workspace, before?: Workspace): void {
      if (selection !== before?.selection) view.showSelection(selection);
      if (highlight !== before?.highlight) view.showHighlight(highlight);
    }
    follow(useWorkspace.getState());
    return useWorkspace.subscribe(follow);
  }, [view]);
  useEffect(() => {
    if (!zoomRequest) return;
    view.fit(zoomRequest.items);
    useWorkspace.setState({ zoomRequest: undefined });
  }, [view, zoomRequest]);

  const onHover = useCallback(
    (hit: Hit | undefined): void => setHighlight(hit && { [hit.kind]: [view.shape.scenario[hit.kind][hit.index].id] }),
    [view],
  );
  return isSelecting ? <HoverTip view={view} onHover={onHover} /> : null;
}
