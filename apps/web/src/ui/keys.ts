const TYPED_IN = 'input:not([type=range], [type=radio], [type=checkbox]), textarea, select, [contenteditable]';

/** True when a key press belongs to a field, a menu or a dialog, and is no shortcut. */
export function isTyping({ target }: { target: EventTarget | null }): boolean {
  if (document.querySelector('dialog[open]')) return true;
  return target instanceof Element && target.closest(`${TYPED_IN}, [role=menu]`) !== null;
}
