import { createScenario, type Scenario } from '@regraft/domain';

/** With no swap the best plan is trunk and safe, at 80. With one it builds cheap and swaps it for safe, at 60.25. */
export function wager(): Scenario {
  return createScenario({
    name: 'Wager',
    settings: { currency: 'USD' },
    sites: [
      { id: 'A', name: 'Arusha', lon: 36.68, lat: -3.37 },
      { id: 'B', name: 'Babati', lon: 35.75, lat: -4.22 },
      { id: 'C', name: 'Kondoa', lon: 36.78, lat: -4.9 },
    ],
    links: [
      { id: 'trunk', from: 'A', to: 'B', costNow: 10, costLow: 5, costHigh: 10 },
      { id: 'cheap', from: 'B', to: 'C', costNow: 10.25, costLow: 5, costHigh: 90 },
      { id: 'safe', from: 'A', to: 'C', costNow: 30, costLow: 20, costHigh: 30 },
    ],
  });
}
