import { Upload } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { addFiles, useImport } from '../../state/import-files.ts';
import { ImportDialog } from './ImportDialog.tsx';
import './import.css';

/** Takes files that are dropped anywhere on the window. True while some hover over it. */
function useFileDrop(): boolean {
  const [isHovering, setHovering] = useState(false);
  useEffect(() => {
    // Entering a child fires before leaving its parent, so only a count tells when the window is left.
    let depth = 0;
    const listening = new AbortController();
    const on = (type: 'dragenter' | 'dragover' | 'dragleave' | 'drop', step: (files: FileList) => void): void => {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        step(event.dataTransfer.files);
        setHovering(depth > 0);
      };
      window.addEventListener(type, listener, { signal: listening.signal });
    };
    on('dragenter', () => depth++);
    on('dragover', () => {});
    on('dragleave', () => {
      depth = Math.max(0, depth - 1);
    });
    on('drop', (files) => {
      depth = 0;
      addFiles([...files]);
    });
    return () => listening.abort();
  }, []);
  return isHovering;
}

export function ImportHost(): ReactElement | null {
  const files = useImport((state) => state.files);
  const isHovering = useFileDrop();
  if (files) return <ImportDialog files={files} />;
  if (!isHovering) return null;
  return (
    <div className="import-veil">
      <p className="card row">
        <Upload size={18} aria-hidden /> Drop the files to see what is in them
      </p>
    </div>
  );
}
