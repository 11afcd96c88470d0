// Compiles the AssemblyScript kernels into a TypeScript module, so that no bundler has a .wasm file to lose.
import { writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const OUTPUT = 'src/linalg/kernels.generated.ts';
const FLAGS = '-O3 --enable simd --runtime stub --noAssert --disableWarning 112 --use abort= --outFile kernels.wasm';

let binary;
const { error, stderr } = await asc.main(['src/linalg/assembly/index.ts', ...FLAGS.split(' ')], {
  writeFile(_name, contents) {
    binary = contents;
  },
});
if (error) throw new Error(`the kernels do not compile\n${stderr}`);
const base64 = Buffer.from(binary).toString('base64');
writeFileSync(OUTPUT, `// Written by scripts/build-kernels.mjs.\nexport const kernelsBase64: string = '${base64}';\n`);
