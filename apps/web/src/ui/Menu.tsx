import * as Dropdown from '@radix-ui/react-dropdown-menu';
import { ChevronDown, type LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button } from './Button.tsx';

export interface MenuItem {
  label: string;
  onSelect: () => void;
  icon?: LucideIcon;
  hint?: string;
  disabled?: boolean;
}

export type MenuEntry = MenuItem | { heading: string } | 'separator';

interface MenuProps {
  label: string;
  /** A button to show instead of the plain one with the label. */
  trigger?: ReactElement;
  items: MenuEntry[];
  align?: 'start' | 'end';
}

function renderItem(item: MenuEntry, place: number): ReactElement {
  if (item === 'separator') return <Dropdown.Separator key={place} className="menu-separator" />;
  if ('heading' in item)
    return (
      <Dropdown.Label key={place} className="menu-heading field-label">
        {item.heading}
      </Dropdown.Label>
    );
  return (
    <Dropdown.Item key={place} className="menu-item" disabled={item.disabled} onSelect={item.onSelect}>
      {item.icon && <item.icon size={15} aria-hidden />}
      <span className="truncate">{item.label}</span>
      {item.hint && <span className="menu-hint">{item.hint}</span>}
    </Dropdown.Item>
  );
}

export function Menu({ label, trigger, items, align = 'start' }: MenuProps): ReactElement {
  // No portal: outside an open dialog, the menu would be inert.
  return (
    <Dropdown.Root modal={false}>
      <Dropdown.Trigger asChild>
        {trigger ?? (
          <Button>
            {label}
            <ChevronDown size={14} aria-hidden />
          </Button>
        )}
      </Dropdown.Trigger>
      <Dropdown.Content className="menu" align={align} sideOffset={4} collisionPadding={8} loop>
        {items.map(renderItem)}
      </Dropdown.Content>
    </Dropdown.Root>
  );
}
