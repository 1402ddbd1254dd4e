import type { ReactElement } from 'react';
import { TableTab } from './TableTab.tsx';

export function LinksTab(): ReactElement {
  return <TableTab kind="links" label="Links" />;
}
