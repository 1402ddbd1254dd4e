import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { startDrawing } from '../features/scenarios/actions.ts';
import { openImport } from '../state/import-files.ts';
import { openDialog } from '../state/view.ts';
import { useWorkspace } from '../state/workspace.ts';
import { attempt } from '../ui/attempt.ts';
import { Button, IconButton } from '../ui/Button.tsx';

/** The story of an example, which is the first paragraph of its description, and the three ways on. */
export function Welcome(): ReactElement | null {
  const isShown = useWorkspace((state) => state.isExample);
  const story = useWorkspace(({ scenario }) => scenario.description.split('\n')[0]);
  if (!isShown) return null;
  return (
    <section className="welcome" aria-label="Welcome">
      <p>
        <strong>An example, with illustrative costs.</strong> {story}
      </p>
      <div className="row">
        <Button small onClick={() => attempt(startDrawing)}>
          Draw your own
        </Button>
        <Button small onClick={() => openImport()}>
          Use your files
        </Button>
        <Button small onClick={() => openDialog('examples')}>
          Other examples
        </Button>
        <IconButton
          small
          icon={X}
          label="Close the welcome"
          onClick={() => useWorkspace.setState({ isExample: false })}
        />
      </div>
    </section>
  );
}
