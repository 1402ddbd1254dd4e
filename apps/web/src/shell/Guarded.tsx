import { Component, type ReactNode } from 'react';
import { Button } from '../ui/Button.tsx';
import { messageOf } from '../ui/format.ts';
import { Notice } from '../ui/Notice.tsx';

/** Keeps a fault in one part of the screen from taking the rest, and the saving of edits, with it. */
export class Guarded extends Component<{ children: ReactNode }, { fault?: string }> {
  override state: { fault?: string } = {};

  static getDerivedStateFromError(error: unknown): { fault: string } {
    return { fault: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.fault === undefined) return this.props.children;
    return (
      <div className="section">
        <Notice
          tone="error"
          action={
            <Button small onClick={() => location.reload()}>
              Reload
            </Button>
          }
        >
          This part of the screen failed: {this.state.fault} Your changes are kept.
        </Notice>
      </div>
    );
  }
}
