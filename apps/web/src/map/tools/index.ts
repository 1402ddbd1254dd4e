import { type LucideIcon, MapPinPlus, MousePointer2, Pentagon, Spline, SquareDashedMousePointer } from 'lucide-react';
import type { Tool } from '../../state/workspace.ts';
import type { NetworkView } from '../network-view.ts';
import { boxTool } from './box-tool.ts';
import { LinkTool } from './link-tool.ts';
import { SelectTool } from './select-tool.ts';
import { siteTool } from './site-tool.ts';
import type { MapTool } from './tool.ts';
import { zoneTool } from './zone-tool.ts';

interface ToolEntry {
  label: string;
  key: string;
  icon: LucideIcon;
  start(view: NetworkView): MapTool;
}

export const TOOLS: Record<Tool, ToolEntry> = {
  select: { label: 'Select', key: 'V', icon: MousePointer2, start: (view) => new SelectTool(view) },
  box: { label: 'Select a box', key: 'B', icon: SquareDashedMousePointer, start: boxTool },
  site: { label: 'Add sites', key: 'S', icon: MapPinPlus, start: siteTool },
  link: { label: 'Add links', key: 'L', icon: Spline, start: (view) => new LinkTool(view) },
  zone: { label: 'Draw a zone', key: 'Z', icon: Pentagon, start: zoneTool },
};

export const TOOL_NAMES = Object.keys(TOOLS) as Tool[];
