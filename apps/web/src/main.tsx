import './styles/index.css';
import { createRoot } from 'react-dom/client';
import { App } from './layout/App.tsx';
import icon from './layout/icon.svg?inline';
import { listenForShortcuts } from './layout/shortcuts.ts';
import { startPlanning } from './plan/planner-loop.ts';
import { startSession } from './sync/session.ts';

// Inline, because a browser fetches an icon again whenever the address changes, as it does with the slider.
document.querySelector('link[rel=icon]')?.setAttribute('href', icon);

startSession();
startPlanning();
listenForShortcuts();
createRoot(document.getElementById('app') as HTMLElement).render(<App />);
