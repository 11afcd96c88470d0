import { fromBase64 } from './plain-data.js';

/** Compiles a module that the build has embedded as text, so that no bundler has a .wasm file to lose. */
export function compileBase64(base64: string): Promise<WebAssembly.Module> {
  return WebAssembly.compile(fromBase64(base64));
}
