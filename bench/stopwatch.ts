/**
 * Times the app from inside the page: from the browser's own time stamp on an input to the end of the frame that holds
 * the new picture of the network. The wait for that frame, React, layout and the painting of every canvas all count.
 */
import type { Page } from 'playwright-core';

type Shown = 'picture' | 'plan' | 'frontier';

interface Picture {
  started: number;
  finished: number;
  /** It shows a plan that is up to date, and then also the frontier of that plan. */
  shows: Record<Shown, boolean>;
}

declare global {
  interface Window {
    stopwatch: { inputs: Record<string, number>; pictures: Picture[] };
  }
}

const INPUTS = ['keydown', 'wheel', 'pointermove', 'pointerup'] as const;

/** Takes effect from the next navigation. */
export async function installStopwatch(page: Page): Promise<void> {
  await page.addInitScript((types) => {
    window.stopwatch = { inputs: {}, pictures: [] };
    for (const type of types) {
      addEventListener(type, ({ timeStamp }) => Object.assign(window.stopwatch.inputs, { [type]: timeStamp }), true);
    }
    const { prototype } = CanvasRenderingContext2D;
    prototype.putImageData = new Proxy(prototype.putImageData, {
      apply(put, context: CanvasRenderingContext2D, values): void {
        Reflect.apply(put, context, values);
        if (!context.canvas.matches('.map-sheet-network')) return;
        const started = performance.now();
        const plan = !document.querySelector('.map.dimmed') && !!document.querySelector('[data-testid=plan-total]');
        const shows = { picture: true, plan, frontier: plan && !!document.querySelector('[data-stale=false]') };
        // The map paints inside a frame, and a message is delivered only after that frame.
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = (): number => window.stopwatch.pictures.push({ started, finished: performance.now(), shows });
        port2.postMessage(0);
      },
    });
  }, INPUTS);
}

/** Milliseconds from the last input of a type, or from the start of the navigation, to the first picture after it. */
export async function timeSince(
  page: Page,
  input: (typeof INPUTS)[number] | 'navigation',
  until: Shown = 'picture',
): Promise<number> {
  const found = await page.waitForFunction(
    ([type, wanted]) => {
      const since = window.stopwatch.inputs[type] ?? 0;
      const picture = window.stopwatch.pictures.find(({ started, shows }) => started > since && shows[wanted]);
      return picture && picture.finished - since;
    },
    [input, until] as const,
    { polling: 50, timeout: 120_000 },
  );
  return Number(await found.jsonValue());
}
