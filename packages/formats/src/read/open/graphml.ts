import { counted } from '@regraft/domain';
import type { Element } from '@xmldom/xmldom';
import type { Layer } from '../layer.ts';
import type { Opening } from './context.ts';
import { type GraphItem, graphLayers } from './graph.ts';

interface Key {
  name: string;
  domain: string;
  isDecimal: boolean;
  fallback?: string;
}

function descendants(parent: Element, name: string): Element[] {
  return [...parent.getElementsByTagNameNS('*', name)];
}

function readKeys(root: Element): Map<string | null, Key> {
  return new Map(
    descendants(root, 'key').map((key) => [
      key.getAttribute('id'),
      {
        name: key.getAttribute('attr.name') ?? key.getAttribute('id') ?? '',
        domain: key.getAttribute('for') ?? 'all',
        isDecimal: /double|float/.test(key.getAttribute('attr.type') ?? ''),
        fallback: descendants(key, 'default')[0]?.textContent ?? undefined,
      },
    ]),
  );
}

function valueIn(key: Key | undefined, text: string): string | number {
  return key?.isDecimal && /^\s*(-?[\d.]+(e[-+]?\d+)?|nan)\s*$/i.test(text) && !/\..*\./.test(text)
    ? Number(text)
    : text;
}

/** The first value of a name counts, so the element's own attributes go before its data, and defaults last. */
function toItem(element: Element, keys: Map<string | null, Key>): GraphItem {
  const item: GraphItem = { line: element.lineNumber, properties: [] };
  for (const name of ['id', 'source', 'target']) {
    if (element.hasAttribute(name)) item.properties.push([name, element.getAttribute(name)]);
  }
  for (const data of element.children) {
    if (data.localName !== 'data') continue;
    const key = keys.get(data.getAttribute('key'));
    if (data.children.length === 0) {
      item.properties.push([key?.name ?? data.getAttribute('key') ?? '', valueIn(key, data.textContent ?? '')]);
      continue;
    }
    // yEd keeps the label and the place in markup of its own.
    const [label] = descendants(data, 'NodeLabel');
    const [box] = descendants(data, 'Geometry');
    if (label) item.properties.push(['label', label.textContent]);
    if (box) item.drawnAt = [box.getAttribute('x'), box.getAttribute('y')];
  }
  for (const key of keys.values()) {
    const applies = key.domain === element.localName || key.domain === 'all';
    if (applies && key.fallback !== undefined) item.properties.push([key.name, valueIn(key, key.fallback)]);
  }
  return item;
}

export function openGraphMl({ origin, findings }: Opening, root: Element, encoding: string): Layer[] {
  const keys = readKeys(root);
  const hyperedges = descendants(root, 'hyperedge').length;
  if (hyperedges > 0)
    findings.warn('dropped', origin.file, `Left out ${counted(hyperedges, 'hyperedge')}: a link has two ends.`);
  const [nodes, edges] = ['node', 'edge'].map((name) =>
    descendants(root, name).map((element) => toItem(element, keys)),
  );
  return graphLayers({ ...origin, format: 'GraphML', encoding }, nodes, edges);
}
