import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { startDrawing } from '../features/scenarios/actions.ts';
import { openImport } from '../state/import-files.ts';
import { openDialog } from '../state/view.ts';
import { useWorkspace } from '../state/workspace.ts';
import { attempt } from '../ui/attempt.ts';
import { Button, IconButton } from '../ui/Button.tsx';

/** The three ways on from the example of a first start. */
export function Welcome(): ReactElement | null {
  const isShown = useWorkspace((state) => state.isFirstStart);
  if (!isShown) return null;
  return (
    <section className="welcome" aria-label="Welcome">
      <p>
        <strong>This is a solved example:</strong> real places, illustrative costs. Move the slider to see what swapping
        links later saves.
      </p>
      <div className="row">
        <Button onClick={() => attempt(startDrawing)}>Draw your own</Button>
        <Button onClick={() => openImport()}>Use your files</Button>
        <Button onClick={() => openDialog('examples')}>Other examples</Button>
        <IconButton icon={X} label="Close the welcome" onClick={() => useWorkspace.setState({ isFirstStart: false })} />
      </div>
    </section>
  );
}
