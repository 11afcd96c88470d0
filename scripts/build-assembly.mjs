// Compiles each folder of AssemblyScript into a TypeScript module beside it.
import { writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const COMMON = '-O3 --runtime stub --noAssert --disableWarning 112 --use abort= --outFile out.wasm';
// The first time that any memory grows, V8 recompiles all code that uses typed arrays, with more checks. So each starts
// with enough 64 KiB pages for ordinary graphs; they cost nothing until they are touched.
const FLAGS = {
  'src/linalg/assembly': '--enable simd --initialMemory 256',
  'src/problems/stable-set/bitset/assembly': '--uncheckedBehavior always --initialMemory 64',
  'src/problems/coloring/backtracking/assembly': '--uncheckedBehavior always --initialMemory 8',
  'src/problems/connected-cut/sweep/assembly': '--uncheckedBehavior always --initialMemory 1024',
};

for (const [folder, flags] of Object.entries(FLAGS)) {
  let binary;
  const { error, stderr } = await asc.main([`${folder}/index.ts`, ...`${COMMON} ${flags}`.split(' ')], {
    writeFile(_name, contents) {
      binary = contents;
    },
  });
  if (error) throw new Error(`${folder} does not compile\n${stderr}`);
  const source = `export const base64: string = '${Buffer.from(binary).toString('base64')}';\n`;
  writeFileSync(`${folder}.generated.ts`, `// Written by scripts/build-assembly.mjs.\n${source}`);
}
