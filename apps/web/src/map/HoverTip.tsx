import { type ReactElement, useEffect, useState } from 'react';
import { describeHit } from './describe.ts';
import type { Hit } from './geometry/pick.ts';
import type { Point } from './geometry/projection.ts';
import type { NetworkView } from './network-view.ts';

export const MOUSE_REACH = 8;
const OFFSET = 14;

interface HoverTipProps {
  view: NetworkView;
  onHover?: (hit: Hit | undefined) => void;
}

/** Says what is under the mouse. */
export function HoverTip({ view, onHover }: HoverTipProps): ReactElement | null {
  const [tip, setTip] = useState<{ at: Point; lines: string[] }>();

  useEffect(() => {
    let last: Hit | undefined;
    function show(hit?: Hit, at?: Point): void {
      if (hit?.kind !== last?.kind || hit?.index !== last?.index) onHover?.(hit);
      last = hit;
      setTip(hit && at && { at, lines: describeHit(view.shape, view.paint, hit) });
    }
    function follow(event: PointerEvent): void {
      const at = view.screenPointOf(event);
      show(event.buttons === 0 ? view.hitsAt(at, MOUSE_REACH)[0] : undefined, at);
    }
    const listening = new AbortController();
    const container = view.map.getContainer();
    container.addEventListener('pointermove', follow, listening);
    window.addEventListener('keydown', () => show(), listening);
    for (const type of ['pointerleave', 'pointerdown', 'wheel']) {
      container.addEventListener(type, () => show(), { signal: listening.signal, passive: true });
    }
    return () => {
      listening.abort();
      show();
    };
  }, [view, onHover]);

  if (!tip) return null;
  const { width, height } = view.frame;
  const { x, y } = tip.at;
  const [title, ...details] = tip.lines;
  const place = {
    ...(x < width / 2 ? { left: x + OFFSET } : { right: width - x + OFFSET }),
    ...(y < height / 2 ? { top: y + OFFSET } : { bottom: height - y + OFFSET }),
  };
  return (
    <div className="map-tip" role="tooltip" style={place}>
      <strong>{title}</strong>
      {details.join('\n')}
    </div>
  );
}
