import * as Primitive from '@radix-ui/react-tabs';
import type { ReactElement, ReactNode } from 'react';

export interface Tab<T extends string> {
  value: T;
  label: string;
  badge?: ReactNode;
  content: ReactNode;
}

interface TabsProps<T extends string> {
  label: string;
  tabs: Tab<T>[];
  value: T;
  onChange: (value: T) => void;
  /** Shown at the far end of the tab bar. */
  actions?: ReactNode;
}

/** Only the tab on show is mounted. */
export function Tabs<T extends string>({ label, tabs, value, onChange, actions }: TabsProps<T>): ReactElement {
  return (
    <Primitive.Root className="tabs" value={value} onValueChange={(next) => onChange(next as T)}>
      <div className="tab-bar">
        <Primitive.List className="tab-list" aria-label={label}>
          {tabs.map((tab) => (
            <Primitive.Trigger key={tab.value} className="tab" value={tab.value}>
              {tab.label}
              {tab.badge}
            </Primitive.Trigger>
          ))}
        </Primitive.List>
        {actions}
      </div>
      {tabs.map((tab) => (
        <Primitive.Content key={tab.value} className="tab-panel" value={tab.value}>
          {tab.content}
        </Primitive.Content>
      ))}
    </Primitive.Root>
  );
}
