const ENTITIES = new Map(
  Object.entries({ amp: '&', quot: '"', lt: '<', gt: '>', apos: "'", nbsp: ' ', euro: '€', szlig: 'ß' }),
);
const ACCENTS = new Map(
  Object.entries({
    uml: '\u0308',
    acute: '\u0301',
    grave: '\u0300',
    circ: '\u0302',
    tilde: '\u0303',
    cedil: '\u0327',
    ring: '\u030a',
  }),
);

/** Replaces the character references that GML and HTML text usually has. */
export function unescapeText(text: string): string {
  return text.replace(/&(#x[\da-f]{1,5}|#\d{1,6}|[a-z]{2,8});/gi, (entity, name: string) => {
    if (name[0] === '#') return String.fromCodePoint(Number(`0${name.slice(1)}`));
    const accent = ACCENTS.get(name.slice(1));
    return ENTITIES.get(name) ?? (accent ? (name[0] + accent).normalize() : entity);
  });
}
