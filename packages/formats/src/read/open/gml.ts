/** The Graph Modelling Language: nested lists of keys and values. No maintained library reads it. */
import { InputError } from '@regraft/domain';
import { quoted } from '../findings.ts';
import type { Layer } from '../layer.ts';
import type { Opening } from './context.ts';
import { unescapeText } from './entities.ts';
import { type GraphItem, graphLayers } from './graph.ts';

interface List {
  line: number;
  entries: [key: string, value: string | number | List][];
}

function toValue(token: string): string | number {
  if (token[0] === '"') return unescapeText(token.slice(1, -1));
  if (/^[-+]?nan$/i.test(token)) return Number.NaN;
  // Whole numbers stay text, since they may be ids of any length.
  return /^[-+]?\d*\.\d*(e[-+]?\d+)?$/i.test(token) ? Number(token) : token;
}

function parseGml(file: string, text: string): List {
  const open: List[] = [{ line: 1, entries: [] }];
  let line = 1;
  let key: string | undefined;
  const fault = (message: string, at: number = line): InputError =>
    new InputError({ file, line: at, message, fix: 'Correct it there, or export the graph again.' });
  for (const [token] of text.matchAll(/\r\n?|\n|#.*|"[^"]*"?|[[\]]|[^\s"[\]]+/g)) {
    const list = open[open.length - 1];
    if (token[0] === '\n' || token[0] === '\r') line++;
    else if (token[0] === '#') continue;
    else if (key === undefined) {
      if (token === ']' && open.length > 1) open.pop();
      else if (/^[\p{L}_]/u.test(token)) key = token;
      else throw fault(`${quoted(token)} stands where a key should.`);
    } else {
      if (token === ']') throw fault(`${quoted(key)} has no value.`);
      if (token[0] === '"' && (token.length < 2 || !token.endsWith('"'))) throw fault('This quote is never closed.');
      const value = token === '[' ? { line, entries: [] } : toValue(token);
      list.entries.push([key, value]);
      if (typeof value === 'object') open.push(value);
      if (token.includes('\n')) line += token.split('\n').length - 1;
      key = undefined;
    }
  }
  if (open.length > 1) throw fault('This [ is never closed.', open[open.length - 1].line);
  return open[0];
}

function listsNamed({ entries }: List, name: string): List[] {
  return entries.flatMap(([key, value]) => (key.toLowerCase() === name && typeof value === 'object' ? [value] : []));
}

function toItem(list: List): GraphItem {
  const plain = list.entries.filter(([, value]) => typeof value !== 'object');
  // NetworkX writes a pair as the same key twice.
  const pair = plain.filter(([key]) => key === 'pos').map(([, value]) => value);
  const properties: GraphItem['properties'] =
    pair.length < 2 ? plain : [...plain.filter(([key]) => key !== 'pos'), ['x', pair[0]], ['y', pair[1]]];
  const graphics = new Map(listsNamed(list, 'graphics')[0]?.entries);
  const [x, y] = [graphics.get('x'), graphics.get('y')];
  return {
    line: list.line,
    properties,
    drawnAt: typeof x === 'object' || typeof y === 'object' || x === undefined ? undefined : [x, y],
  };
}

export function openGml(opening: Opening, text: string, encoding: string): Layer[] {
  const graphs = listsNamed(parseGml(opening.origin.file, text), 'graph');
  const [nodes, edges] = ['node', 'edge'].map((name) => graphs.flatMap((graph) => listsNamed(graph, name)).map(toItem));
  return graphLayers({ ...opening.origin, format: 'GML', encoding }, nodes, edges);
}
