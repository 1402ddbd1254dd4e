import { NETWORK_FORMATS, PLAN_FORMATS } from '@regraft/formats/write';
import { ChevronDown, Download, LoaderCircle } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { downloadFrontier, downloadNetwork, downloadPlan } from '../../state/downloads.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { attempt } from '../../ui/attempt.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { Menu, type MenuItem } from '../../ui/Menu.tsx';

export function ExportMenu(): ReactElement {
  const hasPlan = useWorkspace(({ scenario, problems }) => scenario.links.length > 0 && problems.length === 0);
  const hasFutures = useWorkspace(({ scenario }) => Boolean(scenario.futures?.length));
  const [underWay, setUnderWay] = useState(0);

  async function run(write: () => Promise<void>): Promise<void> {
    setUnderWay((count) => count + 1);
    await attempt(write);
    setUnderWay((count) => count - 1);
  }

  function itemsOf<Name extends string>(
    formats: Record<Name, { label: string; extension: string }>,
    write: (format: Name) => Promise<void>,
  ): MenuItem[] {
    return (Object.keys(formats) as Name[])
      .filter((name) => hasFutures || name !== 'futures')
      .map((name) => ({
        label: formats[name].label,
        hint: `.${formats[name].extension}`,
        onSelect: () => run(() => write(name)),
      }));
  }

  const frontier: MenuItem = { label: 'Totals of every budget', hint: '.csv', onSelect: () => run(downloadFrontier) };
  const ofPlan = [...itemsOf(PLAN_FORMATS, downloadPlan), frontier].map((item) => ({ ...item, disabled: !hasPlan }));
  return (
    <div className="split-button">
      <Button
        variant="primary"
        icon={underWay > 0 ? LoaderCircle : Download}
        aria-busy={underWay > 0}
        disabled={!hasPlan}
        onClick={() => run(() => downloadPlan('csv'))}
      >
        Export CSV
      </Button>
      <Menu
        label="Other formats"
        align="end"
        trigger={<IconButton variant="primary" icon={ChevronDown} label="Other formats" />}
        items={[
          { heading: 'The plan on show' },
          ...ofPlan,
          'separator',
          { heading: 'The network' },
          ...itemsOf(NETWORK_FORMATS, downloadNetwork),
        ]}
      />
    </div>
  );
}
