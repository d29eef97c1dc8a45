import { removeArea } from '../../plan/area-edits.ts';
import { removeLinks } from '../../plan/link-edits.ts';
import { linkName } from '../../plan/lookup.ts';
import { removeSite } from '../../plan/site-edits.ts';
import { relayPreview } from './answers.svelte.ts';
import { doc } from './document.svelte.ts';
import type { Edit } from './document.svelte.ts';
import { equipPreview } from './equip-preview.svelte.ts';
import { notices } from './notices.svelte.ts';
import { selection } from './selection.svelte.ts';
import { tools } from './tools.svelte.ts';
import type { Tool } from './tools.svelte.ts';

export const TOOL_KEYS: Record<Tool, string> = {
  select: 'v',
  link: 'l',
  site: 's',
  candidate: 'c',
  'storm-area': 'd',
  'no-build': 'n',
};

/** Tells of the last edit, and offers to take it back, for as long as it is the last. */
export function tellWithUndo(text: string): void {
  const { plan } = doc;
  notices.tell(text, { label: 'Undo', run: () => doc.undo(), holds: () => doc.plan === plan });
}

export function editAloud(edit: Edit, text: string): void {
  if (doc.edit(edit)) tellWithUndo(text);
}

export function deleteSelected(): void {
  const { site, area, link } = selection;
  if (site) {
    const ends = doc.plan.links.some(({ from, to }) => from === site.id || to === site.id);
    editAloud(
      (plan) => removeSite(plan, site.id),
      `Deleted ${site.name}${ends ? ', with the links that ended there' : ''}.`,
    );
  } else if (area) editAloud((plan) => removeArea(plan, area.id), 'Deleted the area.');
  else if (link)
    editAloud(
      (plan) => removeLinks(plan, new Set([link.id])),
      `Deleted the link ${linkName(doc.plan, link)}.`,
    );
  selection.backToLink();
}

function escape(): void {
  if (doc.dragging) return;
  if (tools.current !== 'select') tools.choose('select');
  else if (selection.site || selection.area) selection.backToLink();
  else [relayPreview, equipPreview].forEach((preview) => preview.close());
}

export function isTyping({ target }: Event): boolean {
  return (
    target instanceof Element &&
    target.matches('input:not([type=checkbox], [type=radio], [type=range]), textarea')
  );
}

export function onKey(event: KeyboardEvent): void {
  if (
    event.defaultPrevented ||
    event.altKey ||
    document.querySelector('dialog[open], :popover-open')
  )
    return;
  const key = event.key?.toLowerCase();
  const target = event.target as Element;
  if (event.ctrlKey || event.metaKey) {
    // A field with text that is not yet entered keeps its own undo.
    if ((key !== 'z' && key !== 'y') || (isTyping(event) && !target.matches('[data-entered=true]')))
      return;
    event.preventDefault();
    return key === 'y' || event.shiftKey ? doc.redo() : doc.undo();
  }
  if (key === 'escape') return escape();
  if (isTyping(event) || target.matches('select')) return;
  const tool = (Object.keys(TOOL_KEYS) as Tool[]).find((name) => TOOL_KEYS[name] === key);
  // The key must not also land in a field that the tool opens.
  if (tool) event.preventDefault();
  if (tool) tools.choose(tool);
  else if (key === 'enter' && !target.matches('button, summary, a')) tools.finish();
  else if ((key === 'delete' || key === 'backspace') && (selection.site || selection.area))
    deleteSelected();
}
