import { describeIssue } from '@regraft/domain';
import { type RouteOptions, routingSentence } from '@regraft/planner/routes';
import { Thread } from '../../backend/thread.ts';
import { useRouteWarnings } from '../../state/candidates.ts';
import { edit } from '../../state/editing.ts';
import { setTool, showSideTab } from '../../state/view.ts';
import { useWorkspace } from '../../state/workspace.ts';
import type { Work } from '../../ui/job.ts';
import { toast } from '../../ui/toasts.ts';
import type { Router } from './route-worker.ts';

const thread = new Thread<Router>(() => new Worker(new URL('./route-worker.ts', import.meta.url), { type: 'module' }));

/** Routes in a worker, and applies the result as one step of undo. */
export async function addRoutes(options: RouteOptions, work: Work): Promise<true> {
  const { scenario, basis } = useWorkspace.getState();
  const routing = await thread
    .run((router, onProgress) => router.route(JSON.stringify(scenario), { ...options, basis }, onProgress), work)
    .finally(() => thread.release());
  if (useWorkspace.getState().scenario !== scenario) throw new Error('The scenario changed meanwhile. Try again.');
  const isNew = Object.keys(routing.edit).length > 0;
  const [issue] = isNew ? edit(routing.edit, 'Route links') : [];
  if (issue) throw new Error(describeIssue(issue));
  useRouteWarnings.setState({ warnings: routing.warnings, sites: useWorkspace.getState().scenario.sites });
  if (routing.warnings.length > 0) showSideTab('network');
  setTool('select');
  toast(isNew ? routingSentence(routing) : 'The routes are as they were.');
  return true;
}
