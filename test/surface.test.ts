// Everything in the snapshots is promised to users. released.test.ts compares them with those of the first release.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type ExportedDeclarations, Node, Project, SyntaxKind, ts } from 'ts-morph';
import { expect, it, onTestFinished } from 'vitest';
import { buildProgram } from '../src/cli/program.js';

const { exports } = JSON.parse(readFileSync('package.json', 'utf8')) as { exports: Record<string, string> };
const project = new Project({ compilerOptions: { module: ts.ModuleKind.NodeNext, types: [] } });
const entries = Object.entries(exports)
  .filter(([, file]) => file.endsWith('.js'))
  .map(([entry, file]) => ({ entry, source: project.addSourceFileAtPath(file.replace(/\.js$/, '.d.ts')) }))
  .map(({ entry, source }) => ({
    entry,
    named: [...source.getExportedDeclarations()].sort(([a], [b]) => (a < b ? -1 : 1)),
  }));
const declarations = new Set<Node>(entries.flatMap(({ named }) => named.flatMap(([, found]) => found)));

const isPrivate = (node: Node) => Node.isModifierable(node) && node.hasModifier('private');
const printer = ts.createPrinter({ removeComments: true });

function signature(node: ExportedDeclarations): string {
  // A union may be derived from a private list, so the snapshot spells it out.
  if (Node.isTypeAliasDeclaration(node) && node.getText().includes('typeof ')) {
    return `type ${node.getName()} =${node
      .getType()
      .getUnionTypes()
      .map((member) => `\n    | ${member.getText()}`)
      .join('')};`;
  }
  return printer
    .printNode(ts.EmitHint.Unspecified, node.compilerNode, node.getSourceFile().compilerNode)
    .replace(/^\s*private .*\n/gm, '')
    .replace(/^export (declare )?/, '');
}

it('the exports are those of the snapshot', async () => {
  const sections = entries.map(({ entry, named }) =>
    [
      `## cutwork${entry.slice(1)}`,
      ...named.map(([name, found]) => `// ${name}\n${found.map(signature).join('\n')}`),
    ].join('\n'),
  );
  await expect(`${sections.join('\n\n')}\n`).toMatchFileSnapshot('surface/current/exports.txt');
});

it('only a model makes variables', async () => {
  expect(Object.keys(await import('../src/index.js')).filter((name) => name.endsWith('Variable'))).toEqual([]);
});

it('every export and every member has a doc comment', () => {
  const bare: string[] = [];
  for (const node of declarations) {
    const members = Node.isInterfaceDeclaration(node) || Node.isClassDeclaration(node) ? node.getMembers() : [];
    const holder = Node.isVariableDeclaration(node) ? node.getVariableStatementOrThrow() : node;
    for (const item of [holder, ...members]) {
      const documented = isPrivate(item) || (Node.isJSDocable(item) && item.getJsDocs().length > 0);
      if (!documented) bare.push(`${node.getSymbol()?.getName()}: ${item.getText().slice(0, 50)}`);
    }
  }
  expect(bare).toEqual([]);
});

it('public signatures mention only public types', () => {
  const leaked = new Set<string>();
  for (const node of declarations) {
    for (const identifier of node.getDescendantsOfKind(SyntaxKind.Identifier)) {
      const symbol = identifier.getSymbol();
      for (const target of (symbol?.getAliasedSymbol() ?? symbol)?.getDeclarations() ?? []) {
        const topLevel = Node.isSourceFile(target.getParent());
        if (topLevel && !target.getSourceFile().isInNodeModules() && !declarations.has(target)) {
          leaked.add(`${identifier.getText()} in ${node.getSymbol()?.getName()}`);
        }
      }
    }
  }
  expect([...leaked]).toEqual([]);
});

it('the commands and flags are those of the snapshot', async () => {
  const choices = ({ argChoices }: { argChoices?: string[] }) => (argChoices ? ` ${argChoices.join('|')}` : '');
  const lines = buildProgram('', () => {}).commands.flatMap((command) => [
    `${command.name()} ${command.registeredArguments.map((argument) => `<${argument.name()}${choices(argument)}>`).join(' ')}`.trim(),
    ...command.options.map((option) => `  ${option.flags}${choices(option)}`).sort(),
  ]);
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot('surface/current/flags.txt');
});

/** Dotted paths to the leaves, with the names that users and plug-ins choose replaced by a star. */
function keyPaths(value: unknown, path = ''): string[] {
  if (value === null || typeof value !== 'object') return [path];
  if (Array.isArray(value))
    return value.length > 0 ? value.flatMap((item) => keyPaths(item, `${path}[]`)) : [`${path}[]`];
  const named = /\.(plugins|values|matrices|backendCalls)$/.test(path);
  const paths = Object.entries(value).flatMap(([key, item]) => keyPaths(item, `${path}.${named ? '*' : key}`));
  return paths.length > 0 ? paths : [path];
}

it('the JSON keys are those of the snapshot', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'cutwork-surface-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const inFolder = (word: string) => word.replace(/^TMP\//, () => join(folder, '/'));
  writeFileSync(inFolder('TMP/table.csv'), 'a;b;km\nx;y;1,5\n');
  writeFileSync(inFolder('TMP/graph.gml'), 'graph [ node [ id 1 name "x" ] ]');
  writeFileSync(inFolder('TMP/vertices.csv'), 'id,size\n1,2\n');
  writeFileSync(inFolder('TMP/small.qubo'), '1 1\n1 1 -1\n');
  const section = (title: string, json: string) => [title, ...new Set(keyPaths(JSON.parse(json)).sort())].join('\n  ');
  // Without an address MOSEK is listed as unavailable, whatever else is installed.
  const env = { ...process.env, CUTWORK_MOSEK_URL: '' };
  const sections = [
    'connected-cut fixtures/petersen.col -k 2 --preset paper',
    'connected-cut fixtures/petersen.col -k 11',
    'connected-cut TMP/graph.gml -k 1 --minimize --vertices TMP/vertices.csv --size size --min-size 1 --max-size 2',
    'connected-cut fixtures/petersen.col -k 2 --balance 0.2 --together 1,2 --apart 1,3',
    'stable-set fixtures/petersen.col --output TMP/result.json',
    'clique fixtures/petersen.col',
    'max-cut fixtures/petersen.col --unweighted',
    'max-cut TMP/table.csv --format csv --encoding utf-8 --source a --target b --weight km --decimal comma',
    'max-cut TMP/small.qubo',
    'color fixtures/petersen.col',
    'color TMP/graph.gml --label name --instance 1',
    'color fixtures/petersen.col --vertices TMP/vertices.csv',
    'bound stable-set fixtures/petersen.col --unweighted --certificate TMP/certificate.json',
    'verify fixtures/petersen.col TMP/result.json',
    'verify fixtures/petersen.col TMP/certificate.json',
    'verify TMP/graph.gml TMP/certificate.json',
    'solve fixtures/workshop.lp',
    'solve fixtures/pentagon.dat-s',
    'backends',
    'conformance builtin-sdp --only lp',
  ].map((line) => {
    const args = ['dist/src/cli/bin.js', ...line.split(' ').map(inFolder), '--json'];
    return section(line, spawnSync(process.execPath, args, { encoding: 'utf8', env }).stdout);
  });
  await expect(`${sections.join('\n')}\n`).toMatchFileSnapshot('surface/current/json-keys.txt');
});
