/** HTML or XML that is safe to write out as it is. */
export class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

type Content = Markup | string | number | undefined | false | readonly Content[];

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

export function escapeText(text: string): string {
  // XML has no way to write a control character.
  return text.replace(/[&<>"']|(?![\t\n\r])[\p{Cc}\uFFFE\uFFFF]/gu, (character) => ENTITIES[character] ?? ' ');
}

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (content === undefined || content === false) return '';
  return typeof content === 'object' ? content.map(render).join('') : escapeText(String(content));
}

/** A template in which every value is escaped, unless it is markup itself. */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(parts.map((part, i) => part + render(values[i])).join(''));
}
