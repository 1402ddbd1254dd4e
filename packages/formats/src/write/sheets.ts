/** A workbook's own format. Rows are compressed as they come: the libraries for it hold every cell several times over. */
import { amountText, numberText } from '@regraft/domain';
import { Zip, ZipDeflate } from 'fflate';
import { inPieces, joinBytes } from './bytes.ts';
import { escapeText, markup } from './markup.ts';
import type { Cell, Rows } from './table.ts';

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const SPREADSHEET = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
/** Places in the list of cell formats that `styles` writes. */
const HEADER_STYLE = ' s="1"';
const MONEY_STYLE = ' s="2"';
const ROWS_FOR_WIDTHS = 50;
const PLAIN_TEXT = /^[A-Za-z\d.-]+(?: [A-Za-z\d.-]+)*$/;

/** A sheet for each table, whose first row is bold and stays in view. Amounts get the number format `moneyFormat`. */
export function writeSheets(sheets: [name: string, rows: Rows][], moneyFormat: string): Uint8Array<ArrayBuffer> {
  const pieces: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    pieces.push(piece);
  });
  const add = (path: string, texts: Iterable<string>): void => {
    const file = new ZipDeflate(path, { level: 1, mem: 4 });
    zip.add(file);
    file.push(new TextEncoder().encode(DECLARATION));
    for (const piece of inPieces(texts)) file.push(piece);
    file.push(new Uint8Array(), true);
  };
  const parts = [...sheets.map((_, i) => ['worksheet', `worksheets/sheet${i + 1}.xml`]), ['styles', 'styles.xml']];
  add('[Content_Types].xml', [contentTypes([['sheet.main', 'workbook.xml'], ...parts])]);
  add('_rels/.rels', [relations([['officeDocument', 'xl/workbook.xml']])]);
  add('xl/_rels/workbook.xml.rels', [relations(parts)]);
  add('xl/workbook.xml', [contents(sheets.map(([name]) => name))]);
  add('xl/styles.xml', [styles(moneyFormat)]);
  for (const [i, [, rows]] of sheets.entries()) add(`xl/${parts[i][1]}`, sheetTexts(rows));
  zip.end();
  return joinBytes(pieces);
}

function contentTypes(parts: string[][]): string {
  return markup`<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
${parts.map(([kind, path]) => markup`<Override PartName="/xl/${path}" ContentType="${SPREADSHEET}.${kind}+xml"/>`)}
</Types>`.text;
}

function relations(parts: string[][]): string {
  return markup`<Relationships xmlns="${SCHEMAS}/package/2006/relationships">
${parts.map(([kind, path], i) => markup`<Relationship Id="rId${i + 1}" Type="${RELATIONS}/${kind}" Target="${path}"/>`)}
</Relationships>`.text;
}

function contents(names: string[]): string {
  return markup`<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>
${names.map((name, i) => markup`<sheet name="${name}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`)}
</sheets></workbook>`.text;
}

function styles(moneyFormat: string): string {
  return markup`<styleSheet xmlns="${MAIN}">
<numFmts count="1"><numFmt numFmtId="164" formatCode="${moneyFormat}"/></numFmts>
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="3">
<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/>
<xf numFmtId="164" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
</cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`.text;
}

function* sheetTexts(table: Rows): Generator<string> {
  const rows = table[Symbol.iterator]();
  const first: Cell[][] = [];
  let next = rows.next();
  for (; !next.done && first.length < ROWS_FOR_WIDTHS; next = rows.next()) first.push(next.value);
  const widths = (first[0] ?? []).map(
    (_, i) => markup`<col min="${i + 1}" max="${i + 1}" width="${widthOf(first, i)}" customWidth="1"/>`,
  );
  yield markup`<worksheet xmlns="${MAIN}"><sheetViews><sheetView workbookViewId="0">
<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>
</sheetView></sheetViews>${widths.length > 0 && markup`<cols>${widths}</cols>`}<sheetData>`.text;
  let number = 0;
  for (const row of first) yield rowText(row, ++number);
  for (; !next.done; next = rows.next()) yield rowText(next.value, ++number);
  yield '</sheetData></worksheet>';
}

function widthOf(rows: Cell[][], column: number): number {
  const lengths = rows.map(({ [column]: cell }) =>
    typeof cell === 'string' ? cell.length : cell === undefined ? 0 : 12,
  );
  return Math.min(50, Math.max(8, ...lengths) + 3);
}

function rowText(row: Cell[], number: number): string {
  const ending = `${number}"`;
  let text = `<row r="${ending}>`;
  for (let column = 0; column < row.length; column++) {
    const cell = row[column];
    if (cell === undefined || cell === '' || (typeof cell === 'number' && !Number.isFinite(cell))) continue;
    text += `<c r="${columnName(column)}${ending}`;
    // Typed as a string, a cell is never read as a formula.
    if (typeof cell === 'string')
      text += `${number === 1 ? HEADER_STYLE : ''} t="inlineStr"><is>${textOf(cell)}</is></c>`;
    else
      text +=
        typeof cell === 'number' ? `><v>${numberText(cell)}</v></c>` : `${MONEY_STYLE}><v>${amountText(cell)}</v></c>`;
  }
  return `${text}</row>`;
}

/** Excel reads `_x0041_` as an escape, and XML a bare carriage return as a line feed. */
function textOf(cell: string): string {
  if (PLAIN_TEXT.test(cell)) return `<t>${cell}</t>`;
  const escaped = escapeText(cell)
    .replace(/_(?=x[\dA-Fa-f]{4}_)/g, '_x005F_')
    .replaceAll('\r', '&#13;');
  return /^\s|\s$|\n/.test(cell) ? `<t xml:space="preserve">${escaped}</t>` : `<t>${escaped}</t>`;
}

/** A to Z, then AA. */
function columnName(column: number): string {
  return (column < 26 ? '' : columnName(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
}
