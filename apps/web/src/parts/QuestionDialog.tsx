import type { Amount, Scenario } from '@regraft/domain';
import type { QuestionName } from '@regraft/planner/questions';
import { Check, ChevronDown, Download } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect } from 'react';
import { HoverTip } from '../map/HoverTip.tsx';
import { NetworkMap } from '../map/NetworkMap.tsx';
import type { NetworkView } from '../map/network-view.ts';
import type { LinkPaint } from '../map/paint.ts';
import type { LiveAnswer } from '../state/answers.ts';
import { setHighlight, showOverlay } from '../state/view.ts';
import { useWorkspace } from '../state/workspace.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { formatMoney } from '../ui/format.ts';
import { Menu, type MenuItem } from '../ui/Menu.tsx';
import { Notice } from '../ui/Notice.tsx';
import { Progress } from '../ui/Progress.tsx';
import './questions.css';

/** What an answer shows on a map, and what it exports. */
export interface Presentation {
  title: string;
  scenario: Scenario;
  paint: LinkPaint;
  exports: MenuItem[];
}

export function ExportButton({ items, small }: { items: MenuItem[]; small?: boolean }): ReactElement {
  const trigger = (
    <Button icon={Download} small={small} disabled={items.length === 0}>
      Export
      <ChevronDown size={14} aria-hidden />
    </Button>
  );
  return <Menu label="Export" align="end" trigger={trigger} items={items} />;
}

interface HeadlineProps {
  label: string;
  amount: Amount;
  currency: string;
  isProven: boolean;
}

export function Headline({ label, amount, currency, isProven }: HeadlineProps): ReactElement {
  return (
    <div>
      <div className="spread">
        <span className="muted">{label}</span>
        {isProven && (
          <span className="badge good">
            <Check size={13} aria-hidden />
            Proven optimal
          </span>
        )}
      </div>
      <p className="question-amount">
        <span data-testid="answer-total">{formatMoney(amount)}</span> <span className="muted">{currency}</span>
      </p>
    </div>
  );
}

/** The dialog's map points out what its lists do. */
function Pointer({ view }: { view: NetworkView }): ReactElement {
  useEffect(() => {
    const stop = useWorkspace.subscribe(({ highlight, zoomRequest }, before) => {
      if (highlight !== before.highlight) view.showHighlight(highlight);
      if (zoomRequest && zoomRequest !== before.zoomRequest) view.fit(zoomRequest.items);
    });
    return () => {
      stop();
      setHighlight();
    };
  }, [view]);
  return <HoverTip view={view} />;
}

interface QuestionDialogProps<Name extends QuestionName> {
  title: string;
  live: LiveAnswer<Name>;
  presentation?: Presentation;
  onClose: () => void;
  /** The inputs. */
  children: ReactNode;
  /** Of the last answer. */
  outcome: ReactNode;
  /** Gives the outcome a column of its own, for inputs that fill theirs. */
  wide?: boolean;
}

/** A question beside its answer, which follows the inputs by itself. */
export function QuestionDialog<Name extends QuestionName>(props: QuestionDialogProps<Name>): ReactElement {
  const { title, live, presentation, onClose, children, outcome, wide } = props;
  const { job, current, retry } = live;
  const scenario = useWorkspace((state) => state.scenario);
  const upToDate = current && presentation;

  function showOnMap(): void {
    showOverlay(upToDate && { title: upToDate.title, scenario: upToDate.scenario, paint: upToDate.paint });
    onClose();
  }

  const footer = (
    <>
      <div className="question-status">
        {job.running && <Progress label="Working it out" fraction={job.progress} onCancel={job.cancel} />}
        {!job.running && !current && (
          <Button className="question-retry" onClick={retry}>
            Work it out
          </Button>
        )}
      </div>
      <ExportButton items={upToDate?.exports ?? []} />
      <Button variant="primary" disabled={!upToDate} onClick={showOnMap}>
        Show on the main map
      </Button>
    </>
  );
  return (
    <Dialog title={title} size="large" onClose={onClose} footer={footer}>
      <div className={wide ? 'question wide' : 'question'}>
        <div className="question-inputs stack">{children}</div>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, which the keyboard must be able to do */}
        <section tabIndex={0} className="question-outcome stack" aria-label="Answer" aria-busy={!current && !job.error}>
          {job.error ? <Notice tone="error">{job.error}</Notice> : outcome}
        </section>
        <div className="question-map">
          <NetworkMap
            label={presentation?.title ?? title}
            scenario={presentation?.scenario ?? scenario}
            paint={presentation?.paint}
            dimmed={!current}
          >
            {(view) => <Pointer view={view} />}
          </NetworkMap>
        </div>
      </div>
    </Dialog>
  );
}
