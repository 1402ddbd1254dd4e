/** Money over time, from flags. */
import { DEFAULT_TIMING, type Interval, type Money, type Settings } from '@regraft/domain';
import { type Command, InvalidArgumentError } from 'commander';
import { decimalNumber, wholeNumber } from './flags.ts';

export type MoneyFlags = Partial<Money>;

export function amount(text: string): number {
  if (/^\s*[1-9]\d{0,2}\.\d{3}\s*$/.test(text)) {
    throw new InvalidArgumentError(
      `It can be read in two ways: write ${text.replace('.', '')}, or ${text}0 for the fraction.`,
    );
  }
  return decimalNumber(text.replace(/k$/i, 'e3'));
}

function percent(text: string): number {
  return decimalNumber(text.replace(/%$/, ''));
}

function intervalOf(parse: (text: string) => number): (text: string) => Interval {
  return (text) => {
    const [low, high = low, ...rest] = text.split(':').map(parse);
    if (rest.length > 0) throw new InvalidArgumentError('Give one figure, or LOW:HIGH.');
    return { low, high };
  };
}

export function addMoneyOptions(command: Command): Command {
  const { discount, laterYear, years } = DEFAULT_TIMING;
  return command
    .optionsGroup('Money over time, which sets the five rates:')
    .option('--build <amount>', 'cost to build a km, such as 25000 or 25k', amount)
    .option('--upkeep <low:high>', 'each year, in percent of the build cost, such as 2:4', intervalOf(percent))
    .option('--lease <low:high>', 'each year, as an amount per km', intervalOf(amount))
    .option('--discount <percent>', `the discount rate (default: ${discount})`, percent)
    .option('--later-year <year>', `the year at whose end links are swapped (default: ${laterYear})`, wholeNumber)
    .option('--years <n>', `the horizon (default: ${years})`, wholeNumber)
    .option('--build-later <amount>', 'cost to build a km in the later year (default: as now)', amount)
    .option('--retire <amount>', 'cost to retire a km in the later year (default: 0)', amount);
}

/** A flag that prices links also sets aside the rates of a scenario file, which would otherwise win unseen. */
export function withMoney(settings: Settings, flags: MoneyFlags): Settings {
  const given = (names: (keyof Money)[]): MoneyFlags =>
    Object.fromEntries(names.flatMap((name) => (flags[name] === undefined ? [] : [[name, flags[name]]])));
  const prices = given(['build', 'upkeep', 'lease', 'buildLater', 'retire']);
  const changes = { ...prices, ...given(['discount', 'laterYear', 'years']) };
  if (Object.keys(changes).length === 0) return settings;
  const rates = Object.keys(prices).length > 0 ? {} : settings.rates;
  return { ...settings, rates, money: { ...DEFAULT_TIMING, ...settings.money, ...changes } };
}
