import type { ReactElement } from 'react';
import { TableTab } from './TableTab.tsx';

export function SitesTab(): ReactElement {
  return <TableTab kind="sites" label="Sites" />;
}
