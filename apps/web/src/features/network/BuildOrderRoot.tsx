import { counted, findById, listSome, type Site, siteLabel } from '@regraft/domain';
import type { ReactElement } from 'react';
import { editSettings } from '../../state/settings.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { Button } from '../../ui/Button.tsx';
import { refusal, TextField } from '../../ui/Field.tsx';
import { Section } from '../../ui/Section.tsx';

function setRoot(root: string | undefined): string | undefined {
  return refusal(editSettings({ root }, 'Change where building starts'));
}

function commit(sites: Site[], text: string): string | undefined {
  if (text === '' || findById(sites, text)) return setRoot(text || undefined);
  const named = sites.filter(({ name }) => name?.toLowerCase() === text.toLowerCase()).map(({ id }) => id);
  if (named.length === 1) return setRoot(named[0]);
  if (named.length === 0) return `No site has the name or id "${text}".`;
  return `${counted(named.length, 'site')} have that name. Give the id of one: ${listSome(named)}.`;
}

export function BuildOrderRoot(): ReactElement {
  const sites = useWorkspace(({ scenario }) => scenario.sites);
  const root = useWorkspace(({ scenario }) => findById(sites, scenario.settings.root ?? ''));
  const selected = useWorkspace(({ selection }) =>
    selection.sites.size === 1 ? findById(sites, [...selection.sites][0]) : undefined,
  );
  return (
    <Section title="Build order">
      <TextField
        label="Start from the site"
        placeholder="Name or id"
        hint="Exports list the links outward from here and from any existing links."
        value={root ? siteLabel(root) : ''}
        onCommit={(text) => commit(sites, text.trim())}
      />
      {selected && selected !== root && (
        <Button onClick={() => setRoot(selected.id)}>
          <span className="truncate">Start from {siteLabel(selected)}</span>
        </Button>
      )}
    </Section>
  );
}
