import { describe, expect, it } from 'vitest';
import { readCosts } from '../../src/read/index.ts';
import { filesOf, geojson, point, read, refusal } from './files.ts';

const SITES = { 's.csv': 'id,lon,lat\nA,8,47\nB,8.1,47' };
const linkOf = async (text: string, columns, more = {}) =>
  (await read({ ...more, 'l.csv': text }, { columns })).links[0];

describe('a column that the user names', () => {
  it('is the cost now if it is called the cost', async () => {
    expect(await linkOf('from,to,Offer\nA,B,70', { Offer: 'cost' }, SITES)).toMatchObject({ costNow: 70 });
  });

  it('may have several roles', async () => {
    const link = await linkOf('from,to,Hours\nA,B,70', { Hours: ['cost_now', 'cost_high', 'length_km'] });
    expect(link).toEqual({ id: 'L1', from: 'A', to: 'B', costNow: 70, costHigh: 70, lengthKm: 70 });
  });

  it.each([
    ['from,to,Label\nA,B,x', { Label: 'name' }, 'holds links, and they have no "name"'],
    ['from,to,p,q\nA,B,1,2', { p: 'cost_now', q: 'cost_now' }, 'where "p" gives "cost_now"'],
    ['from,to,p,q\nA,B,1,2', { p: 'cost', q: 'cost_now' }, 'where "q" gives "cost_now"'],
    ['from,to,p,q\nA,B,1,2', { p: 'length_km', q: 'length_m' }, 'where "p" gives "length_km"'],
    ['from,to,p\nA,B,1', { p: 'from_lon' }, 'No column gives "from_lat"'],
    ['from,to\nA,B', { Route: 'wkt' }, 'No file has a column "Route"'],
  ])('is never passed over: %j with %j', async (text, columns, message) => {
    expect(await refusal(text, { columns })).toContain(message);
    expect(await refusal(text, { files: { 'in.csv': { columns } } })).toContain(message);
  });

  it('cannot move a shape, but a geometry that is named goes before x and y', async () => {
    expect(await refusal(geojson(point(8, 47, { E: 9 })), { columns: { E: 'lon' } })).toContain(
      'shapes give the positions',
    );
    const { sites } = await read('x,y,Place\n1,2,POINT(8 47)', { columns: { Place: 'wkt' } });
    expect(sites).toMatchObject([{ lon: 8, lat: 47 }]);
  });

  it('must be in a table of actual costs, if it is their cost', async () => {
    const [file] = filesOf({ 'c.csv': 'id,cost,paid\na,1,2' });
    expect((await readCosts(file, { columns: { paid: 'cost', Start: 'from' } })).costs.get('a')).toBe(2);
    await expect(readCosts(file, { columns: { billed: 'cost' } })).rejects.toThrow('"billed"');
  });
});

describe('naming one role', () => {
  it('keeps the name of a site whose name is made its id', async () => {
    const { sites } = await read('fid,name,lon,lat\n1,Mill,8,47', { columns: { name: 'id' } });
    expect(sites[0]).toMatchObject({ id: 'Mill', name: 'Mill' });
  });

  it('keeps the partner of a column', async () => {
    expect((await read('E,N\n8.5,47', { columns: { E: 'lon' } })).sites[0]).toMatchObject({ lon: 8.5, lat: 47 });
    const link = await linkOf('from,to,cost_later,worst\nA,B,5,9', { worst: 'cost_high' }, SITES);
    expect(link).toMatchObject({ costLow: 5, costHigh: 9 });
  });

  it('keeps what a lone weight or length gives', async () => {
    const all = { costNow: 4, costLow: 4, costHigh: 4 };
    expect(await linkOf('from,to,weight\nA,B,4', { weight: 'cost_now' })).toMatchObject(all);
    expect(await linkOf('from,to,weight,bad\nA,B,4,9', { bad: 'cost_high' })).toMatchObject({ ...all, costHigh: 9 });
    expect(await linkOf('from,to,length,bad\nA,B,4,9', { bad: 'cost_high' })).toMatchObject({ lengthKm: 4 });
  });

  it('keeps a cost with a warning, unless all its roles are listed, and never a role of another kind', async () => {
    const { links, said } = await read(
      { ...SITES, 'l.csv': 'from,to,price\nA,B,4' },
      { columns: { price: 'cost_high' } },
    );
    expect(links[0]).toMatchObject({ costNow: 4, costHigh: 4 });
    expect(said).toContain('"price" also gives "cost_now"');
    expect((await linkOf('from,to,price\nA,B,4', { price: ['cost_high'] }, SITES)).costNow).toBeUndefined();
    expect(await linkOf('from,to,now\nA,B,4', { now: 'cost_now' }, SITES)).toEqual({
      id: 'L1',
      from: 'A',
      to: 'B',
      costNow: 4,
    });
  });
});
