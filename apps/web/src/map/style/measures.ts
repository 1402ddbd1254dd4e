/** What sites and links can be sized and coloured by. */
import {
  type Field,
  type FieldValue,
  LINK_FIELDS,
  type Link,
  linkLengthKm,
  listFields,
  ownColumnNames,
  ownNumbers,
  ownText,
  RATE_KINDS,
  type Scenario,
  SITE_FIELDS,
  type Site,
  unitsPerMoney,
} from '@regraft/domain';
import { linkLoads } from '@regraft/planner';
import { DEMAND, LOAD } from '../../state/map-style.ts';
import type { Shown } from '../../state/workspace.ts';
import { COST_LABELS } from '../describe.ts';
import { type Classes, classesOfNumbers, classesOfWords } from './classes.ts';

export interface Measure {
  key: string;
  label: string;
  classify: () => Classes;
}

function numbers(key: string, label: string, values: () => Float64Array): Measure {
  return { key, label, classify: () => classesOfNumbers(label, values()) };
}

function ofOwnColumn(items: readonly (Site | Link)[], name: string, key = `own:${name}`): Measure {
  const classify = (): Classes => {
    const { values } = ownNumbers(items, name);
    const texts = items.map((item) => ownText(item, name));
    const isNumeric = texts.every((text, i) => text === undefined || !Number.isNaN(values[i]));
    return isNumeric ? classesOfNumbers(name, values) : classesOfWords(name, texts);
  };
  return { key, label: name, classify };
}

function ofField<Item>(
  items: readonly Item[],
  { key, label, kind, words }: Field & { key: keyof Item & string },
): Measure {
  const values = (): FieldValue[] => items.map((item) => item[key] as FieldValue);
  if (kind !== 'word' && kind !== 'flag') return numbers(key, label, () => Float64Array.from(values(), Number));
  const wordOf = (value: FieldValue): string => (words ? String(value ?? words[0]) : value ? 'yes' : 'no');
  return { key, label, classify: () => classesOfWords(label, values().map(wordOf)) };
}

/** `shown` is the plan for these very sites and links, if there is one. */
export function siteMeasures({ sites, settings }: Scenario, shown?: Shown): Measure[] {
  const network = shown?.network;
  const alone = network?.alone;
  const fields = listFields(SITE_FIELDS).filter(
    ({ key, isAddition }) => isAddition && sites.some((site) => site[key] !== undefined),
  );
  const wholeLife = (): Float64Array =>
    alone ? alone.now.map((now, site) => (now + alone.later[site]) / unitsPerMoney(network)) : new Float64Array();
  return [
    ...(settings.demand === undefined ? [] : [{ ...ofOwnColumn(sites, settings.demand, DEMAND), label: 'Demand' }]),
    ...(alone ? [numbers('alone', 'Stand-alone cost', wholeLife)] : []),
    ...fields.map((field) => ofField(sites, field)),
    ...ownColumnNames(sites).map((name) => ofOwnColumn(sites, name)),
  ];
}

export function linkMeasures(scenario: Scenario, shown?: Shown): Measure[] {
  const { links } = scenario;
  const priced = ({ network }: Shown): Measure[] =>
    RATE_KINDS.map((kind) =>
      numbers(`cost:${kind}`, COST_LABELS[kind], () =>
        network.costs[kind].map((cost) => cost / unitsPerMoney(network)),
      ),
    );
  const lengths = (): Float64Array => Float64Array.from(links, (link) => linkLengthKm(scenario, link) ?? Number.NaN);
  const rules = listFields(LINK_FIELDS).filter(({ kind }) => kind === 'word' || kind === 'flag');
  const loads = (): Float64Array =>
    (shown && linkLoads(shown.scenario, shown.network, shown.plan)) ?? new Float64Array();
  return [
    ...(shown?.scenario.settings.demand === undefined ? [] : [numbers(LOAD, 'Load', loads)]),
    numbers('length', LINK_FIELDS.lengthKm.label, lengths),
    ...(shown ? priced(shown) : []),
    ...rules.map((field) => ofField(links, field)),
    ...ownColumnNames(links).map((name) => ofOwnColumn(links, name)),
  ];
}
