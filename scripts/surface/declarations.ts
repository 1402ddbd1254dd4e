/** Reads the `.d.ts` files of a build. The compiler lays them out so regularly that no parser is needed. */
import { readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';

interface Declaration {
  name: string;
  file: string;
  /** More than one for an overloaded function. Without comments. */
  statements: string[];
  isDocumented: boolean;
}

interface Module {
  declared: Map<string, Declaration>;
  /** Imported or passed on: the file that each name comes from, and its name there. */
  borrowed: Map<string, [file: string, name: string]>;
  exported: string[];
  starred: string[];
}

const ENTRIES = { regraft: 'src/index.d.ts', 'regraft/solver': 'packages/solver/src/index.d.ts' };
const modules = new Map<string, Module>();

function moduleAt(file: string): Module {
  const known = modules.get(file);
  if (known) return known;
  const module: Module = { declared: new Map(), borrowed: new Map(), exported: [], starred: [] };
  modules.set(file, module);
  // An export's comment is reduced to a mark, and any other is dropped.
  const text = readFileSync(file, 'utf8').replace(/^ *\/\*\*[\s\S]*?\*\/\n(export )?/gm, (_, word) =>
    word ? `/**/${word}` : '',
  );
  for (const statement of text.split(/^(?=\/\*\*\/|(?:import|export|declare|interface) |type \w+(?:<| =))/m)) {
    const code = statement.replace('/**/', '').trim();
    const [, verb, names, from] = /^(import|export) (?:type )?(\*|\{[^}]*\}) from ['"](\.[^'"]+)/.exec(code) ?? [];
    const source = from && resolve(dirname(file), from.replace(/\.js$/, '.d.ts'));
    if (names === '*') module.starred.push(source);
    for (const [, name, alias = name] of names?.matchAll(/(?:type )?(\w+)(?: as (\w+))?/g) ?? []) {
      module.borrowed.set(alias, [source, name]);
      if (verb === 'export') module.exported.push(alias);
    }
    const [, isExported, name] =
      /^(export )?(?:declare )?(?:abstract )?(?:interface|type|class|function|const) (\w+)/.exec(code) ?? [];
    if (!name) continue;
    if (isExported) module.exported.push(name);
    const declaration = module.declared.get(name) ?? {
      name,
      file,
      statements: [],
      isDocumented: statement.startsWith('/**/'),
    };
    declaration.statements.push(code.replace(/^(export )?(declare )?/, ''));
    module.declared.set(name, declaration);
  }
  return module;
}

function exportsOf(file: string): string[] {
  const { exported, starred } = moduleAt(file);
  return [...exported, ...starred.flatMap(exportsOf)];
}

function find(file: string, name: string): Declaration | undefined {
  const { declared, borrowed, starred } = moduleAt(file);
  const source = borrowed.get(name);
  const star = starred.find((other) => exportsOf(other).includes(name));
  return declared.get(name) ?? (source ? find(...source) : star ? find(star, name) : undefined);
}

/** An interface or a class has a line for each member, so that adding one changes no other line. */
function linesOf({ name, file, statements }: Declaration): string[] {
  const flat = (code: string): string => `${/packages[/\\](\w+)/.exec(file)?.[1]}: ${code.replace(/\s+/g, ' ').trim()}`;
  return statements.flatMap((code) => {
    const [, head, body] = /^((?:abstract )?(?:interface|class) .*) \{\n([\s\S]*)\}$/.exec(code) ?? [];
    if (!head) return [flat(code)];
    const members = body
      .split(/^ {4}(?=[^\s}\])])/m)
      .filter((member) => member.trim() && !member.startsWith('private '));
    return [flat(head), ...members.map((member) => flat(`member of ${name} ${member}`))];
  });
}

function publicExports(dist: string): [entry: string, Declaration][] {
  return Object.entries(ENTRIES).flatMap(([entry, path]) => {
    const file = join(dist, 'types', path);
    return exportsOf(file).map((name): [string, Declaration] => {
      const declaration = find(file, name);
      if (!declaration) throw new Error(`The declaration of ${name} was not found.`);
      return [entry, declaration];
    });
  });
}

export function undocumentedExports(dist: string): string[] {
  return publicExports(dist).flatMap(([, { name, file, isDocumented }]) =>
    isDocumented ? [] : `${name} in ${relative(join(dist, 'types'), file)}`,
  );
}

/** Every export, and every type that one of them mentions. */
export function declarationLines(dist: string): string[] {
  const exported = publicExports(dist);
  const reached = new Set(exported.map(([, declaration]) => declaration));
  for (const { file, statements } of reached) {
    const code = statements.join();
    for (const [, path, name] of code.matchAll(/(?:import\("(\.[^"]+)\.js"\)\.)?\b([A-Z]\w+)/g)) {
      const mentioned = find(path ? resolve(dirname(file), `${path}.d.ts`) : file, name);
      if (mentioned) reached.add(mentioned);
    }
  }
  return [...exported.map(([entry, { name }]) => `${entry} exports ${name}`), ...[...reached].flatMap(linesOf)];
}
