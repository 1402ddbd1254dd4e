import sax from 'sax';
import { decoderFor } from '../open/decoders.ts';
import type { Visitor } from './elements.ts';

const PIECE_BYTES = 1 << 20;

/** Also takes what JOSM and Overpass write: deleted elements, any order, and positions within ways. */
export function scanXml(bytes: Uint8Array, encoding: string, visitor: Visitor): void {
  const parser = sax.parser(true);
  let open: { id: number; tags: Map<string, string>; members: number[] } | undefined;
  parser.onerror = ({ message }): never => {
    throw new Error(`line ${parser.line + 1}: ${message.replace('Unclosed root tag', 'it is cut short')}`);
  };
  parser.onopentag = (element): void => {
    const { name, attributes } = element as sax.Tag;
    const { id, ref, lon, lat } = attributes;
    if (attributes.action === 'delete' || attributes.visible === 'false') return;
    if (name === 'node' && lon !== undefined) visitor.node?.(Number(id), Number(lon), Number(lat));
    else if (name === 'way' || name === 'relation') open = { id: Number(id), tags: new Map(), members: [] };
    else if (name === 'tag') open?.tags.set(attributes.k, attributes.v);
    else if (name === 'nd' && ref !== undefined) {
      if (lon !== undefined) visitor.node?.(Number(ref), Number(lon), Number(lat));
      open?.members.push(Number(ref));
    } else if (name === 'member' && attributes.type === 'way' && attributes.role !== 'inner')
      open?.members.push(Number(ref));
  };
  parser.onclosetag = (name): void => {
    if (!open || (name !== 'way' && name !== 'relation')) return;
    const { id, tags, members } = open;
    open = undefined;
    visitor[name]?.({ id, tag: (key) => tags.get(key), members: () => members });
  };
  // Overpass ends a download that ran out of time with such a remark, in well-formed XML.
  parser.ontext = (text): void => {
    if (text.includes('runtime error')) throw new Error(`its download stopped with a ${text.trim()}`);
  };
  const decoder = decoderFor(encoding);
  for (let at = 0; at < bytes.length; at += PIECE_BYTES)
    parser.write(decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream: true }));
  parser.close();
}
