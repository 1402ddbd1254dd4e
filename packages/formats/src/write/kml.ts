import { InputError, type Position, positionOf, siteLabel } from '@regraft/domain';
import type { PlanExport } from '@regraft/planner';
import { ACTION_LABELS, type Action, buildSteps } from '@regraft/planner';
import { cellText } from './csv.ts';
import { ACTIONS, LINE_STYLES } from './line-styles.ts';
import { escapeText, type Markup, markup } from './markup.ts';
import { planSitesTable } from './site-outcomes.ts';
import { type Cell, recordsOf } from './table.ts';
import { planTable } from './tables.ts';

function coordinates(path: Position[]): Markup {
  return markup`<coordinates>${path.map(([lon, lat]) => `${cellText(lon)},${cellText(lat)}`).join(' ')}</coordinates>`;
}

/** Viewers render a balloon as HTML, and fill an empty one with the raw data: ours is the description, escaped twice. */
function placemark(name: string, style: string, record: Record<string, Cell>, geometry?: Markup): Markup {
  const entries = Object.entries(record).map(([key, cell]) => [key, cellText(cell)]);
  const description = entries.map(([key, text]) => escapeText(`${key}: ${text}`)).join('<br>');
  const data = entries.map(([key, text]) => markup`<Data name="${key}"><value>${text}</value></Data>`);
  return markup`<Placemark><name>${name}</name><description>${description}</description><styleUrl>#${style}</styleUrl><ExtendedData>${data}</ExtendedData>${geometry}</Placemark>\n`;
}

function style(id: string, look: Markup): Markup {
  return markup`<Style id="${id}">${look}<BalloonStyle><text>$[description]</text></BalloonStyle></Style>\n`;
}

function lineStyle(action: Action): Markup {
  const { colour, width } = LINE_STYLES[action];
  const alphaBlueGreenRed = `ff${colour.slice(5, 7)}${colour.slice(3, 5)}${colour.slice(1, 3)}`;
  return style(action, markup`<LineStyle><color>${alphaBlueGreenRed}</color><width>${width + 1}</width></LineStyle>`);
}

/** A folder of lines for each action, and one of the sites. */
export function planKml(input: PlanExport): string {
  const { scenario, network, plan } = input;
  if (scenario.settings.coordinates === 'flat') {
    throw new InputError({
      message: 'A flat drawing has no place on the globe, which KML needs.',
      fix: 'Export CSV or GeoJSON, or import it with its coordinate system.',
    });
  }
  const steps = buildSteps(scenario, network, plan);
  const lines = recordsOf(planTable(steps)).map((record, row) => {
    const { link, action, path } = steps[row];
    return placemark(
      link.id,
      action,
      record,
      path && markup`<LineString><tessellate>1</tessellate>${coordinates(path)}</LineString>`,
    );
  });
  const points = recordsOf(planSitesTable(input, steps, false)).map((record, row) => {
    const position = positionOf(scenario.sites[row]);
    return placemark(
      siteLabel(scenario.sites[row]),
      record.outcome === 'alone' ? 'alone' : 'site',
      record,
      position && markup`<Point>${coordinates([position])}</Point>`,
    );
  });
  const folder = (name: string, marks: Markup[]): Markup | false =>
    marks.length > 0 && markup`<Folder><name>${name}</name>\n${marks}</Folder>\n`;
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>${scenario.name}</name>
${ACTIONS.map(lineStyle)}${style('site', markup`<IconStyle><scale>0.5</scale></IconStyle>`)}${network.alone && style('alone', markup`<IconStyle><color>99ffffff</color><scale>0.3</scale></IconStyle>`)}${ACTIONS.map(
  (action) =>
    folder(
      ACTION_LABELS[action],
      lines.filter((_, row) => steps[row].action === action),
    ),
)}${folder('Sites', points)}</Document></kml>
`.text;
}
