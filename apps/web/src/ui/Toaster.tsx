import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button, IconButton } from './Button.tsx';
import { dismissToast, useToasts } from './toasts.ts';

export function Toaster(): ReactElement {
  const toasts = useToasts((state) => state.toasts);
  return (
    <div className="toasts" aria-live="polite">
      {toasts.map(({ id, message, tone = 'info', action }) => (
        <div key={id} className={`toast ${tone}`}>
          <span>{message}</span>
          {action && (
            <Button
              variant="quiet"
              onClick={() => {
                dismissToast(id);
                action.run();
              }}
            >
              {action.label}
            </Button>
          )}
          <IconButton icon={X} label="Dismiss" small onClick={() => dismissToast(id)} />
        </div>
      ))}
    </div>
  );
}
