import './ui/styles/index.css';
import { createRoot } from 'react-dom/client';
import { App } from './shell/App.tsx';
import icon from './shell/icon.svg?inline';
import { listenForShortcuts } from './shell/shortcuts.ts';
import { startPlanning } from './state/planner-loop.ts';
import { startSession } from './state/sync/session.ts';
import { COLOURS } from './ui/colours.ts';

// Inline, because a browser fetches an icon again whenever the address changes, as it does with the slider.
document.querySelector('link[rel=icon]')?.setAttribute('href', icon);

for (const name of ['keep', 'drop', 'add', 'existing'] as const)
  document.body.style.setProperty(`--${name}`, COLOURS[name]);

startSession();
startPlanning();
listenForShortcuts();
createRoot(document.getElementById('app') as HTMLElement).render(<App />);
