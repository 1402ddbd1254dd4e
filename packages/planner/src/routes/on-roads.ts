import {
  LineIndex,
  type Link,
  linkPath,
  type Position,
  roadLines,
  type Scenario,
  stretchesOf,
  unwrapPath,
} from '@regraft/domain';

/** A line that was traced or exported misses its road by less. */
const ON_ROAD_KM = 0.001;
const SAMPLES = [0.5, 0, 0.25, 0.75, 1];

/** Records where the links that were drawn or imported follow a road, so that they pay as the routes beside them do. */
export function withRoadsRecorded(scenario: Scenario): Scenario {
  const { roads, settings } = scenario;
  const isUnknown = (link: Link): boolean =>
    !link.along && !link.existing && link.lengthKm === undefined && link.costNow === undefined;
  const lines = roads && scenario.links.some(isUnknown) ? roadLines(roads, settings.coordinates) : [];
  if (lines.length === 0) return scenario;
  const index = new LineIndex(
    lines.map(({ points }) => points),
    settings.coordinates,
  );
  const roadUnder = (segment: Position[]): string | undefined => {
    const [a, b] = settings.coordinates === 'flat' ? segment : unwrapPath(segment);
    const [middle, ...others] = SAMPLES.map((at) =>
      index.touching([a[0] + at * (b[0] - a[0]), a[1] + at * (b[1] - a[1])], ON_ROAD_KM),
    );
    return middle && others.every(Boolean) ? lines[middle.line].roadClass : undefined;
  };
  const links = scenario.links.map((link) => {
    const path = (isUnknown(link) && linkPath(scenario, link)) || [];
    const under = path.slice(1).map((end, i) => roadUnder([path[i], end]));
    return under.some((road) => road !== undefined) ? { ...link, along: stretchesOf(under) } : link;
  });
  return { ...scenario, links };
}
