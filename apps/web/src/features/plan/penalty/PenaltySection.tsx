import { findById, idMaker, type PenaltyCurve, type SavedCurve } from '@regraft/domain';
import { ChevronDown, Plus, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { ProblemList } from '../../../parts/Problems.tsx';
import { edit, editOrToast } from '../../../state/editing.ts';
import { applyCurve, setBudget } from '../../../state/planning.ts';
import { showDockTab } from '../../../state/view.ts';
import { type Solved, useWorkspace } from '../../../state/workspace.ts';
import { Button } from '../../../ui/Button.tsx';
import { refusal, TextField } from '../../../ui/Field.tsx';
import { unusedName } from '../../../ui/format.ts';
import { Menu, type MenuItem } from '../../../ui/Menu.tsx';
import { Section } from '../../../ui/Section.tsx';
import { CurvePlot } from './CurvePlot.tsx';
import { CurveTable } from './CurveTable.tsx';
import { type CurveScale, curveScale, PRESETS, type Preset } from './presets.ts';
import './penalty.css';

const NO_CURVE: MenuItem = {
  label: 'None',
  hint: 'A fixed budget',
  onSelect: () => setBudget(useWorkspace.getState().budget),
};

function activate(id: string): void {
  applyCurve(id);
  showDockTab('frontier');
}

function addCurve(preset: Preset, scale: CurveScale): void {
  const { curves } = useWorkspace.getState().scenario;
  const name = unusedName(preset.name, curves);
  const saved = { id: idMaker(curves, 'C')(), name, curve: preset.make(scale) };
  if (editOrToast({ curves: { add: [saved] } }, 'Add penalty curve')) activate(saved.id);
}

function CurveEditor({ saved, scale }: { saved: SavedCurve; scale: CurveScale }): ReactElement {
  const problems = useWorkspace((state) => state.problems);
  const update = (change: Partial<SavedCurve>): string | undefined =>
    refusal(edit({ curves: { update: [{ ...saved, ...change }] } }, 'Change penalty curve'));
  const setCurve = (curve: PenaltyCurve): string | undefined => update({ curve });
  const remove = (): boolean => editOrToast({ curves: { remove: [saved.id] } }, 'Delete penalty curve');
  return (
    <>
      <CurvePlot curve={saved.curve} scale={scale} onChange={setCurve} />
      <ProblemList problems={problems} />
      <CurveTable curve={saved.curve} onChange={setCurve} />
      <TextField
        label="Name of the curve"
        value={saved.name}
        onCommit={(name) => (name.trim() ? update({ name }) : 'Give it a name.')}
      />
      <div>
        <Button small variant="danger" icon={Trash2} onClick={remove}>
          Delete curve
        </Button>
      </div>
    </>
  );
}

export function PenaltySection({ solved }: { solved: Solved }): ReactElement {
  const curves = useWorkspace(({ scenario }) => scenario.curves);
  const active = useWorkspace(({ curveId }) => findById(curves, curveId ?? ''));
  const scale = curveScale(solved.rows);
  const saved = curves.map(({ id, name }): MenuItem => ({ label: name, onSelect: () => activate(id) }));
  const presets = PRESETS.map(
    (preset): MenuItem => ({ label: preset.name, icon: Plus, onSelect: () => addCurve(preset, scale) }),
  );
  const menu = (
    <Menu
      label="Penalty curve"
      align="end"
      trigger={
        <Button small className="curve-choice" aria-label={`Penalty curve: ${active?.name ?? 'None'}`}>
          <span className="truncate">{active?.name ?? 'None'}</span>
          <ChevronDown size={14} aria-hidden />
        </Button>
      }
      items={[
        NO_CURVE,
        ...saved,
        'separator',
        { heading: 'Price the swaps, and let the least sum choose how many' },
        ...presets,
      ]}
    />
  );
  return (
    <Section title="Penalty curve" action={menu}>
      {active && <CurveEditor key={active.id} saved={active} scale={scale} />}
    </Section>
  );
}
