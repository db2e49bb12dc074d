import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

const SOURCE = resolve(import.meta.dirname, '../src');

/**
 * What an import makes depend on what: the two files' own folders, and the two sibling folders, each with all that
 * it holds, at which their paths part.
 */
function linksOf(file, specifier) {
  if (!specifier.startsWith('.')) return [];
  const [from, to] = [file, resolve(dirname(file), specifier)].map((path) => relative(SOURCE, dirname(path)));
  if (from === to || to.startsWith('..')) return [];
  const paths = [from, to].map((folder) => folder.split(sep));
  const depth = paths[0].findIndex((name, i) => name !== paths[1][i]);
  const siblings = depth >= 0 && depth < paths[1].length;
  return [[from, to], ...(siblings ? [paths.map((path) => join(...path.slice(0, depth + 1), '**'))] : [])];
}

function readLinks() {
  const links = new Map();
  for (const name of readdirSync(SOURCE, { recursive: true }).filter((name) => /\.(ts|svelte)$/.test(name))) {
    const file = join(SOURCE, name);
    for (const { fileName } of ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles)
      for (const [from, to] of linksOf(file, fileName))
        links.set(from, (links.get(from) ?? new Set()).add(to));
  }
  return links;
}

function shortestWay(links, from, to) {
  const ways = new Map([[from, [from]]]);
  for (const [folder, way] of ways)
    for (const next of links.get(folder) ?? []) if (!ways.has(next)) ways.set(next, [...way, next]);
  return ways.get(to);
}

let links;

/** An ESLint rule. Imports of types count too. */
export const noFolderCircles = {
  create(context) {
    links ??= readLinks();
    function check({ source }) {
      for (const [from, to] of linksOf(context.filename, `${source?.value}`)) {
        const back = shortestWay(links, to, from);
        if (!back) continue;
        return context.report({
          node: source,
          message: `A circle of folders: ${[from, ...back].join(' → ')}`,
        });
      }
    }
    return { 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': check };
  },
};
