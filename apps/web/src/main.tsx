import './styles/index.css';
import { createRoot } from 'react-dom/client';
import { App } from './layout/App.tsx';
import { listenForShortcuts } from './layout/shortcuts.ts';
import { startPlanning } from './plan/planner-loop.ts';
import { startSession } from './sync/session.ts';

startSession();
startPlanning();
listenForShortcuts();
createRoot(document.getElementById('app') as HTMLElement).render(<App />);
