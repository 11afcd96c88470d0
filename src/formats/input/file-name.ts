/** The file's extension in lower case, without a final `.gz`; empty if it has none. */
export function extensionOf(fileName = ''): string {
  return /\.([\w-]+)$/.exec(fileName.toLowerCase().replace(/\.gz$/, ''))?.[1] ?? '';
}
