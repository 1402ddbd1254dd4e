import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { openImport } from '../import/index.ts';
import { startDrawing } from '../scenarios/actions.ts';
import { openDialog } from '../store/view.ts';
import { useWorkspace } from '../store/workspace.ts';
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
